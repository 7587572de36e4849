"""What the failure modes have in common."""

import math
from typing import Annotated

from pydantic import Field

from heelwise.plugin import Check, Context, Criterion, MissingInputError

Share = Annotated[float, Field(ge=0, lt=1)]

_SLIGHT_HEEL_DEG = 5


class FailureMode(Criterion):
    """A way to lose stability in waves. A ship is cleared of it by passing any one level."""

    passes_on = "any"
    meanings = {"pass": "Not vulnerable.", "fail": "Vulnerable."}  # noqa: RUF012


def unstable(context: Context) -> Check | None:
    """A failure for a ship that needs no wave to fall over, or else None."""
    gm_m = context.floating.gm_m
    if gm_m <= 0:
        reason = f"GM is {gm_m:.3f} m: the ship is not stable upright even in calm water."
    elif _falls_at_a_slight_heel(context):
        reason = f"GZ vanishes within {_SLIGHT_HEEL_DEG} degrees of upright even in calm water."
    else:
        return None
    return Check.failed(reason).showing({"gm_m": gm_m})


def _falls_at_a_slight_heel(context: Context) -> bool:
    ship, upright, heel_rad = context.ship, context.floating.upright, math.radians(_SLIGHT_HEEL_DEG)
    try:
        return bool(context.floating.gz_m(heel_rad) <= 0)
    except MissingInputError:
        # Without the topsides, GM speaks for so small a heel as long as the deck edge stays dry.
        freeboard_m = ship.depth_m - upright.draught_m - abs(upright.trim_m) / 2
        if freeboard_m > ship.breadth_m / 2 * math.tan(heel_rad):
            return False
        raise
