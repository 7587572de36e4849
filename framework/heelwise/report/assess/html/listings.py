"""Inputs, options and hydrostatics as lists of labelled values."""

from collections.abc import Mapping
from typing import Any

from heelwise.report.assess.tables import labelled
from heelwise.report.wording import PERIOD_SOURCES, figure
from heelwise.tasks.results import Hydrostatics

AS_GIVEN_DIGITS = 10
_COMPUTED_DIGITS = 5


def quantities(values: Mapping[str, Any], digits: int = _COMPUTED_DIGITS) -> list[tuple[str, str]]:
    """Labels, and values with their units."""
    pairs = []
    for name, value in values.items():
        label, unit = labelled(name)
        text = text_of(value, digits)
        pairs.append((label, f"{text}\xa0{unit}" if unit and value not in (None, []) else text))
    return pairs


def given(values: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Inputs with all their digits, but for those left out."""
    stated = {name: value for name, value in values.items() if value not in (None, [])}
    return quantities(stated, AS_GIVEN_DIGITS)


def hydrostatics(of: Hydrostatics) -> list[tuple[str, str]]:
    values: dict[str, Any] = {
        name: round(value, 4) if isinstance(value, float) else value
        for name, value in of
        if value is not None
    }
    if of.roll_period_source:
        source = PERIOD_SOURCES[values.pop("roll_period_source")]
        values[f"Roll period, {source}"] = f"{values.pop('roll_period_s'):.2f} s"
    names = {"kg_m": "solid_kg_m", "gm_m": "corrected_gm_m", "trim_m": "trim_by_the_stern_m"}
    return quantities({names.get(name, name): value for name, value in values.items()})


def title_of(key: str) -> str:
    return labelled(key)[0]


def columns_of(rows: list[Any]) -> dict[str, list[Any]] | None:
    """A list of flat tables, such as the openings, as one table. None for any other list."""
    if not all(isinstance(row, dict) for row in rows):
        return None
    if any(isinstance(value, dict | list) for row in rows for value in row.values()):
        return None
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names} or None


def text_of(value: Any, digits: int = AS_GIVEN_DIGITS) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{label} {text}" for label, text in given(value))
    if isinstance(value, list):
        items = (
            f"({text_of(each)})" if isinstance(each, dict | list) else text_of(each)
            for each in value
        )
        return ", ".join(items) or "none"
    return figure(value, digits)
