"""A hull's inspection and a proposed case, as readable tables."""

import json
import math
from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from heelwise.report.terminal import grid
from heelwise.tasks.hull.results import HullInspection
from heelwise.tasks.init.results import CaseProposal

_COLUMNS = {
    "draught_m": "Draught\nm",
    "volume_m3": "Volume\nm3",
    "displacement_t": "Displ.\nt",
    "lcb_m": "LCB\nm",
    "kb_m": "KB\nm",
    "km_m": "KM\nm",
    "lcf_m": "LCF\nm",
    "immersion_t_per_cm": "TPC\nt/cm",
    "block_coefficient": "\nCb",
}


def placing_phrase(result: HullInspection) -> str:
    read_as = result.read_as
    size = f"in {read_as['units']}" if "units" in read_as else f"scale {read_as['scale']}"
    origin = json.dumps(read_as["origin"])
    return f"{read_as['format']}, {size}, bow {read_as['bow']}, up {read_as['up']}, origin {origin}"


def show_hull(result: HullInspection) -> Iterator[RenderableType]:
    extents = result.extents
    yield Text(f"{result.source.file}: {placing_phrase(result)}\n", "bold")
    rows = [
        [name, *_column([low, high, high - low], 5, scale=max(map(abs, extents.x_m)))]
        for name, (low, high) in (
            ("x, forward", extents.x_m),
            ("y, to port", extents.y_m),
            ("z, up", extents.z_m),
            ("z amidships", (extents.keel_amidships_m, extents.top_amidships_m)),
        )
    ]
    yield grid(["Extents, m", "From", "To", "Size"], rows)
    yield from _repairs(result.repairs)

    (volume,), (km,) = _column([result.volume_m3], 5), _column([result.km_m], 5)
    yield Text(f"\nAt a draught of {result.draught_m:g} m: volume {volume} m3, KM {km} m\n", "bold")
    columns = [
        _column([getattr(row, key) for row in result.hydrostatics], 5 if "block" not in key else 3)
        for key in _COLUMNS
    ]
    styles = ["bold" if row.draught_m == result.draught_m else "" for row in result.hydrostatics]
    cells = zip(styles, *columns, strict=True)
    yield grid(_COLUMNS.values(), ([Text(c, style) for c in row] for style, *row in cells), left=0)

    curves = result.cross_curves
    yield Text("\nCross curves: KN in metres by draught and degrees of heel", "bold")
    is_whole = all(None not in row for row in curves.kn_m)
    yield Text("The hull counts as watertight up to its top.\n" if is_whole else "")
    levers = [_column(row, 4, scale=min(extents.y_m[1], 9)) for row in curves.kn_m]
    table = grid(
        ["m", *(f"{heel:g}" for heel in curves.heel_deg)],
        ([f"{draught:g}", *row] for draught, row in zip(curves.draught_m, levers, strict=True)),
        left=0,
    )
    table.padding = (0, 0)
    yield table


def show_proposal(result: CaseProposal) -> Iterator[RenderableType]:
    yield Text(f"A case for {result.source.file}\n", "bold")
    rows: list[list[str | Text]] = [
        [
            each.key,
            json.dumps(each.value, ensure_ascii=False),
            Text("GUESS", "bold yellow") if each.basis == "guess" else each.basis,
            each.reason,
        ]
        for each in result.values
    ]
    yield grid(["Key", "Value", "Basis", "Why"], rows, left=4)
    yield from _repairs(result.repairs)


def _repairs(repairs: Sequence[str]) -> Iterator[RenderableType]:
    yield Text("\nRepairs" if repairs else "\nIt needed no repairs.", "bold" if repairs else "")
    yield from (Text(f"  {repair}") for repair in repairs)


def _column(values: Sequence[float | None], digits: int, scale: float = 0.0) -> list[str]:
    """With the decimals that give the largest value, or ``scale``, this many digits."""
    largest = scale or max(abs(each or 0.0) for each in values) or 1.0
    decimals = int(min(max(digits - 1 - math.floor(math.log10(largest)), 0), digits + 2))
    return [
        "-" if each is None else f"{round(each, decimals) + 0.0:.{decimals}f}" for each in values
    ]
