"""Fonts for users' text in any script, and how much room that text takes."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_HOUSE_FONT = "DejaVu Sans"
_FALLBACK_FONTS = (
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Yu Gothic",
    "Meiryo",
    "MS Gothic",
    "Hiragino Sans",
    "IPAexGothic",
    "IPAGothic",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Arial Unicode MS",
)
_BOLD_WIDENING = 1.15
_MOST_NAMED = 8


def families_for(text: str) -> list[str]:
    """The font families to try in turn. The last is for viewers of SVG that have none of them."""
    lacking = _lacking(_house_font(), set(map(ord, printable(text))))
    if lacking:
        _learn_new_fonts()
    fonts = sorted(font_manager.fontManager.ttflist, key=lambda font: font.name)
    installed = {font.name for font in fonts}
    families = [_HOUSE_FONT, *(name for name in _FALLBACK_FONTS if name in installed)]
    for font in sorted(fonts, key=lambda font: font.name not in families):
        # Last Resort has a box for every character.
        if lacking and not font.name.startswith("Last Resort"):
            with suppress(OSError, RuntimeError):
                left = _lacking(font_manager.get_font(font.fname), lacking)
                if left != lacking and font.name not in families:
                    families.append(font.name)
                lacking = left
    return [*families, "sans-serif"]


@contextmanager
def missing_glyphs_logged() -> Iterator[None]:
    """Turn matplotlib's warning for each missing glyph into one that says what to do."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph .* missing from")
        yield
    missing = set()
    for each in caught:
        if glyph := re.match(r"Glyph (\d+) .*missing from", str(each.message)):
            missing.add(int(glyph[1]))
        else:
            warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
    if missing:
        named = ", ".join(f"{chr(code)} (U+{code:04X})" for code in sorted(missing)[:_MOST_NAMED])
        logging.getLogger("heelwise").warning(
            "Warning: no font was found for %s%s, so the pictures show boxes there. Install a font "
            "for that script (Noto Sans CJK for Japanese, Chinese or Korean), or change the name.",
            named,
            " and others" if len(missing) > _MOST_NAMED else "",
        )


def printable(text: str) -> str:
    """On one line, without the control characters that SVG cannot hold."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+", " ", text)


def wrapped(text: str, width_in: float, size_pt: float, bold: bool = False) -> list[str]:
    """Lines that fit the width: broken at spaces, or anywhere in a word that is too long."""
    room_em = width_in * 72 / size_pt / (_BOLD_WIDENING if bold else 1)
    lines, line, used_em = [], "", 0.0
    for character in printable(text):
        line += character
        used_em += _width_em(character)
        if used_em > room_em and len(line) > 1:
            full, line = line.rsplit(" ", 1) if " " in line else (line[:-1], character)
            lines.append(full)
            used_em = sum(map(_width_em, line))
    return [*lines, line] if line else lines


@cache
def _width_em(character: str) -> float:
    font = _house_font()
    if not font.get_char_index(ord(character)):
        return 1.15
    font.set_size(100, 72)
    return float(font.load_char(ord(character)).linearHoriAdvance) / 65536 / 100


def _house_font() -> FT2Font:
    wanted = font_manager.FontProperties(family=[_HOUSE_FONT])
    return font_manager.get_font(font_manager.findfont(wanted))


def _lacking(font: FT2Font, codes: set[int]) -> set[int]:
    return {code for code in codes if not font.get_char_index(code)}


@cache
def _learn_new_fonts() -> None:
    """Matplotlib lists the fonts once, and never sees those that are installed later."""
    known = {font.fname for font in font_manager.fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(OSError, RuntimeError, ValueError):
            font_manager.fontManager.addfont(path)
