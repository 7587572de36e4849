"""Reading users' files: the one place that opens, unpacks and decodes them."""

import gzip
import re
import zlib
from io import BytesIO
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.files.decoding import decode

MOST_BYTES = 2**31
"""The largest file that is read, packed or unpacked."""

_GZIP_MARK = b"\x1f\x8b\x08"
_BEST_GZIP_RATIO = 1032
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f].{0,40}")


def require_file(path: Path) -> None:
    """Refuse a path that is missing or is a folder."""
    try:
        is_folder, is_there = path.is_dir(), path.exists()
    except OSError as error:
        raise _unreadable(path, error) from None
    if is_folder:
        raise InputError("this is a folder, not a file", "Name the file in it", path)
    if not is_there:
        raise InputError("there is no such file", "Check the path", path)


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is gzipped."""
    return read_up_to(MOST_BYTES, path)


def read_up_to(most_bytes: int, path: Path) -> bytes:
    require_file(path)
    try:
        if path.stat().st_size > most_bytes:
            raise _too_large(path, most_bytes)
        content = path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from None
    return _unpack(content, path, most_bytes) if content.startswith(_GZIP_MARK) else content


def read_text(path: Path, errors: str = "strict") -> str:
    """The text of a file, as `decode_text` gives it."""
    return decode_text(read_bytes(path), path, errors)


def decode_text(content: bytes, path: Path, errors: str = "strict") -> str:
    """Text in Unicode or a Windows code page, with no byte-order mark and only line feeds.

    A code page that the file does not state is guessed, with a warning. A reader that needs only
    numbers and keywords may pass ``errors="replace"``: then there is no warning, and damaged
    letters become U+FFFD.
    """
    decoded = decode(content, path, errors)
    if decoded.guess and errors == "strict" and (found := _BEYOND_ASCII.search(decoded.text)):
        before = decoded.text[max(found.start() - 20, 0) : found.start()].rpartition("\n")[2]
        decoded.warn_of_guess(path, (before + found[0]).strip())
    return decoded.text


def _unpack(content: bytes, path: Path, most_bytes: int) -> bytes:
    # The last four bytes state the size, unless the end is lost. They may understate it.
    if most_bytes < int.from_bytes(content[-4:], "little") <= _BEST_GZIP_RATIO * len(content):
        raise _too_large(path, most_bytes, " when unpacked, or is cut short")
    unpacked = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(content)) as stream:
            while piece := stream.read(2**20):
                if unpacked.tell() + len(piece) > most_bytes:
                    raise _too_large(path, most_bytes, " when unpacked")
                unpacked.write(piece)
    except (OSError, EOFError, zlib.error):
        raise InputError(
            "this gzip file is cut short or damaged", "Copy or pack it again", path
        ) from None
    return unpacked.getvalue()


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(
        f"it cannot be read ({error.strerror})",
        "Check the path and its permissions, and close any program that holds it",
        path,
    )


def _too_large(path: Path, most_bytes: int, when: str = "") -> InputError:
    return InputError(
        f"it holds more than {most_bytes / 2**20:g} MiB{when}",
        "Check that it is the right file, or export it with less detail",
        path,
    )
