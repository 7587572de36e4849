"""The roll of one loading condition, from the chosen damping model and solver."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.errors import ComputationError
from heelwise.core.provider import blaming, broken
from heelwise.core.units import GRAVITY_M_S2, Floats
from heelwise.floating.condition import FloatingCondition
from heelwise.righting.effective import EffectiveLevers
from heelwise.righting.levers import WaveLevers
from heelwise.righting.tabulating import LeverTables
from heelwise.roll.damping import Damping, DampingModel, checked_damping
from heelwise.roll.device import Oscillator, RollDevice
from heelwise.roll.devices import FittedDevices
from heelwise.roll.solver import (
    CAPSIZE_RAD,
    Outcome,
    RollProblems,
    RollResponses,
    RollSolver,
    require_coupling,
)


class RollModel:
    """Poses roll problems to the solver, and checks what the plugins give back."""

    def __init__(
        self,
        floating: FloatingCondition,
        damping_model: DampingModel,
        solver: RollSolver,
        heel_step_deg: float,
        devices: Sequence[RollDevice] = (),
    ) -> None:
        self._floating = floating
        self._devices = FittedDevices(devices, floating)
        self._damping_model = damping_model
        self._solver = solver
        self.direct_excitation = solver.direct_excitation
        self._dampings: dict[float, Damping] = {}
        self._solver_warnings: dict[str, None] = {}
        self._levers = LeverTables(floating, heel_step_deg)

    @property
    def warnings(self) -> list[str]:
        """Those of the damping model and the solver so far."""
        of_damping = [warning for each in self._dampings.values() for warning in each.warnings]
        return [*of_damping, *self._solver_warnings]

    def damping(self, speed_m_s: float) -> Damping:
        if speed_m_s not in self._dampings:
            self._require_upright_stability()
            with blaming(self._damping_model):
                damping = self._damping_model.damping(self._floating, speed_m_s)
            damping = checked_damping(self._damping_model, damping)
            self._dampings[speed_m_s] = self._devices.added_to(damping, speed_m_s)
        return self._dampings[speed_m_s]

    def levers(self, wave_height_m: ArrayLike) -> WaveLevers:
        heights = np.union1d([0.0], np.asarray(wave_height_m, dtype=float))
        if heights[0] < 0:
            raise ValueError("a wave height cannot be negative")
        return self._levers.at(heights)

    def effective_levers(self) -> EffectiveLevers:
        return self._levers.effective

    def oscillators(self) -> tuple[Oscillator, ...]:
        """The devices' moving parts, once it is sure that the ship can roll with them."""
        self._require_upright_stability()
        self._devices.require_lighter_than_ship()
        return self._devices.oscillators

    def respond(
        self,
        wave_height_m: ArrayLike,
        encounter_frequency_rad_s: ArrayLike,
        speed_m_s: ArrayLike,
        heading_rad: ArrayLike = 0.0,
    ) -> RollResponses:
        """The response to each combination of the arguments, which broadcast.

        The speed sets only the damping, and the heading only the direct excitation.
        """
        # Rounded, as the sine of 180 degrees is not quite zero.
        beam_height_m = np.multiply(wave_height_m, np.sin(heading_rad).round(12))
        return self.respond_to(wave_height_m, encounter_frequency_rad_s, speed_m_s, beam_height_m)

    def respond_to(
        self,
        wave_height_m: ArrayLike,
        encounter_rad_s: ArrayLike,
        speed_m_s: ArrayLike,
        beam_height_m: ArrayLike,
    ) -> RollResponses:
        """As `respond`, with the excitation set by the height of an equivalent beam wave."""
        devices = self.oscillators()
        given = np.broadcast_arrays(wave_height_m, encounter_rad_s, speed_m_s, beam_height_m)
        if not np.isfinite(given).all():
            raise ValueError("a roll problem must be finite")
        height, encounter, speed, beam_height = (each.astype(float).ravel() for each in given)
        levers = self.levers(height)
        speeds, speed_index = np.unique(np.abs(speed), return_inverse=True)
        dampings = [self.damping(each) for each in speeds.tolist()]
        problems = RollProblems(
            natural_frequency_rad_s=self._floating.roll_frequency_rad_s,
            gm_m=self._floating.gm_m,
            levers=levers,
            wave=np.searchsorted(levers.wave_height_m, height).astype(np.int64),
            encounter_frequency_rad_s=encounter,
            alpha_per_s=np.array([each.alpha_per_s for each in dampings])[speed_index],
            beta=np.array([each.beta for each in dampings])[speed_index],
            gamma_s=np.array([each.gamma_s for each in dampings])[speed_index],
            excitation_rad_s2=self._excitation_rad_s2(beam_height),
            devices=devices,
            roll_inertia_kg_m2=self._floating.roll_inertia_kg_m2,
        )
        solved = solve_checked(self._solver, problems)
        self._solver_warnings |= dict.fromkeys(solved.warnings)
        shape = given[0].shape
        stable = None if solved.upright_stable is None else solved.upright_stable.reshape(shape)
        return RollResponses(
            solved.amplitude_rad.reshape(shape), solved.outcome.reshape(shape), stable
        )

    def _excitation_rad_s2(self, beam_height_m: Floats) -> Floats:
        if not self.direct_excitation:
            return np.zeros_like(beam_height_m)
        floating = self._floating
        wave_number = 2 * np.pi / floating.ship.lpp_m
        share = floating.wave_slope_coefficient(np.sqrt(GRAVITY_M_S2 * wave_number))
        slope = beam_height_m / 2 * wave_number
        return np.asarray(share * slope * floating.roll_frequency_rad_s**2)

    def _require_upright_stability(self) -> None:
        if self._floating.gm_m <= 0:
            raise ComputationError(f"Roll cannot be computed with GM {self._floating.gm_m:.3f} m.")


def solve_checked(solver: RollSolver, problems: RollProblems) -> RollResponses:
    """The solver's responses, or an error naming it. NaN compares as safe, so none gets past."""
    require_coupling(solver, problems.devices, "solver")
    with blaming(solver):
        responses = solver.solve(problems)
        if not isinstance(responses, RollResponses):
            raise broken(solver, f"returned {type(responses).__name__}, not RollResponses")
        amplitude = np.asarray(responses.amplitude_rad, dtype=float)
        outcome = np.asarray(responses.outcome)
        stable = responses.upright_stable
        stable = None if stable is None else np.asarray(stable, dtype=bool)
    if not amplitude.shape == outcome.shape == (len(problems),):
        raise broken(
            solver,
            f"returned amplitudes shaped {amplitude.shape} and outcomes shaped {outcome.shape} "
            f"for {len(problems)} problems",
        )
    if stable is not None and stable.shape != outcome.shape:
        raise broken(solver, f"returned upright_stable shaped {stable.shape}")
    if faulty := np.count_nonzero(~(np.isfinite(amplitude) & (amplitude >= 0))):
        raise broken(solver, f"returned NaN, infinity or a negative amplitude {faulty} times")
    if not np.isin(outcome, list(Outcome)).all():
        raise broken(solver, "returned an outcome that is not an Outcome")
    capsized = (outcome == Outcome.CAPSIZED) | (amplitude >= CAPSIZE_RAD)
    return RollResponses(
        np.where(capsized, CAPSIZE_RAD, amplitude),
        np.where(capsized, Outcome.CAPSIZED, outcome).astype(np.int64),
        stable,
        tuple(map(str, responses.warnings)),
    )
