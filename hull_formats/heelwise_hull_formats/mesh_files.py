"""What the readers of mesh files share: the head of a file, long runs of numbers, and limits."""

import gzip
import re
import zlib
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, InputError, decode_text, read_bytes

MOST_TRIANGLES = 10_000_000
HUGE = 1e30
EXPORT_AGAIN = "Copy or export it again, or set format if it is of another kind"

_HEAD_BYTES = 8192
_PIECE_LETTERS = 2**22
_SPACE = re.compile(r"\s")
_FORTRAN = str.maketrans("dD", "eE")


def head_bytes(path: Path) -> bytes:
    """The start of a file, unpacked if it is gzipped. Empty if it cannot be read."""
    try:
        with path.open("rb") as file:
            is_packed = file.peek(2).startswith(b"\x1f\x8b")
            return (gzip.GzipFile(fileobj=file) if is_packed else file).read(_HEAD_BYTES)
    except (OSError, EOFError, zlib.error):
        return b""


def head_text(path: Path) -> str:
    """The start of a text file. Empty if it is not text."""
    try:
        return decode_text(head_bytes(path), path, errors="replace")
    except InputError:
        return ""


def content_of(path: Path) -> bytes:
    """The bytes of a file that is not empty."""
    content = read_bytes(path)
    if not content or content.isspace():
        raise InputError("the file is empty", "Export the hull again", path)
    return content


def text_of(path: Path) -> str:
    """The text of a file whose titles and comments may be in any code page."""
    return decode_text(content_of(path), path, errors="replace")


def limit_triangles(count: int) -> None:
    """Refuse a count of triangles before room is made for them."""
    if count > MOST_TRIANGLES:
        raise InputError(
            f"it gives {count:,} triangles or more, and the limit is {MOST_TRIANGLES:,}",
            "Export a coarser mesh, or set format if the file is of another kind",
        )


def cut_short(how: str, place: str | None = None) -> InputError:
    return InputError(f"the file is cut short: {how}", "Copy or export it again", None, place)


def numbers_in(text: str, first_line: int = 1) -> Floats:
    """Every word as a finite number. Pieces keep the words of a large file out of memory."""
    pieces, start = [np.empty(0)], 0
    while start < len(text):
        space = _SPACE.search(text, start + _PIECE_LETTERS)
        end = space.end() if space else len(text)
        piece = text[start:end]
        if (numbers := _finite(piece)) is None:
            raise _bad_word(piece, first_line + text.count("\n", 0, start))
        pieces.append(numbers)
        start = end
    return np.concatenate(pieces)


def leading_numbers(line: str) -> list[float]:
    """The numbers that open a header line, before any labels."""
    numbers: list[float] = []
    for word in re.split(r"[\s,;!#]+", line.strip(), maxsplit=16):
        if not word or (number := _finite(word)) is None:
            break
        numbers += number.tolist()
    return numbers


def _finite(text: str) -> Floats | None:
    if "d" in text or "D" in text:
        text = text.translate(_FORTRAN)
    try:
        numbers = np.array(text.split(), np.float64)
    except ValueError:
        return None
    return numbers if "_" not in text and (np.abs(numbers) < HUGE).all() else None


def _bad_word(text: str, first_line: int) -> InputError:
    lines = enumerate(text.split("\n"), first_line)
    line, words = next((line, words) for line, words in lines if _finite(words) is None)
    word = next(word for word in words.split() if _finite(word) is None)
    return InputError(
        f"{word[:30]!r} is not a finite number with a decimal point",
        EXPORT_AGAIN,
        place=f"line {line}",
    )
