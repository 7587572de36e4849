"""The draughts and GM values that `limits` scans, and the trial conditions on them."""

from collections.abc import Iterable, Sequence
from typing import Annotated

import numpy as np
from pydantic import Field, PositiveFloat

from heelwise.checks.context import Context
from heelwise.core.errors import InputError, MissingInputError
from heelwise.core.inputs import Input, validate
from heelwise.floating.condition import FloatingCondition
from heelwise.tasks.study import Study
from heelwise.tasks.variants import at_waterline, nearest_by_draught

_DRAUGHTS = 10
_LIGHT_DRAUGHT = 0.6
"""Of the full draught: about that of ballast."""
_GM_VALUES = 30
_LEAST_GM_M = 0.05
"""Below it no ship is allowed to sail, and the roll is slow to solve."""
_STIFF_GM = 0.2
"""Of the breadth: well into the range where accelerations set the limit."""
_PAST_THE_STIFFEST = 1.5
_CROWDING = 1.3
"""The power that crowds the values toward small GM."""
_MOST_POINTS = 20_000


class _Request(Input):
    draughts_m: Annotated[tuple[PositiveFloat, ...], Field(min_length=1)] | None
    kg_m: tuple[float, ...] | None
    gm_m: tuple[float, ...] | None
    trim_m: float | None


class Waterline:
    """The trial conditions at one draught. They take all else from the ``parent``."""

    def __init__(
        self, study: Study, parent: FloatingCondition, draught_m: float, trim_m: float
    ) -> None:
        self._study = study
        self.parent = parent
        self.draught_m = draught_m
        self.trim_m = trim_m
        self.free_surface_m = parent.condition.free_surface_m
        self.scanned_gm_m: list[float] = []
        trial = at_waterline(parent, draught_m, trim_m, 1.0)
        try:
            floating = study.floating(trial)
        except InputError as error:
            raise InputError(error.cause, "Choose other --draughts, or less --trim") from None
        except MissingInputError:
            raise InputError(
                f"a draught of {draught_m:g} m with a trim of {trim_m:g} m is over the hull's top",
                "Choose other --draughts, or less --trim, or set wall_sides = true in [hull]",
            ) from None
        self.km_m = floating.upright.km_m
        self.displacement_t = floating.mass_kg / 1000

    def context_at(self, gm_m: float) -> Context:
        return self._study.context(at_waterline(self.parent, self.draught_m, self.trim_m, gm_m))


def waterlines(
    study: Study,
    condition: str | None,
    draughts_m: Iterable[float] | None,
    kg_m: Iterable[float] | None,
    gm_m: Iterable[float] | None,
    trim_m: float | None,
) -> list[Waterline]:
    """In order of draught, each with the GM values to scan."""
    lists = {"draughts_m": draughts_m, "kg_m": kg_m, "gm_m": gm_m}
    given = {key: None if values is None else list(values) for key, values in lists.items()}
    request = validate(_Request, {**given, "trim_m": trim_m}, None)
    if request.kg_m is not None and request.gm_m is not None:
        raise InputError("KG and GM are given together", "Give either --kg or --gm")
    parents = [study.floating(each) for each in study.conditions(condition)]
    if (trim_m := request.trim_m) is None:
        trim_m = 0.0 if condition is None else parents[0].upright.trim_m
    draughts = sorted(set(request.draughts_m or _usual_draughts_m(study, parents)))
    points = len(draughts) * (len(request.kg_m or request.gm_m or ()) or _GM_VALUES)
    if points > _MOST_POINTS:
        raise InputError(
            f"the scan would hold {points:,} conditions, over {_MOST_POINTS:,}",
            "Ask for fewer: each edge is refined to 0.01 m whatever the step",
        )
    lines = [Waterline(study, nearest_by_draught(parents, each), each, trim_m) for each in draughts]
    for line in lines:
        line.scanned_gm_m = _scan(line, request, parents)
    return lines


def _usual_draughts_m(study: Study, parents: Sequence[FloatingCondition]) -> list[float]:
    full_m = study.context(parents[0].condition).full_draught_m
    light_m = min(_LIGHT_DRAUGHT * full_m, *(each.upright.draught_m for each in parents))
    lighter_m = np.linspace(light_m, full_m, _DRAUGHTS)[:-1]
    return [*lighter_m.round(2 if full_m > 1 else 4).tolist(), full_m]


def _scan(line: Waterline, request: _Request, parents: Sequence[FloatingCondition]) -> list[float]:
    keel_gm_m = line.km_m - line.free_surface_m  # with G on the baseline
    if request.kg_m is not None:
        values = [keel_gm_m - each for each in request.kg_m]
    elif request.gm_m is not None:
        values = list(request.gm_m)
    else:
        stiff_m = _PAST_THE_STIFFEST * max(each.gm_m for each in parents)
        top_m = min(max(stiff_m, _STIFF_GM * line.parent.ship.breadth_m), keel_gm_m)
        shares = np.linspace(0, 1, _GM_VALUES) ** _CROWDING
        least_m = min(_LEAST_GM_M, top_m / _GM_VALUES)
        values = (least_m + (top_m - least_m) * shares).round(2).tolist()
    if len(set(values)) < 2:
        raise InputError(
            "a scan needs two values of KG or GM at least", "Give a range, such as --gm 0:4:0.2"
        )
    if (largest_m := max(map(abs, values))) > 10 * line.km_m:
        raise InputError(
            f"the scan reaches a GM of {largest_m:.4g} m in size, where KM is {line.km_m:.4g} m",
            "Give --kg or --gm in metres",
        )
    return sorted(set(values))
