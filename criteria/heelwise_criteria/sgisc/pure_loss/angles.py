"""The two angles of level 2, read from GZ in waves as long as the ship."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from heelwise.plugin import Context, Floats, WaveLevers
from heelwise_criteria.sgisc.waves import STEEPNESSES, TEN_CRESTS

NO_EQUILIBRIUM_DEG = 180.0
CRESTS = np.sort(TEN_CRESTS % 1)
"""In the order of a table of levers."""

_READING_STEP_DEG = 0.25


@dataclass(frozen=True, eq=False)
class Angles:
    """GZ by wave height, crest and heel, and what is read from it."""

    wave_height_m: Floats
    heeling_lever_m: Floats
    """By wave height."""
    heel_deg: Floats
    gz_m: Floats
    vanishing_deg: Floats
    """By wave height and crest."""
    steady_heel_deg: Floats
    """By wave height and crest."""

    @property
    def least_vanishing_deg(self) -> Floats:
        return np.asarray(self.vanishing_deg.min(axis=1))

    @property
    def greatest_heel_deg(self) -> Floats:
        return np.asarray(self.steady_heel_deg.max(axis=1))


def angles_in_waves(context: Context, lever_factor: float) -> Angles:
    """Under the heeling lever ``lever_factor`` (H/L) d Fn^2."""
    floating, length_m = context.floating, context.ship.lpp_m
    height_m, crest_m = STEEPNESSES * length_m, CRESTS * length_m
    lever_m = lever_factor * STEEPNESSES * floating.upright.draught_m * context.froude_number**2
    gm_m = floating.gm_in_wave_m(height_m[:, None], crest_m=crest_m)

    def gz_at(heel_rad: Floats) -> Floats:
        return floating.gz_m(heel_rad, height_m[:, None], crest_m=crest_m)

    heel_rad = context.wave_levers(0.0).heel_rad  # to 60 degrees, in the case's steps
    gz_m = gz_at(heel_rad)
    gz_m[..., 0] = 0  # whatever the rounding of the mesh
    angles = _read(WaveLevers(height_m, heel_rad, gz_m, gm_m), lever_m)
    if angles.least_vanishing_deg.max() < angles.heel_deg[-1] and not _still_rising(angles):
        return angles
    further_rad = heel_rad[-1] + heel_rad[1 : len(heel_rad) // 2 + 1]
    gz_m = np.concatenate([gz_m, gz_at(further_rad)], axis=-1)
    return _read(WaveLevers(height_m, np.append(heel_rad, further_rad), gz_m, gm_m), lever_m)


def vanishing_angle_deg(heel_deg: Floats, gz_m: Floats) -> Floats:
    """Where the first range of positive GZ ends, whether it starts upright or at a loll.

    It is 0 if GZ is never positive, and the last heel, a lower bound, if GZ stays positive.
    """
    positive = gz_m > 0
    never_deg = np.where(positive.any(axis=-1), heel_deg[-1], 0.0)
    return _first_zero(heel_deg, gz_m, positive[..., :-1] & ~positive[..., 1:], never_deg)


def steady_heel_deg(heel_deg: Floats, gz_m: Floats, lever_m: Floats | float) -> Floats:
    """The first stable equilibrium under a steady lever. With no lever, the angle of loll or 0."""
    residual_m = gz_m - lever_m
    positive = residual_m > 0
    rising = ~positive[..., :-1] & positive[..., 1:]
    return _first_zero(heel_deg, residual_m, rising, NO_EQUILIBRIUM_DEG)


def _first_zero(heel_deg: Floats, lever_m: Floats, among: ArrayLike, or_deg: ArrayLike) -> Floats:
    """The zero in the first of the marked intervals, in each of which the lever changes sign."""
    first, found = np.argmax(among, axis=-1), np.any(among, axis=-1)
    before, after = (
        np.take_along_axis(lever_m, first[..., None] + step, axis=-1)[..., 0] for step in (0, 1)
    )
    share = before / np.where(found, before - after, 1.0)
    return np.where(found, heel_deg[first] + share * np.diff(heel_deg)[first], or_deg)


def _read(levers: WaveLevers, lever_m: Floats) -> Angles:
    # On the spline, as straight lines between heels would miss the top of a low hump.
    steps = round(np.degrees(levers.heel_rad[-1]) / _READING_STEP_DEG)
    fine = levers.refined(len(CRESTS), steps + 1)
    heel_deg = np.degrees(fine.heel_rad).round(9)
    return Angles(
        wave_height_m=levers.wave_height_m,
        heeling_lever_m=lever_m,
        heel_deg=heel_deg,
        gz_m=fine.gz_m,
        vanishing_deg=vanishing_angle_deg(heel_deg, fine.gz_m),
        steady_heel_deg=steady_heel_deg(heel_deg, fine.gz_m, lever_m[:, None, None]),
    )


def _still_rising(angles: Angles) -> bool:
    """Whether a curve with no equilibrium so far is heading for one."""
    rising = angles.gz_m[..., -1] > angles.gz_m[..., -2]
    return bool((rising & (angles.steady_heel_deg == NO_EQUILIBRIUM_DEG)).any())
