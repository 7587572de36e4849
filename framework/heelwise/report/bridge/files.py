"""Putting the template, its style, its scripts and the tables into one file."""

import math
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from rich.text import Text

from heelwise.report.wording import changed_thresholds, models_phrase
from heelwise.roll.solver import CAPSIZE_RAD
from heelwise.tasks.advise.outlines import ROLL_ID
from heelwise.tasks.bridge.results import INSIDE, NONE, UNKNOWN, Bridge, BridgeCondition

PAGE_NAME = "bridge.html"
_SCRIPTS = ("lookup.js", "chart.js", "page.js")
_CODES = {
    "inside": INSIDE,
    "unknown": UNKNOWN,
    "none": NONE,
    "roll_id": ROLL_ID,
    "capsize_deg": round(math.degrees(CAPSIZE_RAD)),
}


def files_of(result: Bridge) -> dict[str, str | bytes]:
    """The page, which needs no other file, and the same tables as JSON."""
    return {PAGE_NAME: page_of(result), f"{result.kind}.json": result.model_dump_json(indent=1)}


def page_of(result: Bridge) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    return environment.from_string(_part("page.html.jinja")).render(
        result=result,
        data=result.model_dump(mode="json"),
        codes=_CODES,
        style=_part("page.css"),
        script="\n".join(_part(name) for name in _SCRIPTS),
        has_roll=_has_roll(result),
        loading_phrase=_loading_phrase,
        sources=_sources(result),
    )


def show_bridge(result: Bridge, page: Path) -> list[Text]:
    heights, periods = (
        ", ".join(f"{each:g}" for each in axis) for axis in (result.hs_m, result.wave_period_s)
    )
    lines = [
        *(f"{each.name}: {_loading_phrase(each)}" for each in result.conditions),
        f"Hs {heights} m. Wave periods {periods} s. Up to {result.speed_kn[-1]:g} kn.",
        f"Open {page} in a browser. It needs no other file and no network.",
    ]
    return [Text(result.ship.name, style="bold"), *map(Text, lines)]


def _part(name: str) -> str:
    return files("heelwise.report.bridge").joinpath(name).read_text(encoding="utf-8")


def _has_roll(result: Bridge) -> bool:
    return any(each.roll_deg for each in result.conditions)


def _loading_phrase(of: BridgeCondition) -> str:
    draught, gm, period = (
        "unknown" if value is None else form.format(value)
        for value, form in (
            (of.draught_m, "{:.2f} m"),
            (of.gm_m, "{:.2f} m"),
            (of.roll_period_s, "{:.1f} s"),
        )
    )
    estimated = " (estimated)" if of.roll_period_source in ("breadth", "is-code") else ""
    scope = "" if of.roll_deg else " Zones only: the case has no hull, so roll is not computed."
    return f"Draught {draught}, GM {gm}, roll period {period}{estimated}.{scope}"


def _sources(result: Bridge) -> list[str]:
    ship, provenance = result.ship, result.provenance
    return [
        f"Length {ship.lpp_m:g} m, breadth {ship.breadth_m:g} m, service speed "
        f"{ship.service_speed_kn:g} kn.",
        f"Zones: {', '.join(each.name for each in provenance.criteria)}.",
        *([models_phrase(provenance)] if _has_roll(result) else []),
        *(f"Changed in {each}." for each in changed_thresholds(result)),
        *result.repairs,
        *(f"{each.file}, SHA-256 {each.sha256[:12]}…" for each in provenance.inputs),
        f"Heelwise {provenance.versions['heelwise']}.",
    ]
