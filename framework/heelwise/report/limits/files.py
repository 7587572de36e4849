"""The files of `limits`."""

from collections.abc import Iterator, Sequence

from heelwise.report.drawing import house_style, rendered
from heelwise.report.limits.plot import draw_limits
from heelwise.report.limits.wording import cautions, set_by, why_nothing
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.limits.results import Band, Limits

_ALL = "all"
_HEADER = (
    *("ship", "criterion", "draught_m", "trim_m", "displacement_t", "km_m", "free_surface_m"),
    *("based_on", "status", "least_gm_m", "greatest_gm_m", "least_kg_m", "greatest_kg_m"),
    *("least_corrected_kg_m", "greatest_corrected_kg_m", "least_gm_set_by", "greatest_gm_set_by"),
    "note",
)


def files_of(result: Limits) -> dict[str, str | bytes]:
    names = [result.ship.name, *result.criteria, *(each.name for each in result.conditions)]
    with house_style("".join([*names, *cautions(result)])):
        figure = draw_limits(result)
        pictures = {f"limits.{kind}": rendered(figure, kind) for kind in ("png", "svg")}
    rows = ([row.get(column) for column in _HEADER] for row in _rows(result))
    return {
        "limits.json": result.model_dump_json(indent=1),
        "limits.csv": csv_text(_HEADER, rows),
        **pictures,
    }


def _rows(result: Limits) -> Iterator[dict[str, object]]:
    """What all criteria allow comes first, and then what each allows alone."""
    places = [
        {
            "ship": result.ship.name,
            "draught_m": each.draught_m,
            "trim_m": round(result.trim_m, 3),
            "displacement_t": round(each.displacement_t, 3),
            "km_m": round(each.km_m, 4),
            "free_surface_m": each.free_surface_m,
            "based_on": each.based_on,
        }
        for each in result.draughts
    ]
    left_out = [f"Left out: {each.id}. {each.reason}" for each in result.left_out]
    for place, draught in zip(places, result.draughts, strict=True):
        note = " ".join(left_out if draught.bands else [f"{why_nothing(draught)}.", *left_out])
        for row in _allowed(draught.bands):
            yield {**place, "criterion": _ALL, **row, "note": note}
    for place, draught in zip(places, result.draughts, strict=True):
        for criterion in draught.criteria:
            for row in (*_allowed(criterion.bands), *map(dict, criterion.unknown)):
                yield {**place, "criterion": criterion.id, **row}


def _allowed(bands: Sequence[Band]) -> Iterator[dict[str, object]]:
    if not bands:
        yield {"status": "nothing-allowed"}
    for band in bands:
        low, high = band.least_gm, band.greatest_gm
        yield {
            "status": "allowed",
            "least_gm_m": low.gm_m,
            "greatest_gm_m": high.gm_m,
            "least_kg_m": high.kg_m,
            "greatest_kg_m": low.kg_m,
            "least_corrected_kg_m": high.corrected_kg_m,
            "greatest_corrected_kg_m": low.corrected_kg_m,
            "least_gm_set_by": set_by(low),
            "greatest_gm_set_by": set_by(high),
        }
