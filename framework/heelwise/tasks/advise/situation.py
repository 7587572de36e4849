"""From what the crew observed to the waves that are judged."""

import math
from dataclasses import dataclass, replace

from heelwise.checks import sailing
from heelwise.core.errors import InputError
from heelwise.core.units import BREAKING_STEEPNESS
from heelwise.seas.observed_sea import ObservedSea
from heelwise.tasks.advise.systems import wave_systems

SPEEDS_KN = (0.0, 100.0)
ANGLES_DEG = (-360.0, 360.0)
HEIGHTS_M = (0.0, 30.0)
WAVE_PERIODS_S = (0.5, 40.0)
ENCOUNTER_PERIODS_S = (0.1, 10_000.0)
WAVE_LENGTHS_M = (0.5, 2500.0)

_TIMING_ERROR = 0.15
_LENGTH_ERROR = 1.5
_WIDEST_PEAK_RATIO = 1.5
"""Of the peak period to T01, which is 1.2 to 1.3 in the standard spectra."""


@dataclass(frozen=True)
class Situation:
    """The ship's speed and angle of encounter, and the sea."""

    speed_kn: float
    heading_deg: float
    hs_m: float
    periods_s: tuple[float, ...]
    judged_s: tuple[float, ...]
    sea: ObservedSea | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def course_deg(self, heading_deg: float) -> float | None:
        """The compass course on which the sea is met at this angle."""
        return bearing(self.sea.from_deg - heading_deg) if self.sea else None


def bearing(angle_deg: float) -> float:
    """From 0 up to 360."""
    return round(float(angle_deg) % 360, 9) % 360


def require_within(what: str, value: float | None, limits: tuple[float, float], unit: str) -> None:
    if value is not None and not limits[0] <= value <= limits[1]:
        remedy = f"Give it in {unit}, from {limits[0]:g} to {limits[1]:g}"
        raise InputError(f"{what} of {value:g} is out of range", remedy)


def as_observed(
    speed_kn: float,
    heading_deg: float,
    hs_m: float | None,
    wave_period_s: float | None,
    encounter_period_s: float | None,
    wave_length_m: float | None,
) -> Situation:
    """A sea judged by eye and stopwatch."""
    if hs_m is None:
        raise InputError("no wave height is given", "Give --hs with a period, or --sea")
    require_within("a wave height", hs_m, HEIGHTS_M, "metres")
    require_within("a wave period", wave_period_s, WAVE_PERIODS_S, "seconds")
    require_within("an encounter period", encounter_period_s, ENCOUNTER_PERIODS_S, "seconds")
    require_within("a wave length", wave_length_m, WAVE_LENGTHS_M, "metres")
    heading_deg = bearing(heading_deg)
    if encounter_period_s is not None and wave_period_s is None:
        roots = tuple(sailing.wave_periods_s(encounter_period_s, speed_kn, heading_deg))
        situation = Situation(speed_kn, heading_deg, hs_m, roots, roots)
        situation = _timed(situation, encounter_period_s, wave_length_m)
    elif wave_period_s is None or encounter_period_s is not None:
        cause = "no period is given" if wave_period_s is None else "two periods are given"
        raise InputError(cause, "Give either --wave-period or --encounter-period")
    elif wave_length_m is not None:
        cause = "the wave length follows from the wave period"
        raise InputError(cause, "Leave out --wave-length, which goes with --encounter-period")
    else:
        situation = Situation(speed_kn, heading_deg, hs_m, (wave_period_s,), (wave_period_s,))
    return replace(situation, warnings=(*situation.warnings, *_doubts(situation)))


def in_sea(speed_kn: float, course_deg: float, sea: ObservedSea) -> Situation:
    """A spectrum, for which one regular wave stands."""
    period_s, warnings = sea.period_s("t01"), sea.warnings
    note = (
        f"The zones take the spectrum as one wave: its mean period T01, {period_s:.1f} s (the peak "
        f"is at {sea.period_s('tp'):.1f} s), and its mean direction weighted by energy, from "
        f"{round(sea.from_deg) % 360:03d} degrees."
    )
    if len(systems := wave_systems(sea)) > 1:
        each = "; ".join(
            f"--hs {system.hs_m:.1f} --wave-period {system.period_s:.1f} "
            f"--heading {round(system.from_deg - course_deg) % 360}"
            f" (from {round(system.from_deg) % 360:03d})"
            for system in systems
        )
        warnings += (
            f"This sea has {len(systems)} wave systems, and their mean may describe none of them, "
            f"so the zones can miss a danger. Check each on its own, without --sea: {each}.",
        )
    elif (peak_s := sea.period_s("tp")) > _WIDEST_PEAK_RATIO * period_s:
        warnings += (
            f"The spectrum peaks at {peak_s:.1f} s, over {_WIDEST_PEAK_RATIO:g} times its mean "
            f"period of {period_s:.1f} s, so the zones can miss a danger from the swell. Check it "
            f"too, without --sea: --hs {sea.hs_m:.1f} --wave-period {peak_s:.1f} "
            f"--heading {round(sea.from_deg - course_deg) % 360}.",
        )
    heading_deg, periods_s = bearing(sea.from_deg - course_deg), (period_s,)
    notes = (note,) if sea.hs_m else ()
    return Situation(speed_kn, heading_deg, sea.hs_m, periods_s, periods_s, sea, notes, warnings)


def _timed(situation: Situation, timed_s: float, length_m: float | None) -> Situation:
    notes, warnings = [], []
    # Just abaft the beam, two of the roots are ripples that nobody could have timed.
    roots = tuple(each for each in situation.periods_s if each >= WAVE_PERIODS_S[0])
    roots = roots or situation.periods_s
    least_s = sailing.least_encounter_period_s(situation.speed_kn, situation.heading_deg)
    if (1 - _TIMING_ERROR) * least_s <= timed_s < least_s:
        warnings.append(
            f"The encounter period of {timed_s:g} s is just under {least_s:.1f} s, the least at "
            "which waves can overtake the ship, so only a short wave fits it. With a small error "
            f"in timing the waves could be of {least_s / 2:.1f} s: check --wave-period "
            f"{least_s / 2:.1f} too."
        )
    if length_m is not None:

        def misfit(period_s: float) -> float:
            return math.exp(abs(math.log(sailing.wave_length_m(period_s) / length_m)))

        # A length judged by eye cannot decide between two waves that both lie within its error.
        if fitting := tuple(each for each in roots if misfit(each) <= _LENGTH_ERROR):
            roots, picked = fitting, " and ".join(f"the {each:.2f} s wave" for each in fitting)
            notes.append(f"The observed length of {length_m:g} m picks {picked}.")
        else:
            best_s = min(roots, key=misfit)
            warnings.append(
                f"The observed wave length of {length_m:g} m fits no wave of this encounter "
                f"period within a factor of {_LENGTH_ERROR:g} (the nearest is "
                f"{sailing.wave_length_m(best_s):.0f} m), so it is not used. Observe both again."
            )
    if len(roots) > 1:
        hint = " An observed --wave-length tells them apart." if length_m is None else ""
        notes.append(
            f"{len(roots)} waves fit the timed {timed_s:g} s, and each check is judged on the "
            f"worst.{hint}"
        )
    return replace(situation, judged_s=roots, notes=tuple(notes), warnings=tuple(warnings))


def _doubts(situation: Situation) -> list[str]:
    """A warning if none of the judged waves can exist."""
    possible_s = [each for each in situation.judged_s if each <= WAVE_PERIODS_S[1]]
    if not possible_s:
        return [
            f"The encounter period means waves of {situation.judged_s[0]:.0f} s, and no sea has "
            f"over {WAVE_PERIODS_S[1]:g} s. Check the period, and that heading 0 is a head sea."
        ]
    longest_s = possible_s[-1]
    length_m = sailing.wave_length_m(longest_s)
    if situation.hs_m > BREAKING_STEEPNESS * length_m:
        return [
            f"Waves of {longest_s:.3g} s are {length_m:.3g} m long, and break at a seventh of "
            f"that, below the Hs of {situation.hs_m:g} m. Check the height and the period."
        ]
    return []
