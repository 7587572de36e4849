"""``heelwise sweep``."""


def sweep() -> None:
    """sweep."""
