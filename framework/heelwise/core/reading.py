"""Reading users' files: the one place that opens and decodes them."""

from pathlib import Path

from heelwise.core.errors import InputError


def read_bytes(path: Path) -> bytes:
    """The content of a file."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})", "Check the path", path) from None


def read_text(path: Path) -> str:
    """The text of a file."""
    return read_bytes(path).decode("utf-8-sig")
