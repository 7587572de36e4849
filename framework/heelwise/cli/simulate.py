"""``heelwise simulate``."""


def simulate() -> None:
    """simulate."""
