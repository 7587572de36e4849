"""A sweep summed up by point, for the terminal and the plot."""

from collections.abc import Iterable, Iterator, Sequence

from heelwise.tasks.alike import alike
from heelwise.tasks.sweep.results import Row, RowStatus, Sweep

WORST_FIRST: tuple[RowStatus, ...] = (
    *("error", "fail", "not-assessed"),
    *("no-failure", "pass", "not-applicable"),
)


def grouped(rows: Iterable[Row], field: str) -> dict[object, list[Row]]:
    groups: dict[object, list[Row]] = {}
    for row in rows:
        groups.setdefault(getattr(row, field), []).append(row)
    return groups


def judged_by_ship(result: Sweep) -> dict[object, list[Row]]:
    """Verdicts stand for their checks."""
    return grouped((row for row in result.rows if row.kind != "check"), "ship")


def worst_status(rows: Iterable[Row]) -> RowStatus:
    return min({row.status for row in rows}, key=WORST_FIRST.index)


def warnings_of(result: Sweep) -> Iterator[str]:
    """Each kind once a ship, with where it holds."""
    for ship in result.ships:
        own = {number: each for number, each in enumerate(result.points) if each.ship == ship.label}
        met = ((text, number) for number, point in own.items() for text in point.warnings)
        for text, numbers in alike(met):
            yield f"Warning ({ship.label}, {points_phrase(numbers)}): {text}"


def points_phrase(numbers: Sequence[int]) -> str:
    count = len(set(numbers))
    return f"point {numbers[0]}" + (f" and {count - 1} more" if count > 1 else "")
