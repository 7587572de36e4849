"""Reading users' files: the one place that opens, unpacks and decodes them."""

import codecs
import gzip
import zlib
from io import BytesIO
from pathlib import Path

from heelwise.core.errors import InputError

MOST_BYTES = 2**31
"""The largest file that is read, packed or unpacked."""

_GZIP_MARK = b"\x1f\x8b\x08"
# The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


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
    require_file(path)
    try:
        if path.stat().st_size > MOST_BYTES:
            raise _too_large(path)
        content = path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from None
    return _unpack(content, path) if content.startswith(_GZIP_MARK) else content


def read_text(path: Path, errors: str = "strict") -> str:
    """The text of a file, as `decode_text` gives it."""
    return decode_text(read_bytes(path), path, errors)


def decode_text(content: bytes, path: Path, errors: str = "strict") -> str:
    """Text in UTF-8, UTF-16 or UTF-32, with no byte-order mark and only line feeds.

    A code page cannot be told from its bytes, so it is refused. A reader that needs only numbers
    and keywords may pass ``errors="replace"``, and so take comments in any code page.
    """
    encoding = _encoding(content)
    try:
        text = content.decode(encoding, errors)
    except UnicodeDecodeError as error:
        if b"\0" in content and encoding == "utf-8":
            raise _not_text(path) from None
        line = len((content[: error.start].decode(encoding, "replace") + ".").splitlines())
        raise InputError(
            f"the text is not valid {encoding.upper()}", "Save it as UTF-8", path, f"line {line}"
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")  # old programs mark or pad the end
    if "\0" in text:
        raise _not_text(path)
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero in every other byte of plain letters and digits.
    even, odd = content[0:400:2], content[1:400:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and letters.count(0) < len(letters) / 10:
            return encoding
    return "utf-8"


def _unpack(content: bytes, path: Path) -> bytes:
    unpacked = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(content)) as stream:
            while piece := stream.read(2**20):
                if unpacked.tell() + len(piece) > MOST_BYTES:
                    raise _too_large(path)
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


def _too_large(path: Path) -> InputError:
    return InputError(
        f"it holds more than {MOST_BYTES / 2**30:g} GiB", "Export it with less detail", path
    )


def _not_text(path: Path) -> InputError:
    return InputError("this is not a text file", "Check the path, or save it as plain text", path)
