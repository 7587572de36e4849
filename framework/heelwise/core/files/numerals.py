"""Numbers as people type them: in full width, with any dash, decimal commas or grouped digits."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

Mark = Literal[".", ","]

NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
"""A number whose one mark may be decimal or may group thousands."""
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?", re.ASCII),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", re.ASCII),
}
_SPACED = re.compile(r"[+-]?[1-9]\d{0,2}([ '\u2019]\d{3})+([.,]\d+)?", re.ASCII)

_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")
_DASH = re.compile(r"[\u2010-\u2015\u2212]|(?<![^\W\d])\u30fc")
_TYPED_FORMS = str.maketrans(
    {"\u301c": "~", **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff")}  # a range; the unseen
)


def plain(text: str) -> str:
    """Text with ASCII in place of its look-alikes. It makes no digit of a power or a footnote."""
    if text.isascii():
        return text
    return _BEYOND_ASCII.sub(_plain_run, _DASH.sub("-", text.translate(_TYPED_FORMS)))


def _plain_run(run: re.Match[str]) -> str:
    # m² is a unit, but 10² is not 102.
    in_word = run.string[max(run.start() - 1, 0) : run.start()].isalpha()
    kept = ""
    for character in run[0]:
        is_odd_digit = character.isdigit() and not character.isdecimal()
        kept += f"^{character}" if is_odd_digit and not in_word else character
        in_word = character.isalpha() or (in_word and character == "\N{SUPERSCRIPT MINUS}")
    return unicodedata.normalize("NFKC", kept).replace("\N{MINUS SIGN}", "-")


def mark_shown_by_grouping(cells: Iterable[str]) -> Mark | None:
    """The decimal mark, if a number such as 1,234.5 or 1.234,5 leaves no doubt of it."""
    for cell in cells:
        if cell.count(",") + cell.count(".") > 1:
            if _GROUPED["."].fullmatch(cell):
                return "."
            if _GROUPED[","].fullmatch(cell) and "," in cell:  # 10.100.200.123 is an address
                return ","
    return None


def ungrouped(cell: str, decimal_mark: Mark) -> str:
    if _GROUPED[decimal_mark].fullmatch(cell):
        return cell.replace("," if decimal_mark == "." else ".", "")
    return cell


def unspaced(cell: str) -> str:
    """Without the spaces or apostrophes that group a number's thousands."""
    return re.sub("[ '\u2019]", "", cell) if _SPACED.fullmatch(cell) else cell
