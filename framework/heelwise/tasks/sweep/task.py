"""Checks and roll over ships, loadings and sea states, as one table."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from typing import Any

from heelwise.case.schema import Case
from heelwise.core.errors import InputError
from heelwise.core.inputs import validate
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.study import Study
from heelwise.tasks.sweep.grid import Request
from heelwise.tasks.sweep.pieces import Found, do_piece
from heelwise.tasks.sweep.results import Row, Sweep, SweptPoint
from heelwise.tasks.sweep.ship import ShipPlan

_MOST_POINTS = 20_000
_MOST_ROWS = 500_000
_MOST_HOURS = 100_000_000


def sweep(
    cases: Case | Iterable[Case],
    only: Sequence[str] | None = None,
    *,
    draughts_m: Iterable[float] | None = None,
    trims_m: Iterable[float] | None = None,
    kg_m: Iterable[float] | None = None,
    gm_m: Iterable[float] | None = None,
    hs_m: Iterable[float] | None = None,
    tz_s: Iterable[float] | None = None,
    speeds_kn: Iterable[float] | None = None,
    headings_deg: Iterable[float] | None = None,
    hours: float | None = None,
    seed: int | None = None,
    condition: str | None = None,
    solver: str | None = None,
    plugins: Iterable[PluginSource] = (),
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Sweep:
    """Assess each ship at every draught, trim and ``kg_m`` (solid) or ``gm_m``.

    What is not swept comes from the case's conditions: from the nearest by draught, as in `limits`,
    or from ``condition``. ``hs_m`` adds the roll in each sea state, as `polar` finds it, and
    ``hours`` adds what `simulate` finds there. The other arguments are as in `assess`.
    """
    axes = {
        "draughts_m": draughts_m,
        "trims_m": trims_m,
        "kg_m": kg_m,
        "gm_m": gm_m,
        "hs_m": hs_m,
        "tz_s": tz_s,
        "speeds_kn": speeds_kn,
        "headings_deg": headings_deg,
    }
    given = {key: _listed(values) for key, values in axes.items()}
    request = validate(Request, {**given, "hours": hours, "seed": seed}, None)
    farm, plugins = Farm(executor, checkpoint), _listed(plugins)
    studies = [
        Study(case, plugins, solver, farm=farm, either_solver=True) for case in _listed(cases)
    ]
    if not studies:
        raise InputError("there is no ship to sweep", "Give one case at least")
    request.require_metres([study.case for study in studies])
    plans = [
        ShipPlan(study, label, request, only, condition)
        for study, label in zip(studies, _labels([each.case for each in studies]), strict=True)
    ]
    _require_reasonable(plans, request.hours or 0)
    points, rows = _tabulate(plans, farm, request.seed or 0)
    return Sweep(
        hours=request.hours,
        seed=(request.seed or 0) if request.hours else None,
        ships=tuple(plan.head() for plan in plans),
        points=tuple(points),
        rows=tuple(rows),
    )


def _listed(values: Any) -> Any:
    """One value stands for a list of it."""
    if values is None:
        return None
    is_many = isinstance(values, Iterable) and not isinstance(values, str | Case)
    return list(values) if is_many else [values]


def _labels(cases: Sequence[Case]) -> list[str]:
    """Two variants of a design must not run together in the table."""
    names = [case.ship.name for case in cases]
    counts = Counter(names)
    by_file = [
        f"{name} ({case.source.name})" if counts[name] > 1 and case.source else name
        for name, case in zip(names, cases, strict=True)
    ]
    if len(set(by_file)) == len(cases):
        return by_file
    return [f"{name} ({number})" for number, name in enumerate(names, 1)]


def _require_reasonable(plans: Sequence[ShipPlan], hours: float) -> None:
    sizes = {
        "points": (sum(each.points for each in plans), _MOST_POINTS),
        "rows": (sum(each.points * each.rows_a_point for each in plans), _MOST_ROWS),
        "simulated hours": (
            sum(each.points * len(each.seas) for each in plans) * hours,
            _MOST_HOURS,
        ),
    }
    for things, (size, most) in sizes.items():
        if size > most:
            raise InputError(
                f"the sweep would hold {size:,.0f} {things}, over {most:,}",
                "Ask for fewer values or checks at a time: the tables of several sweeps join",
            )


def _tabulate(
    plans: Sequence[ShipPlan], farm: Farm, seed: int
) -> tuple[list[SweptPoint], list[Row]]:
    # Pieces go ship by ship, so that a worker's hull tables serve many in turn.
    planned = [(plan, each, plan.pieces(each)) for plan in plans for each in plan.loadings()]
    pieces = [(plan.study, piece) for plan, _, own in planned for piece in own]
    done = farm.run(do_piece, pieces, Found, "Sweeping", inputs={"seed": seed}, holds_gil=True)
    done.reverse()  # to be let go of as their rows are made
    points: list[SweptPoint] = []
    rows: list[Row] = []
    for plan, loading, own in planned:
        point, found = plan.finish(len(points), loading, [done.pop() for _ in own])
        points.append(point)
        rows += found
    return points, rows
