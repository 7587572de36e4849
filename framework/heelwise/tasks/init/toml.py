"""A proposed case, as a commented case file."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from heelwise.case.toml_writing import toml_value
from heelwise.tasks.init.results import Proposed

_SHIP = ("name", "lpp_m", "breadth_m", "depth_m", "service_speed_kn")
_CONDITION = ("draught_m", "gm_m")
_COMMENTS_AT = 32

_HEAD = """\
# A Heelwise case, proposed from the hull file alone.
# Check every value marked GUESS against the ship's drawings before you rely on a result.
# Each key ends in its unit. x runs forward from the aft perpendicular, y to port, z up.
"""
_HULL_HINTS = {
    "cut_at_m": "# cut_at_m = {depth_m}  # close the hull here, if it is not tight above",
    "wall_sides": "# wall_sides = true  # assume vertical sides, if the file lacks topsides",
}
_TAIL = """\
# kg_m = 0.0                    # solid; in place of gm_m
# free_surface_m = 0.0
# roll_period_s = 0.0           # if measured; else it is 0.8 B / sqrt(GM)

# Without this table the ship has no bilge keels. Give one keel of the pair.
# [bilge_keels]
# length_m = 0.0
# breadth_m = 0.0

# Checks that need windage, openings, crew positions or propeller data are not assessed until
# you add them. 'heelwise example' writes a case that shows how.
"""


def case_toml(values: Sequence[Proposed], warnings: Iterable[str] = ()) -> str:
    by_key = {each.key: each.value for each in values}
    ship = [each for each in values if each.key in _SHIP]
    condition = [each for each in values if each.key in _CONDITION]
    hull = [each for each in values if each.key not in (*_SHIP, *_CONDITION)]
    lines = [
        _HEAD + "".join(f"#\n{_comment(f'Warning: {each}')}\n" for each in warnings),
        "format_version = 1",
        "\n[ship]",
        *_lines(ship),
        "\n[hull]",
        *_lines(hull),
        *(hint.format(**by_key) for key, hint in _HULL_HINTS.items() if key not in by_key),
        "\n[[conditions]]",
        'name = "guessed"',
        *_lines(condition),
        _TAIL,
    ]
    return "\n".join(lines)


def _lines(values: Iterable[Proposed]) -> Iterator[str]:
    for each in values:
        pair = f"{each.key} = {toml_value(each.value)}"
        note = f"GUESS: {each.reason}" if each.basis == "guess" else each.reason
        yield f"{pair + ' ':<{_COMMENTS_AT}}# {note}" if note else pair


def _comment(text: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in text)
    return textwrap.fill(printable, 100, initial_indent="# ", subsequent_indent="# ")
