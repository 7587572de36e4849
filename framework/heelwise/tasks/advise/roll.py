"""The computed roll, as one more zone beside those of the criteria."""

import numpy as np

from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.core.errors import HeelwiseError, InputError, MissingInputError
from heelwise.core.units import KNOT_M_S, Floats
from heelwise.roll.charts import ROUGH_EXCITATION, RollCharts, standard_sea
from heelwise.roll.map import STEEPEST_WAVE
from heelwise.seas.effective_wave import Sea
from heelwise.seas.observed import ObservedSpectrum
from heelwise.seas.sea_state import SeaState
from heelwise.tasks.advise.situation import Situation
from heelwise.tasks.study import Study


def is_unstable(context: Context) -> bool:
    """Then roll fails everywhere, which needs no hull to tell."""
    return context.gm_m is not None and context.gm_m <= 0


def computed_roll_deg(
    study: Study, context: Context, situation: Situation, speeds_kn: Floats, headings_deg: Floats
) -> Floats | Check:
    """By judged wave, speed and heading; or a check that holds everywhere, as a fault does."""
    if is_unstable(context):
        reason = f"GM is {context.gm_m:.3f} m: the ship is not stable even in calm water."
        return Check.failed(reason)
    floating, sea = context.floating, situation.sea
    model = study.roll_model(floating)
    try:
        charts = RollCharts(model, floating)
        seas = (
            [sea] if sea else [_sea(study, context, situation.hs_m, t) for t in situation.judged_s]
        )
        angles_deg = sea.from_deg - headings_deg if sea else headings_deg
        roll_deg = charts.roll_deg(seas, np.radians(angles_deg % 360), speeds_kn * KNOT_M_S)
    except InputError as error:
        raise error.at(study.case.source) from None
    except MissingInputError as error:
        return Check.not_assessed(str(error))
    except HeelwiseError as error:
        return Check(status="error", reason=str(error))
    for warning in model.warnings:
        context.warn(warning)
    if model.direct_excitation:
        context.warn(ROUGH_EXCITATION)
    if charts.highest_wave_m > (most_m := STEEPEST_WAVE * context.ship.lpp_m):
        context.warn(
            f"The effective wave reaches {charts.highest_wave_m:.1f} m, and roll is computed up "
            f"to {most_m:.1f} m, a tenth of the length. Expect more roll than is shown."
        )
    return roll_deg


def roll_check(study: Study, context: Context, roll_deg: float) -> Check:
    """The check at the ship's own point."""
    if study.solver.direct_excitation:
        scope = "It counts the changing stability and the waves' direct push."
    else:
        scope = "It is parametric roll alone: the waves' direct push is left out."
    reason = (
        f"The amplitude in the effective wave of the highest third. {scope} Near a resonance an "
        "irregular sea can roll the ship far more, which `heelwise simulate` shows."
    )
    check = Check.at_most(roll_deg, context.ship.roll_limit_deg, "deg", reason)
    return check.showing({"roll_deg": roll_deg})


def _sea(study: Study, context: Context, hs_m: float, period_s: float) -> Sea:
    """The case's spectrum, with the observed period as its mean period T01."""
    spectrum, tz_s = study.spectrum, period_s
    if isinstance(spectrum, ObservedSpectrum):
        raise MissingInputError(
            f"The spectrum '{spectrum.name}' cannot take another height and period: leave them "
            "out, or change models.spectrum."
        )
    if hs_m and spectrum.has_free_period:
        # The second round is for a spectrum whose shape changes with its period.
        for _ in range(2):
            tz_s *= period_s / SeaState(spectrum, hs_m, tz_s).period_s("t01")
    elif hs_m:
        context.warn(
            f"The spectrum '{spectrum.name}' sets its own period, so the computed roll ignores "
            "the observed one. Choose another in models.spectrum."
        )
    return standard_sea(spectrum, hs_m, tz_s)
