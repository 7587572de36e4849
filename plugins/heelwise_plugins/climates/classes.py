"""The classes of height or period that head a scatter table's rows and columns."""

import math
import re
from dataclasses import dataclass
from itertools import pairwise

from heelwise.plugin import InputError, Row

_NUMBER = r"(\d+(?:[.,]\d*)?(?:e[+-]?\d+)?|\.\d+)\s*(?:m|s|sec)?"
_MIDDLE = re.compile(rf"\+?{_NUMBER}")
_RANGE = re.compile(rf"{_NUMBER}\s*(?:[-\u2010-\u2015~]|to|\.\.)\s*<?\s*{_NUMBER}")
_INTERVAL = re.compile(rf"[\[(]{_NUMBER}(?:, |;|,(?=\d+\.))\s*{_NUMBER}[\])]")
_BELOW = re.compile(rf"(?:<=?|\u2264)\s*{_NUMBER}")
_ABOVE = re.compile(rf"(?:>=?|\u2265)\s*{_NUMBER}|{_NUMBER}\s*\+")


@dataclass(frozen=True)
class Class:
    """A range, which may be open at one end or be given by its middle alone."""

    low: float
    high: float
    row: Row
    column: int

    @property
    def text(self) -> str:
        return self.row.cell(self.column)

    def error(self, fault: str, remedy: str) -> InputError:
        return self.row.error(f"the class {self.text[:40]!r} {fault}", remedy, self.column)


def class_at(row: Row, column: int) -> Class | None:
    """The class in a cell, if it holds one. What follows a bar is its share of the total."""
    text = row.cell(column).partition("|")[0].strip().lower()
    for pattern in (_MIDDLE, _RANGE, _INTERVAL, _BELOW, _ABOVE):
        if found := pattern.fullmatch(text):
            ends = [float(each.replace(",", ".")) for each in found.groups() if each]
            low = -math.inf if pattern is _BELOW else min(ends)
            high = math.inf if pattern is _ABOVE else max(ends)
            return Class(low, high, row, column) if math.isfinite(sum(ends)) else None
    return None


def middles(classes: list[Class]) -> list[float]:
    """The middle of each class. An open one is taken to be as wide as its neighbour."""
    rising = sorted(classes, key=lambda each: (each.low, each.high))
    for lower, upper in pairwise(rising):
        if upper.low < lower.high or (upper.low, upper.high) == (lower.low, lower.high):
            raise upper.error(
                f"repeats or overlaps {lower.text[:40]!r}",
                "Give one table, with each class once and no cumulative counts",
            )
    closed = [each for each in rising if math.isfinite(each.high - each.low)]
    return [_middle(each, closed) for each in classes]


def _middle(given: Class, closed: list[Class]) -> float:
    if given.high == 0:
        raise given.error(
            "cannot be a middle, so these may be the classes' lower ends",
            "Give each class by its middle, or as a range such as 0-0.5",
        )
    if math.isfinite(given.high - given.low):
        return (given.low + given.high) / 2
    nearest = closed[:2] if given.low < 0 else closed[:-3:-1]
    width = nearest[0].high - nearest[0].low if nearest else 0
    if not width and len(nearest) == 2:
        width = abs(nearest[1].low - nearest[0].low)
    if not width:
        raise given.error(
            "is open, and has no neighbour to take a width from", "Give both its ends"
        )
    return (max(given.high - width, 0) + given.high) / 2 if given.low < 0 else given.low + width / 2
