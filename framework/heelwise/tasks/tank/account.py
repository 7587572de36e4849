"""What devices do for one loading condition: their figures, response and warnings."""

from collections.abc import Sequence

import numpy as np

from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about
from heelwise.roll.device import RollDevice
from heelwise.roll.devices import FittedDevices
from heelwise.tasks.results import Hydrostatics
from heelwise.tasks.study import Study
from heelwise.tasks.tank.results import (
    LINEARISED_AT_DEG,
    ConditionTuning,
    LinearResponse,
    TuningStatus,
)

_FREQUENCY_RATIOS = np.arange(40, 401) / 200


def account_of(
    study: Study,
    floating: FloatingCondition,
    devices: Sequence[RollDevice],
    status: TuningStatus,
    advice: Sequence[str],
) -> ConditionTuning:
    fitted, roll = FittedDevices(devices, floating), study.roll_model(floating)
    fitted.require_lighter_than_ship()
    natural_rad_s, damping = floating.roll_frequency_rad_s, roll.damping(0.0)
    alpha_per_s, with_devices_per_s = (
        each.equivalent_alpha_per_s(np.radians(LINEARISED_AT_DEG), natural_rad_s)
        for each in (damping, fitted.added_to(damping, 0.0))
    )
    warnings, response = [*_warnings(study, floating), *roll.warnings], None
    if fitted.gm_loss_m >= floating.gm_m:
        warnings.append(
            f"The devices take {fitted.gm_loss_m:.3f} m of a GM of {floating.gm_m:.3f} m, so the "
            "ship would loll. Do not use them in this condition."
        )
    elif alpha_per_s > 0:  # an undamped resonance has no peak to show
        frequency_rad_s = _FREQUENCY_RATIOS * natural_rad_s
        bare = FittedDevices((), floating)
        response = LinearResponse(
            frequency_ratio=_FREQUENCY_RATIOS.tolist(),
            without_devices=bare.linear_response(frequency_rad_s, alpha_per_s).tolist(),
            with_devices=fitted.linear_response(frequency_rad_s, with_devices_per_s).tolist(),
            damping_ratio=alpha_per_s / natural_rad_s,
        )
    return ConditionTuning(
        name=floating.condition.name,
        hydrostatics=Hydrostatics.of(floating),
        warnings=tuple(warnings),
        status=status,
        advice=tuple(advice),
        values=fitted.values(),
        response=response,
    )


def not_computed(study: Study, floating: FloatingCondition, cause: str) -> ConditionTuning:
    return ConditionTuning(
        name=floating.condition.name,
        hydrostatics=Hydrostatics.of(floating),
        warnings=_warnings(study, floating),
        status="not-computed",
        advice=(cause,),
    )


def _warnings(study: Study, floating: FloatingCondition) -> tuple[str, ...]:
    return (*study.buoyancy.hull.warnings, *doubts_about(floating))
