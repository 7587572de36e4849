"""TOML as people save and type it. What is plain is taken; what is not gets its right spelling."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tomli

from heelwise.core.errors import InputError
from heelwise.core.files.code_pages import CODE_PAGES
from heelwise.core.files.decoding import decode, tidied
from heelwise.core.files.numerals import EITHER_WAY, mark_shown_by_grouping, plain, ungrouped
from heelwise.core.files.reading import read_up_to

MOST_TOML_BYTES = 4 * 2**20

# Each ends with its line or the file if it is not closed, so nothing is scanned twice.
_TEXT_OR_COMMENT = re.compile(
    r'("""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)'
    r"|'''.*?(?:'{3,5}|\Z)"
    r'|"(?:\\[^\n]|[^"\\\n])*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*)",
    re.DOTALL,
)
_BOOLEAN = re.compile(r"(?<==)[ \t]*+(?:true|false)\b", re.IGNORECASE)
_LIST = re.compile(r"\[[-+\d\s,]*+\]")
_COMMA_VALUE = re.compile(r"(?<![\w-])([\w-]++) *+= *+([-+]?[\d.]*+,\d(?:[\d.,]*\d)?)")
_BARE_VALUE = re.compile(r"([\w-]+) *= *([^\"'\[{#=]+)(#.*)?")


def read_toml(path: Path) -> dict[str, Any]:
    return read_toml_and_doubts(path)[0]


def read_toml_and_doubts(path: Path) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The tables, and the warnings that a result made from them should keep."""
    content = read_up_to(MOST_TOML_BYTES, path)
    decoded = decode(content, path)
    tables = _parsed(decoded.text, path)
    if not tables:
        raise InputError("the file is empty", "Run 'heelwise example' to see a case file", path)
    if decoded.guess:
        _refuse_guessed_numbers(tables, content, path)
        texts = [each for each in _leaves(tables) if isinstance(each, str) and not each.isascii()]
        if texts:
            decoded.warn_of_guess(path, ", ".join(dict.fromkeys(texts)))
            return tables, (
                f"Names may be garbled: the code page of {path.name} was guessed to be "
                f"{decoded.guess}. Save the file as UTF-8.",
            )
    return tables, ()


def _parsed(text: str, path: Path) -> dict[str, Any]:
    pieces = _TEXT_OR_COMMENT.split(text)
    pieces[::2] = [_BOOLEAN.sub(lambda word: word[0].lower(), plain(code)) for code in pieces[::2]]
    text = "".join(pieces)
    pieces[1::2] = ["\n" * piece.count("\n") for piece in pieces[1::2]]
    _refuse_doubtful_lists("".join(pieces), path)
    try:
        return tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        line = "".join(text.split("\n")[error.lineno - 1 : error.lineno]).strip()
        raise InputError(
            f"this is not valid TOML ({error.msg}): {line!r:.80}",
            _remedy(line[:200]),
            path,
            f"line {error.lineno}, column {error.colno}",
        ) from None
    except (RecursionError, ValueError) as error:
        raise InputError(f"this is not valid TOML ({error})", "Correct it", path) from None


def _refuse_doubtful_lists(code: str, path: Path) -> None:
    """[1,5, 2,5] is valid TOML, but four numbers are not what was meant."""
    for found in _LIST.finditer(code):
        if re.search(r"\d,\d", found[0]) and re.search(r", +[-+\d]", found[0]):
            line = code.count("\n", 0, found.start()) + 1
            raise InputError(
                f"some commas in {found[0]:.60} may be decimal marks",
                "Write decimals with a point, and put a space after every comma between numbers",
                path,
                f"line {line}",
            )


def _refuse_guessed_numbers(tables: dict[str, Any], content: bytes, path: Path) -> None:
    """A second byte may be a backslash, which can move the end of a text in another code page."""
    for page in CODE_PAGES:
        try:
            other = _parsed(tidied(content.decode(page), path), path)
        except (UnicodeDecodeError, InputError):
            continue
        if _numbers(other) != _numbers(tables):
            raise InputError(
                "the file is not in UTF-8, and its numbers depend on which code page it is in",
                "Save it as UTF-8, or state the code page in a first line like '# encoding: cp932'",
                path,
            )


def _numbers(tables: dict[str, Any]) -> list[str]:
    return [repr(each) for each in _leaves(tables) if not isinstance(each, str)]


def _leaves(tables: dict[str, Any]) -> Iterator[object]:
    waiting: list[object] = [tables]
    while waiting:
        value = waiting.pop()
        if isinstance(value, dict | list):
            waiting += reversed(value.values() if isinstance(value, dict) else value)
        else:
            yield value


def _remedy(line: str) -> str:
    if "\\" in line:
        return "Write paths with / in place of \\, or put them in single quotes"
    if any(quote in line for quote in "\u201c\u201d\u2018\u2019"):
        return 'Use straight quotes (")'
    if found := _COMMA_VALUE.search(_TEXT_OR_COMMENT.sub("", line)):
        key, number = found.groups()
        if EITHER_WAY.fullmatch(number):
            decimal, whole = number.replace(",", "."), number.replace(",", "")
            return f"Write {key} = {decimal} or {key} = {whole}, whichever you mean"
        mark = mark_shown_by_grouping([number]) or ","
        if number.count(",") == 1 or mark == ".":
            return f"Write {key} = {ungrouped(number, mark).replace(',', '.')}"
    elif found := _BARE_VALUE.fullmatch(line):
        key, value = found[1], found[2].strip()
        if measure := re.fullmatch(r"([-+]?[\d.]+) *[^\W\d_]+", value):
            return f"Write {key} = {measure[1]} with no unit, in the unit that the key ends in"
        if value[:1].isalpha() and value not in ("true", "false"):
            return f'Write {key} = "{value}"'
    return 'Write each key once, as key = value, with text in "quotes" and a point for decimals'
