"""What a simulation is asked for, checked and cut into repeats."""

import math
from typing import Annotated

from pydantic import Field, field_validator

from heelwise.core.errors import InputError
from heelwise.core.inputs import Input
from heelwise.core.units import BREAKING_STEEPNESS, KNOT_M_S
from heelwise.roll.irregular.trials import Trial
from heelwise.seas.sea_state import SeaState, sea_steepness
from heelwise.seas.spectrum import Spectrum

REPEAT_S = 3 * 3600.0


class Request(Input):
    hs_m: Annotated[float, Field(ge=0, le=30)]
    tz_s: Annotated[float, Field(ge=1, le=40)] | None
    speed_kn: Annotated[float, Field(ge=0, le=100)]
    heading_deg: Annotated[float, Field(ge=-360, le=360)]
    hours: Annotated[float, Field(ge=0.01, le=100_000)]
    seed: Annotated[int, Field(ge=0, lt=2**63)]
    roll_limit_deg: Annotated[float, Field(ge=1, le=60)]

    @field_validator("hs_m")
    @classmethod
    def _has_waves(cls, hs_m: float) -> float:
        if hs_m < 0.01:
            raise ValueError("a calm sea has nothing to simulate. Give a height of 0.01 m or more")
        return hs_m


def sea_period_s(spectrum: Spectrum, request: Request) -> tuple[float, list[str]]:
    """The sea's zero-crossing period, and any doubts about it."""
    tz_s = request.tz_s
    if not spectrum.has_free_period:
        own_s = round(SeaState(spectrum, request.hs_m, 1.0).period_s("tz"), 2)
        ignored = (
            f"The spectrum '{spectrum.name}' sets its own period, so Tz is {own_s:g} s and not the "
            f"{tz_s} s given. Leave Tz out, or choose another spectrum."
        )
        return own_s, [] if tz_s in (None, own_s) else [ignored]
    if tz_s is None:
        raise InputError("the sea needs a period", "Give its zero-crossing period with --tz")
    steepness = sea_steepness(request.hs_m, tz_s)
    breaking = (
        f"Hs {request.hs_m:g} m at Tz {tz_s:g} s has a steepness of {steepness:.2f}, and waves "
        f"break at {BREAKING_STEEPNESS:.2f}. Check the height and the period."
    )
    return tz_s, [breaking] if steepness > BREAKING_STEEPNESS else []


def trials_of(request: Request, tz_s: float) -> list[Trial]:
    """The cut depends on the hours alone, so a longer simulation begins as a shorter one does."""
    whole, rest_s = divmod(round(request.hours * 3600), int(REPEAT_S))
    durations_s = [REPEAT_S] * whole + [float(rest_s)] * (rest_s > 0)
    heading_rad, speed_m_s = math.radians(request.heading_deg), request.speed_kn * KNOT_M_S
    return [
        Trial(request.hs_m, tz_s, heading_rad, speed_m_s, duration_s, repeat)
        for repeat, duration_s in enumerate(durations_s)
    ]
