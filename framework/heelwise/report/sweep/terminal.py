"""A sweep in the terminal: a summary, since the table itself is for files."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from heelwise.report import wording
from heelwise.report.sweep.summary import WORST_FIRST, grouped, points_phrase
from heelwise.report.terminal import grid
from heelwise.tasks.alike import alike
from heelwise.tasks.sweep.results import Row, Sweep, SweptShip

_MOST_POINTS_SHOWN = 60
_MOST_REASONS_SHOWN = 10
_AGAINST = {"error": "bold magenta", "fail": "bold red", "not-assessed": "yellow"}


def show_sweep(result: Sweep) -> Iterator[RenderableType]:
    by_ship = grouped(result.rows, "ship")
    for ship in result.ships:
        yield from _ship(ship, by_ship[ship.label])
    if result.hours:
        yield Text(
            f"Each simulation is {result.hours:g} h, with seed {result.seed}. No failure is not a "
            "pass: see the upper bound of the rate."
        )
    yield Text(f"The table has {len(result.rows):,} rows: --out DIR or --json gives them all.")


def _ship(ship: SweptShip, rows: Sequence[Row]) -> Iterator[RenderableType]:
    points = list(grouped(rows, "point").values())
    yield Text(f"{ship.label}: {len(points):,} point{'s' * (len(points) > 1)}", "bold")
    yield Text(wording.models_phrase(ship.provenance))
    if solver := ship.simulated_by:
        yield Text(f"The simulations model {', '.join(solver.degrees_of_freedom)}. {solver.scope}")
    for repair in ship.repairs:
        yield Text(f"Hull repair: {repair}")
    for change in wording.changed_thresholds(ship):
        yield Text(f"Changed: {change}", "yellow")
    yield Text()
    yield _counts([row for row in rows if row.kind != "check"])
    yield Text()
    shown = points[:_MOST_POINTS_SHOWN]
    yield _loadings(shown)
    if any(row.kind == "roll" for row in rows):
        yield Text()
        yield _worst_seas(shown)
    if len(points) > len(shown):
        yield Text(f"These are the first {len(shown)} points of {len(points):,}.", "yellow")
    yield from _unanswered(rows)
    yield Text()


def _counts(judged: Sequence[Row]) -> RenderableType:
    present = {row.status for row in judged}
    statuses = [each for each in reversed(WORST_FIRST) if each in present]
    counts = {id: Counter(row.status for row in own) for id, own in grouped(judged, "id").items()}
    lines = (
        [Text(str(id)), *(Text(str(own[each] or ""), _AGAINST.get(each, "")) for each in statuses)]
        for id, own in counts.items()
    )
    return grid(["Rows of", *statuses], lines)


def _loadings(points: Sequence[Sequence[Row]]) -> RenderableType:
    headers = ["Point", "Based on", "Draught, m", "Trim, m", "KG, m", "GM, m", "Verdicts"]
    lines: list[list[str | Text]] = []
    for rows in points:
        at = rows[0]
        metres = map(_metres, (at.draught_m, at.trim_m, at.kg_m, at.gm_m))
        lines.append([str(at.point), at.condition, *metres, _verdicts(rows)])
    table = grid(headers, lines, left=2)
    table.columns[-1].justify = "left"
    return table


def _metres(value: float | None) -> str:
    return "-" if value is None else f"{round(value, 2) + 0.0:.2f}"


def _verdicts(rows: Sequence[Row]) -> Text:
    by_status = grouped((row for row in rows if row.kind == "verdict"), "status")
    against = [
        Text.assemble((each, style), ": ", _named(by_status[each], len(by_status) == 1))
        for each, style in _AGAINST.items()
        if each in by_status
    ]
    if against:
        return Text("\n").join(against)
    return Text("pass", "green") if "pass" in by_status else Text("not-applicable", "dim")


def _named(verdicts: Sequence[Row], are_all: bool) -> str:
    return "all" if are_all and len(verdicts) > 1 else ", ".join(row.id for row in verdicts)


def _worst_seas(points: Sequence[Sequence[Row]]) -> RenderableType:
    headers = ["Point", "Method", "Cases failed", "Most roll, deg"]
    lines = [
        [str(rows[0].point), *_worst_sea(own)]
        for rows in points
        for own in grouped((row for row in rows if row.hs_m is not None), "id").values()
    ]
    return grid([*headers, "at Hs, m", "Tz, s", "Speed, kn", "Heading, deg"], lines, left=2)


def _worst_sea(rows: Sequence[Row]) -> list[str | Text]:
    method = rows[0].id.removeprefix("roll.")
    if not (computed := [row for row in rows if row.value is not None]):
        return [method, Text(rows[0].status, _AGAINST.get(rows[0].status, ""))]
    failed = sum(row.status == "fail" for row in rows)
    lost = f", {len(rows) - len(computed)} unknown" if len(computed) < len(rows) else ""
    worst = max(computed, key=lambda row: (row.failures or 0, row.value))
    return [
        method,
        Text(f"{failed} of {len(rows)}{lost}", _AGAINST["fail"] if failed or lost else ""),
        f"{worst.value:.1f}",
        *(f"{each:.4g}" for each in (worst.hs_m, worst.tz_s, worst.speed_kn, worst.heading_deg)),
    ]


def _unanswered(rows: Sequence[Row]) -> Iterator[Text]:
    for status, heading in {
        "error": "Could not be computed",
        "not-assessed": "Not assessed",
    }.items():
        own = [row for row in rows if row.status == status and row.kind != "verdict"]
        if not (reasons := list(alike((row.reason, row.point) for row in own))):
            continue
        yield Text(f"\n{heading}", _AGAINST[status])
        for reason, numbers in reasons[:_MOST_REASONS_SHOWN]:
            yield Text(f"  At {points_phrase(numbers)}: {reason}")
        if len(reasons) > _MOST_REASONS_SHOWN:
            yield Text(f"  The table gives {len(reasons) - _MOST_REASONS_SHOWN} more reasons.")
