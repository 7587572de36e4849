"""The devices of one loading condition, with what their plugins return checked."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from heelwise.core.errors import ComputationError
from heelwise.core.provider import blaming, broken
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.period import Gyradius
from heelwise.roll.damping import Damping, checked_damping
from heelwise.roll.device import Oscillator, RollDevice


class FittedDevices:
    """``frozen`` is the condition as the case states it, with every device held still."""

    def __init__(self, devices: Sequence[RollDevice], frozen: FloatingCondition) -> None:
        self._devices = devices
        self.frozen = frozen

    @cached_property
    def oscillators(self) -> tuple[Oscillator, ...]:
        return tuple(filter(None, map(self._oscillator, self._devices)))

    @property
    def gm_loss_m(self) -> float:
        """When the ship heels slowly, and no device is at its stop."""
        loss_n_m = sum(each.static_loss_n_m for each in self.oscillators)
        return loss_n_m / (self.frozen.mass_kg * GRAVITY_M_S2)

    def working(self) -> FloatingCondition:
        """The condition with the loss as a further free surface, and the same roll inertia."""
        frozen, stated, loss_m = self.frozen, self.frozen.condition, self.gm_loss_m
        if not loss_m:
            return frozen
        changes: dict[str, float | None] = {"free_surface_m": stated.free_surface_m + loss_m}
        if stated.gm_m is not None:
            changes["gm_m"] = stated.gm_m - loss_m
        if stated.roll_period_s is not None and frozen.gm_m > 0:
            gyradius = Gyradius.measured(frozen.ship.breadth_m, stated.roll_period_s, frozen.gm_m)
            changes |= {"roll_period_s": None, "roll_gyradius_m": gyradius.metres}
        condition = stated.model_copy(update=changes)
        return FloatingCondition(frozen._buoyancy, frozen.ship, condition, frozen.bilge_keels)

    def added_to(self, damping: Damping, speed_m_s: float) -> Damping:
        for device in self._devices:
            with blaming(device):
                extra = device.damping(self.frozen, speed_m_s)
            if extra is None:
                continue
            extra = checked_damping(device, extra)
            damping = Damping(**{name: own + getattr(extra, name) for name, own in damping})
        return damping

    def values(self) -> dict[str, float]:
        """The loss of GM, then each device's own figures, numbered if there are several."""
        loss_m = self.gm_loss_m
        values = {"gm_loss_m": loss_m, "gm_with_devices_m": self.frozen.gm_m - loss_m}
        for number, device in enumerate(self._devices, 1):
            prefix = f"device_{number}_" if len(self._devices) > 1 else ""
            with blaming(device):
                own = {f"{prefix}{k}": float(v) for k, v in device.values(self.frozen).items()}
            for name, value in own.items():
                if not math.isfinite(value):
                    raise broken(device, f"gave {name} as {value}")
                values.setdefault(name, value)
        return values

    def require_lighter_than_ship(self) -> None:
        """The roll inertia includes the devices, so they cannot account for all of it."""
        moving = sum(
            each.coupling_inertia_kg_m2**2 / each.inertia_kg_m2 for each in self.oscillators
        )
        if moving >= (whole := self.frozen.roll_inertia_kg_m2):
            raise ComputationError(
                f"The devices' moving parts have {moving / whole:.3g} times the roll inertia of "
                "the whole ship. Check the sizes under [[devices]], and the roll period."
            )

    def linear_response(self, frequency_rad_s: Floats, alpha_per_s: float) -> Floats:
        """Steady roll over the effective wave slope, with no device at its stop."""
        w, natural_rad_s = frequency_rad_s, self.frozen.roll_frequency_rad_s
        ship: NDArray[np.complex128] = natural_rad_s**2 - w**2 + 2j * alpha_per_s * w
        for each in self.oscillators:
            coupling = each.coupling_stiffness_n_m - each.coupling_inertia_kg_m2 * w**2
            own = each.stiffness_n_m - each.inertia_kg_m2 * w**2 + 1j * each.damping_n_m_s * w
            ship = ship - coupling**2 / own / self.frozen.roll_inertia_kg_m2
        return np.asarray(natural_rad_s**2 / np.abs(ship))

    def _oscillator(self, device: RollDevice) -> Oscillator | None:
        with blaming(device):
            oscillator = device.oscillator(self.frozen)
            if isinstance(oscillator, Oscillator):
                return Oscillator(**dict(oscillator))  # a copy with updates skips validation
        if oscillator is not None:
            raise broken(device, f"returned {oscillator!r:.40}, not an Oscillator")
        return None
