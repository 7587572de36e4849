"""The working of a check made readable: labels and units from names, and tables that fit."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rich.cells import cell_len

from heelwise.checks.evidence import Cell
from heelwise.report.wording import figure

_UNITS = {
    "m": "m",
    "mm": "mm",
    "m2": "m²",
    "m3": "m³",
    "m4": "m⁴",
    "s": "s",
    "s2": "s²",
    "h": "h",
    "per_s": "1/s",
    "per_s2": "1/s²",
    "per_m": "1/m",
    "per_rad": "1/rad",
    "m_s": "m/s",
    "m_s2": "m/s²",
    "m2_s4": "m²/s⁴",
    "m2_s": "m²·s",
    "kn": "kn",
    "deg": "deg",
    "deg_s": "deg/s",
    "rad": "rad",
    "rad2": "rad²",
    "rad_s": "rad/s",
    "m_rad": "m·rad",
    "m_deg": "m·deg",
    "t": "t",
    "t_m": "t·m",
    "kg": "kg",
    "kg_m2": "kg·m²",
    "kg_m3": "kg/m³",
    "n": "N",
    "n_m": "N·m",
    "newton": "N",
    "kilonewton": "kN",
    "pa": "Pa",
    "hz": "Hz",
    "percent": "%",
}
_CAPITALS = "GM GZ KG KM KB BM OG LCB LCG Hs Tz T01 Lpp RMS Froude CR1 CR2 R_PR"
_SPELLINGS = {word.lower(): word for word in _CAPITALS.split()}
_WIDEST_WORD = 14
_WIDEST_CELL = 22


@dataclass(frozen=True)
class ShownColumn:
    label: str
    unit: str
    cells: list[str]
    is_text: bool
    starts_block: bool = False

    @property
    def width(self) -> int:
        """In characters, with the label and long text wrapped."""
        words = [min(cell_len(word), _WIDEST_WORD) for word in f"{self.label} {self.unit}".split()]
        return min(max([1, *words, *map(cell_len, self.cells)]), _WIDEST_CELL)


def labelled(name: str) -> tuple[str, str]:
    """The label and unit in a name: ("Mean GM", "m") in mean_gm_m. Other text is left as it is."""
    if not re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", name):
        return name, ""
    stem, unit = _without_unit(name)
    if not unit and "_at_" in name:
        head, at, place = name.partition("_at_")
        stem, unit = _without_unit(head)
        stem += at + place
    if stem in _SPELLINGS:
        return _SPELLINGS[stem], unit
    # The case of a symbol, such as r1 or k_l, is part of its meaning.
    if re.fullmatch(r"[a-z]\d*(_[a-z0-9]{1,2})?", stem):
        return stem, unit
    label = " ".join(_SPELLINGS.get(word, word) for word in stem.split("_"))
    return (label if label[1] == " " else label[0].upper() + label[1:]), unit


def parts_of(
    columns: Mapping[str, Sequence[Cell]], width: int, gap: int, digits: int = 4
) -> list[list[ShownColumn]]:
    """A table in parts of at most ``width`` characters. Each repeats what tells its rows apart."""
    shown = [
        ShownColumn(
            *labelled(name),
            cells=[figure(cell, digits) for cell in cells],
            is_text=any(isinstance(cell, str | bool) for cell in cells),
        )
        for name, cells in columns.items()
    ]
    key = shown[: 1 if len(set(shown[0].cells)) == len(shown[0].cells) else 2]
    parts = [list(key)]
    for column in shown[len(key) :]:
        too_wide = sum(each.width + gap for each in [*parts[-1], column]) - gap > width
        if too_wide and len(parts[-1]) > len(key):
            parts.append(list(key))
        parts[-1].append(column)
    return parts


def _without_unit(name: str) -> tuple[str, str]:
    words = name.split("_")
    for start in range(1, len(words)):
        stem, ending = "_".join(words[:start]), "_".join(words[start:])
        # In c_m or k_t the last letter is a subscript. Only a coordinate has a one-letter name.
        is_subscript = len(stem) == 1 and len(ending) == 1 and stem not in "xyz"
        if ending in _UNITS and not is_subscript:
            return stem, _UNITS[ending]
    return name, ""
