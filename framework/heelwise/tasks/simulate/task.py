"""Roll in one irregular sea: maxima, the failure rate with its bounds, and a time history."""

import math
import os
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

import numpy as np

from heelwise.case.schema import Case, Condition
from heelwise.checks.context import Context
from heelwise.checks.failure import FailureGrounds, failure_grounds
from heelwise.core.errors import ComputationError, InputError, MissingInputError
from heelwise.core.inputs import validate
from heelwise.core.units import GRAVITY_M_S2
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.irregular.poisson import rate_bounds_per_s
from heelwise.roll.irregular.trials import Exposures, Trial
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.provenance import Provenance, provenance_of
from heelwise.tasks.results import Hydrostatics, head_of
from heelwise.tasks.simulate.history import stretch_of, telling_repeat
from heelwise.tasks.simulate.request import REPEAT_S, Request, sea_period_s, trials_of
from heelwise.tasks.simulate.results import (
    ConditionSimulation,
    Levels,
    Repeats,
    Simulation,
    SolverScope,
)
from heelwise.tasks.study import Study


def simulate(
    case: Case,
    hs_m: float,
    tz_s: float | None = None,
    *,
    speed_kn: float = 0.0,
    heading_deg: float = 0.0,
    hours: float = 3.0,
    seed: int = 0,
    roll_limit_deg: float = 40.0,
    devices: bool = False,
    solver: str | None = None,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
) -> Simulation:
    """Roll in a sea state of the case's spectrum, in independent repeats of 3 hours.

    A failure is roll past the least of ``roll_limit_deg``, the angle of vanishing stability and the
    flooding angle, or a lateral acceleration over g at the highest crew position. ``solver`` names
    an irregular-sea solver, and ``devices`` puts the case's devices to work.
    """
    study = Study(case, plugins, irregular_solver=solver, farm=Farm(executor, checkpoint))
    given = {
        "hs_m": hs_m,
        "tz_s": tz_s,
        "speed_kn": speed_kn,
        "heading_deg": heading_deg,
        "hours": hours,
        "seed": seed,
        "roll_limit_deg": roll_limit_deg,
    }
    request = validate(Request, given, None)
    chosen = study.conditions(condition)
    if case.hull is None:
        raise InputError("a simulation needs a hull", "Add [hull] with its file", case.source)
    if devices and not case.devices:
        raise InputError("the case has no device to put to work", "Add [[devices]]", case.source)
    own_tz_s, of_sea = sea_period_s(study.spectrum, request)
    trials = trials_of(request, own_tz_s)
    conditions = [_condition(study, each, trials, request, devices, of_sea) for each in chosen]
    used = study.irregular_solver
    return Simulation(
        **head_of(study, _provenance(study, devices)),
        **request.model_dump(exclude={"tz_s", "roll_limit_deg"}),
        tz_s=own_tz_s,
        devices=devices,
        solver=SolverScope.of(used),
        estimate=bool(used.missing_motions),
        conditions=tuple(conditions),
    )


def _provenance(study: Study, devices: bool) -> Provenance:
    """Without the models that play no part, such as the climate or a tank that is held still."""
    whole = provenance_of(study)
    used = {
        role: model
        for role, model in whole.models.items()
        if role in ("spectrum", "damping", "irregular solver")
        or (devices and role.startswith("device"))
    }
    return whole.model_copy(update={"models": used})


def _condition(
    study: Study,
    condition: Condition,
    trials: list[Trial],
    request: Request,
    devices: bool,
    of_sea: list[str],
) -> ConditionSimulation:
    context, hydrostatics = study.context(condition), None
    try:
        hydrostatics = Hydrostatics.of(context.floating)
        _require_upright(context, "GM")
        if devices:
            context = context.with_devices()
            _require_upright(context, "With the devices working, GM")
        figures = _figures(study, context, trials, request)
    except (ComputationError, MissingInputError) as error:
        figures = {"reason": str(error)}
    warnings = [*(study.hull.warnings if study.hull else ()), *of_sea, *context.warnings]
    return ConditionSimulation(
        name=condition.name,
        hydrostatics=hydrostatics,
        warnings=tuple(dict.fromkeys(warnings)),
        **figures,
    )


def _require_upright(context: Context, subject: str) -> None:
    if (gm_m := context.floating.gm_m) <= 0:
        raise ComputationError(
            f"{subject} is {gm_m:.3f} m: the ship cannot stand upright even in calm water, and "
            "roll can be simulated only above 0. Lower KG."
        )


def _figures(
    study: Study, context: Context, trials: list[Trial], request: Request
) -> dict[str, Any]:
    grounds = failure_grounds(context, request.roll_limit_deg, GRAVITY_M_S2)
    has_crew = grounds.crew_position is not None
    found = context.simulate(trials, grounds.levels, request.seed)
    repeat = telling_repeat(found)
    history = study.history(context, trials[repeat], grounds.levels, request.seed)
    is_whole = np.array([trial.duration_s == REPEAT_S for trial in trials])
    max_roll_deg = np.degrees(found.max_roll_rad)
    variance = np.average(found.roll_deviation_rad**2, weights=found.time_s)
    return {
        **_rate(found),
        "levels": _levels(context, grounds),
        "max_roll_deg": max_roll_deg.max(),
        "mean_3_hour_max_roll_deg": max_roll_deg[is_whole].mean() if is_whole.any() else None,
        "roll_deviation_deg": math.degrees(math.sqrt(variance)),
        "max_acceleration_m_s2": found.max_acceleration_m_s2.max() if has_crew else None,
        "repeats": Repeats(
            time_s=found.time_s.tolist(),
            failures=found.failures.tolist(),
            max_roll_deg=max_roll_deg.tolist(),
            max_acceleration_m_s2=found.max_acceleration_m_s2.tolist() if has_crew else None,
        ),
        "history": stretch_of(history, found, repeat, has_crew),
    }


def _rate(found: Exposures) -> dict[str, Any]:
    failures, time_s = int(found.failures.sum()), float(found.time_s.sum())
    return {
        "time_s": time_s,
        "failures": failures,
        "failure_rate_per_s": failures / time_s if failures else None,
        "failure_rate_bounds_per_s": tuple(map(float, rate_bounds_per_s(failures, time_s))),
    }


def _levels(context: Context, grounds: FailureGrounds) -> Levels:
    flooding, crew, vanishing_rad = context.flooding, grounds.crew_position, grounds.vanishing_rad
    return Levels(
        roll_deg=round(math.degrees(grounds.levels.roll_rad), 9),
        roll_set_by=grounds.roll_set_by,
        vanishing_angle_deg=None if vanishing_rad is None else math.degrees(vanishing_rad),
        flooding_angle_deg=math.degrees(flooding.angle_rad) if flooding else None,
        flooding_opening=flooding.opening if flooding else None,
        acceleration_m_s2=grounds.levels.acceleration_m_s2,
        crew_position=crew.name if crew else None,
        crew_z_m=crew.z_m if crew else None,
    )
