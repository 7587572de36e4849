"""The roll behind check C2: by speed and wave height, then over the climate."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import GRAVITY_M_S2, HIGHEST_THIRD, Context, Floats, Integers, RollResponses
from heelwise_criteria.sgisc.waves import STEEPNESSES, effective_heights_m

SPEED_FACTORS = np.append(np.cos(np.arange(12) * np.pi / 24), 0.0)
"""Of service speed. Each is taken in following and in head seas."""


@dataclass(frozen=True, eq=False)
class RollOverSpeeds:
    """Runs go from full speed in following seas, through rest, to full speed in head seas."""

    limit_deg: float
    head_sea: Integers
    """By run: 1 in head seas and -1 in following seas."""
    speed_m_s: Floats
    encounter_frequency_rad_s: Floats
    wave_height_m: Floats
    roll_deg: Floats
    """By run and wave height."""
    outcome: Integers
    effective_height_m: Floats
    """By sea state."""
    heavy: NDArray[np.bool_]
    """By run and sea state: whether roll exceeds the limit."""
    exceeding: Floats
    """By run: the share of sea states in which roll exceeds the limit."""

    @property
    def weight(self) -> Floats:
        """Of each run in C2. The two at rest make one term."""
        terms = np.where(self.speed_m_s == 0, 0.5, 1.0)
        return np.asarray(terms / terms.sum())

    @property
    def c2(self) -> float:
        return float(self.weight @ self.exceeding)


def roll_over_speeds(context: Context, limit_deg: float) -> RollOverSpeeds:
    length_m = context.ship.lpp_m
    effective_m = effective_heights_m(context, HIGHEST_THIRD)
    head_sea = np.repeat([-1, 1], len(SPEED_FACTORS))
    speed_m_s = context.service_speed_m_s * np.concatenate([SPEED_FACTORS, SPEED_FACTORS[::-1]])
    wave_number = 2 * math.pi / length_m
    encounter = head_sea * math.sqrt(GRAVITY_M_S2 * wave_number) + wave_number * speed_m_s
    height_m = STEEPNESSES * length_m
    roll = context.remember(_roll, tuple(encounter), tuple(speed_m_s))
    roll_deg = np.degrees(roll.amplitude_rad)
    heavy = np.array([np.interp(effective_m, height_m, run) > limit_deg for run in roll_deg])
    return RollOverSpeeds(
        limit_deg=limit_deg,
        head_sea=head_sea,
        speed_m_s=speed_m_s,
        encounter_frequency_rad_s=encounter,
        wave_height_m=height_m,
        roll_deg=roll_deg,
        outcome=roll.outcome,
        effective_height_m=effective_m,
        heavy=heavy,
        exceeding=heavy @ context.seaway.sea_states.weight,
    )


def _roll(
    context: Context, encounter_rad_s: tuple[float, ...], speed_m_s: tuple[float, ...]
) -> RollResponses:
    height_m = STEEPNESSES * context.ship.lpp_m
    return context.roll(height_m, np.array(encounter_rad_s)[:, None], np.array(speed_m_s)[:, None])
