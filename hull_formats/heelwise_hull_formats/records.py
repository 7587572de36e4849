"""Reading the lines of numbers that hydrostatics programs write, with errors that name the line."""

import re
from pathlib import Path

import numpy as np

from heelwise.plugin import Floats, InputError, decode_text, read_bytes, read_text

EXPORT_AGAIN = "Copy or export the file again, or set format if it is of another kind"
LARGEST = 1e12
"""No hull needs a larger number, and products of such numbers still fit a float."""

_OPENING_BYTES = 2**16
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?", re.ASCII | re.IGNORECASE)
_SPACED_DECIMAL_COMMAS = re.compile(r"\d,\d+[ \t;]+-?\d+,\d")
_REMARK = re.compile(r"(?<=[\s,;])(?!nan|inf)[a-z!#%].*", re.IGNORECASE)


def opening_lines(path: Path) -> list[str]:
    """The first lines of a text file, trimmed, to tell its format by. Other files have none."""
    try:
        text = decode_text(read_bytes(path)[:_OPENING_BYTES], path, errors="replace")
    except InputError:
        return []
    return [line.strip() for line in text.split("\n")]


def words_of(line: str) -> list[str]:
    return line.replace(",", " ").replace(";", " ").split()


def is_number(word: str) -> bool:
    return bool(_NUMBER.fullmatch(word))


def count_numbers(line: str) -> int:
    """How many numbers a line holds, with any decimal mark; 0 if it holds anything else."""
    words = _REMARK.sub("", line).replace(";", " ").replace(", ", " ").split()
    if any(word.count(",") > 1 for word in words):
        words = words_of(line)
    return len(words) if all(is_number(word.replace(",", ".")) for word in words) else 0


class Records:
    """A cursor over a text file. Nothing is allocated for a count until its numbers are read."""

    def __init__(self, path: Path, titles: int = 0, decimal_commas: bool = True) -> None:
        text = read_text(path, errors="replace").replace("\N{MINUS SIGN}", "-")
        if not text.strip():
            raise InputError("the file is empty", "Copy or export it again", path)
        self.path = path
        self._lines = text.rstrip().split("\n")
        self._ends_in_mid_line = not text[-1].isspace()
        self.line_number = min(titles, len(self._lines))
        """Of the line read last."""
        self._pending: list[str] = []
        body = "\n".join(self._lines[titles:])
        self._decimal_commas = bool(
            decimal_commas and "." not in body and _SPACED_DECIMAL_COMMAS.search(body)
        )

    def error(self, cause: str, remedy: str = EXPORT_AGAIN, line: int | None = None) -> InputError:
        return InputError(cause, remedy, self.path, f"line {line or self.line_number or 1}")

    def peek(self) -> str | None:
        """The next line that is not blank, or None at the end."""
        ahead = (self._lines[i].strip() for i in range(self.line_number, len(self._lines)))
        return next(filter(None, ahead), None)

    @property
    def is_at_end(self) -> bool:
        return not self._pending and self.line_number == len(self._lines)

    def any_line(self, what: str) -> str:
        """The next line, even if it is blank."""
        if self.line_number == len(self._lines):
            raise self.error(f"the file is cut short: it ends before {what}")
        self.line_number += 1
        return self._lines[self.line_number - 1].strip()

    def line(self, what: str) -> str:
        while not (line := self.any_line(what)):
            pass
        return line

    def words(self, line: str) -> list[str]:
        """The words of a line, up to any remark that follows them."""
        line = _REMARK.sub("", line)
        return words_of(line.replace(",", ".") if self._decimal_commas else line)

    def number(self, word: str, what: str) -> float:
        if not is_number(word) or abs(value := float(word.lower().replace("d", "e"))) > LARGEST:
            raise self.error(f"{word[:40]!r} stands where {what} should be")
        return value

    def row(self, count: int, what: str, more: bool = False) -> list[float]:
        """The ``count`` numbers of the next line. With ``more``, further ones are passed over."""
        return self.parse(self.line(what), count, what, more)

    def parse(self, line: str, count: int, what: str, more: bool = False) -> list[float]:
        words = self.words(line)
        if len(words) < count and self.is_at_end:
            raise self.error(f"the file is cut short in {what}")
        if len(words) < count or (len(words) > count and not more):
            raise self.error(f"{line[:40]!r} stands where {what} should be")
        return [self.number(word, what) for word in words[:count]]

    def numbers(self, count: int, what: str) -> Floats:
        """The next numbers, however they are wrapped over lines."""
        found: list[float] = []
        while len(found) < count:
            if self._pending:
                found.append(self.number(self._pending.pop(), what))
            else:
                self._pending = self.words(self.line(what))[::-1]
        return np.array(found)

    def whole(self, value: float, what: str, least: int = 0) -> int:
        if value != int(value) or value < least:
            raise self.error(f"{what} is {value:g}, not a whole number of at least {least}")
        return int(value)

    def require_whole_last_number(self) -> None:
        """Refuse a file of fixed decimals that stops within its last number."""
        words = [word for line in self._lines[-6:] for word in self.words(line)][-4:]
        *others, last = [len(word.partition(".")[2]) for word in words] or [0]
        usual = {decimals for decimals in others if decimals}
        if self._ends_in_mid_line and len(usual) == 1 and last < min(usual) > 2:
            raise self.error("the file is cut short within its last number")
