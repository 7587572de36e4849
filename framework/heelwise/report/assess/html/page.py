"""Filling the templates. Jinja escapes all text, and the page holds no script."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined

from heelwise.checks.check import Status
from heelwise.checks.evidence import Cell, Plot
from heelwise.report import wording
from heelwise.report.assess.html import listings
from heelwise.report.assess.outline import outcomes_of
from heelwise.report.assess.tables import ShownColumn, parts_of
from heelwise.tasks.assess import Assessment

ItemT = TypeVar("ItemT")

_CHARACTERS_ON_A4 = 115
_GAP = 2
_ROWS_OF_A_BLOCK = 13
_CONDITIONS_ABREAST = 4
_LONGEST_FOOTER = 60
_MARKS: dict[Status, tuple[str, str]] = {
    "pass": ("✓", "Pass"),
    "fail": ("✗", "Fail"),
    "not-applicable": ("○", "Not applicable"),
    "not-assessed": ("▲", "Not assessed"),
    "error": ("■", "Error"),
}


@dataclass(frozen=True)
class Picture:
    check_id: str
    """Of the first check that carries the plot."""
    file: str
    png: bytes

    @property
    def address(self) -> str:
        return f"data:image/png;base64,{b64encode(self.png).decode()}"


@dataclass(frozen=True)
class Attachments:
    pictures: Mapping[tuple[str, Plot], Picture]
    """By the condition's name and the plot."""
    table_files: Mapping[tuple[str, str, int], str]
    """Of the long tables, by the condition's name, the check's id and the table's number."""


def page_of(result: Assessment, attachments: Attachments) -> str:
    environment = Environment(
        loader=PackageLoader("heelwise.report.assess.html", "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        wording=wording,
        listings=listings,
        marks=_MARKS,
        attachments=attachments,
        parts_of=_parts_on_a4,
        anchor=_Anchors(result).of,
    )
    conditions = [(each, outcomes_of(result, each)) for each in result.conditions]
    return environment.get_template("report.html.jinja").render(
        result=result,
        conditions=conditions,
        abreast=_evenly(conditions, _CONDITIONS_ABREAST),
        warnings=_warnings(result),
        footer=_css_string(result.ship.name),
    )


class _Anchors:
    """Places in the page are numbered, as users' text does not make a safe id."""

    def __init__(self, result: Assessment) -> None:
        self._names = {
            "condition": [each.name for each in result.conditions],
            "rule": [each.id for each in result.rule_sets],
            "check": [each.id for each in result.conditions[0].checks],
        }

    def of(self, **place: str) -> str:
        steps = (f"{kind}-{self._names[kind].index(name) + 1}" for kind, name in place.items())
        return "-".join(steps)


def _parts_on_a4(columns: Mapping[str, Sequence[Cell]], digits: int) -> list[list[ShownColumn]]:
    """A wide table is cut into parts, and a tall narrow one runs on in blocks side by side."""
    parts = parts_of(columns, _CHARACTERS_ON_A4, _GAP, digits)
    rows = len(parts[0][0].cells)
    fitting = _CHARACTERS_ON_A4 // sum(each.width + 2 * _GAP for each in parts[0])
    blocks = min(fitting, -(-rows // _ROWS_OF_A_BLOCK))
    if len(parts) > 1 or blocks < 2:
        return parts
    size = -(-rows // blocks)
    return [
        [
            replace(
                column,
                cells=(column.cells + [""] * size)[start : start + size],
                starts_block=start > 0 and index == 0,
            )
            for start in range(0, rows, size)
            for index, column in enumerate(parts[0])
        ]
    ]


def _evenly(items: Sequence[ItemT], most: int) -> list[Sequence[ItemT]]:
    groups = -(-len(items) // most)
    size = -(-len(items) // groups)
    return [items[start : start + size] for start in range(0, len(items), size)]


def _warnings(result: Assessment) -> dict[str, list[str]]:
    """Each warning once, with its conditions unless it holds for all."""
    conditions = result.conditions
    every = dict.fromkeys(
        [*result.warnings, *(one for each in conditions for one in each.warnings)]
    )
    where = {one: [each.name for each in conditions if one in each.warnings] for one in every}
    return {one: names if len(names) < len(conditions) else [] for one, names in where.items()}


def _css_string(text: str) -> str:
    """Every character by its code, so that none can end the string or the style."""
    short = text[:_LONGEST_FOOTER] + "…" * (len(text) > _LONGEST_FOOTER)
    return "".join(f"\\{ord(character):06x}" for character in short)
