"""The conformance checks of damping models and roll devices."""

import math
from collections.abc import Sequence

from heelwise.case.schema import Case
from heelwise.core.provider import Provider
from heelwise.core.units import KNOT_M_S
from heelwise.floating.condition import FloatingCondition
from heelwise.roll.damping import Damping, DampingModel
from heelwise.roll.device import RollDevice, Tuning
from heelwise.roll.devices import FittedDevices
from heelwise.roll.response import RollModel
from heelwise.tasks.study import Study
from heelwise.testing.examining import admitted, examining, require, require_repeatable
from heelwise.testing.ships import container_ship

_AMPLITUDE_RAD = math.radians(10)
_GM_LOSS_SHARE = 0.2


def check_damping_model(model: DampingModel | type[DampingModel], case: Case | None = None) -> None:
    """From rest to service speed, its damping is repeatable, above zero and below critical.

    It is tried in each condition of ``case``, or else of `container_ship`.
    """
    model, plugins = admitted(model, DampingModel, "heelwise_damping_models")
    study = Study(case or container_ship(), plugins)
    for floating in _upright_conditions(study):
        speeds_m_s = _speeds_m_s(floating)
        with examining(model, _in(floating)):
            found, again = (
                [roll.damping(speed_m_s) for speed_m_s in speeds_m_s[::order]][::order]
                for order in (1, -1)
                for roll in [RollModel(floating, model, study.solver, 5.0)]
            )
        require_repeatable(model, found == again)
        for damping in found:
            share = _require_below_critical(model, damping, floating)
            require(model, share > 0, f"gives no damping {_in(floating)}. Every hull has some")


def check_roll_device(device: RollDevice | type[RollDevice], case: Case | None = None) -> None:
    """It fits the ship, acts on the roll, leaves the ship some GM and inertia, and tunes soundly.

    It is tried in each condition of ``case``, or else of `container_ship`.
    """
    device, plugins = admitted(device, RollDevice, "heelwise_roll_devices")
    study = Study(case or container_ship(), plugins)
    with examining(device, f"to fit {study.case.ship.name!r} (give the check a case that it fits)"):
        device.require_fit(study.case.ship)
        for name in device.named_conditions():
            study.conditions(name)
    acts = [_acts(device, floating) for floating in _upright_conditions(study)]
    require(
        device,
        any(acts),
        "does nothing in any condition. Give it a coupled oscillator, or damping above zero",
    )


def _acts(device: RollDevice, floating: FloatingCondition) -> bool:
    fitted, again = FittedDevices([device], floating), FittedDevices([device], floating)
    nothing, speeds_m_s = Damping(alpha_per_s=0), _speeds_m_s(floating)
    with examining(device, _in(floating)):
        fitted.require_lighter_than_ship()
        found, repeated = (
            (each.oscillators, each.values(), [each.added_to(nothing, v) for v in speeds_m_s])
            for each in (fitted, again)
        )
        tunings = (device.tuned(floating), device.proposed(floating, _GM_LOSS_SHARE))
    require_repeatable(device, found == repeated)
    require(
        device,
        fitted.gm_loss_m < floating.gm_m,
        f"takes {fitted.gm_loss_m:.3g} m of a GM of {floating.gm_m:.3g} m {_in(floating)}. Check "
        "that its stiffnesses are in N m, or give the check a case that it suits",
    )
    for tuning in tunings:
        require(
            device,
            tuning is None or (isinstance(tuning, Tuning) and type(tuning.device) is type(device)),
            f"gives {tuning!r:.40} as its tuning. Return a Tuning of its own class, or None",
        )
    shares = [_require_below_critical(device, damping, floating) for damping in found[2]]
    return any(shares) or any(
        each.coupling_stiffness_n_m or each.coupling_inertia_kg_m2 for each in fitted.oscillators
    )


def _require_below_critical(
    provider: Provider, damping: Damping, floating: FloatingCondition
) -> float:
    """The share of critical damping. Too much would hide every danger."""
    frequency_rad_s = floating.roll_frequency_rad_s
    share = damping.equivalent_alpha_per_s(_AMPLITUDE_RAD, frequency_rad_s) / frequency_rad_s
    require(
        provider,
        share < 1,
        f"gives {share:.3g} times critical damping at 10 degrees {_in(floating)}, so the ship "
        "could not roll. Divide moments by floating.roll_inertia_kg_m2, and use radians",
    )
    return share


def _upright_conditions(study: Study) -> Sequence[FloatingCondition]:
    conditions = [each for each in map(study.floating, study.conditions()) if each.gm_m > 0]
    if not conditions:
        raise AssertionError("No condition of the case has a positive GM. Give one that can roll.")
    return conditions


def _speeds_m_s(floating: FloatingCondition) -> list[float]:
    return [share * floating.ship.service_speed_kn * KNOT_M_S for share in (0.0, 0.5, 1.0)]


def _in(floating: FloatingCondition) -> str:
    return f"in the condition {floating.condition.name!r} of {floating.ship.name!r}"
