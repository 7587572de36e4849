"""Splitting the text of a table into cells."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.files.numerals import DECIMAL_COMMA, NUMBER, unspaced

# A spreadsheet's error, such as #DIV/0!, is a faulty cell and no comment.
COMMENT = re.compile(r'[ \t,;"]*(#(?!N/A|[A-Z/0]+[!?])|```)')

_SEPARATOR_HINT = re.compile(r'[ "]*sep ?=(.)[ ",;\t]*', re.IGNORECASE)
_QUOTED = re.compile(r'"[^"]*"')
# No further line may begin as a number does, or a stray quote could swallow rows.
_WRAPPED_CELL = re.compile(
    r'(?<![^,;\t\n])"[^"\n,;\t][^"\n]*+(?:\n(?![ \t]*[-+.\d])[^"\n]*+){1,9}"(?![^,;\t\n])'
)
_WORD = re.compile(r"[^\W\d]{3}")
_DIGIT = re.compile(r"\d")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)
_LINES_SAMPLED = 2000


def split_text(text: str, path: Path) -> tuple[str, dict[int, tuple[str, ...]]]:
    """The separator, and the cells by line number."""
    if _MARKUP.match(text):
        raise InputError("this is a web page or XML, not a table", "Save it as CSV or xlsx", path)
    lines = _lines(text)
    if lines and (hint := _SEPARATOR_HINT.fullmatch(lines[min(lines)])):
        del lines[min(lines)]
        separator = hint[1]
    else:
        separator = _separator(list(lines.values())[:_LINES_SAMPLED])
    return separator, {
        number: _cells(line, separator, path, number) for number, line in lines.items()
    }


def trimmed(found: Iterable[str]) -> tuple[str, ...]:
    cells = [" ".join(cell.split()) for cell in found]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _lines(text: str) -> dict[int, str]:
    """Those that hold cells. A quoted cell with line breaks stays on its first line."""
    if '"' in text:
        text = _WRAPPED_CELL.sub(lambda cell: cell[0].replace("\n", "\r"), text)
    lines, number = {}, 1
    for line in text.split("\n"):
        if line.strip(' \t,;"') and not COMMENT.match(line):
            lines[number] = line.replace("\r", " ")
        number += 1 + line.count("\r")
    return lines


def _separator(lines: list[str]) -> str:
    """The first that most lines hold. Commas come late, since they may be decimal marks."""
    # Titles and notes may outnumber the rows of a small table.
    numeric = [line for line in lines if _DIGIT.search(line) and not _WORD.search(line)]
    if len(numeric) >= max(2, len(lines) / 5):
        lines = numeric
    bare = [_QUOTED.sub("", line).strip(" ") for line in lines]
    for separator in ";\t,":
        fields = [[cell for cell in line.split(separator) if cell.strip()] for line in bare]
        # Tabs that only pad a table of commas separate nothing.
        padding = separator == "\t" and any(cell.endswith(",") for row in fields for cell in row)
        if not padding and 2 * sum(separator in line for line in bare) > len(bare):
            spaced = separator == "," and 2 * sum(map(_is_spaced_numbers, bare)) > len(bare)
            return " " if spaced else separator
    return " "


def _is_spaced_numbers(line: str) -> bool:
    words = line.split()
    return len(words) > 1 and all(
        NUMBER.fullmatch(word) or (DECIMAL_COMMA.fullmatch(word) and word[0] != ",")
        for word in words
    )


def _cells(line: str, separator: str, path: Path, number: int) -> tuple[str, ...]:
    if separator == " ":
        line = line.replace("\t", " ").strip()
    try:
        found = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except (csv.Error, ValueError):
        raise InputError(
            "this is not a row of a table", "Save the table as CSV", path, f"line {number}"
        ) from None
    cells = trimmed(found)
    return tuple(map(unspaced, cells)) if separator == ";" else cells
