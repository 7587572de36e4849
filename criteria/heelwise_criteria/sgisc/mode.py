"""What the failure modes have in common."""

import math
from typing import Annotated

from pydantic import Field

from heelwise.plugin import Check, Context, Criterion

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
    elif context.floating.gz_m(math.radians(_SLIGHT_HEEL_DEG)) <= 0:
        reason = f"GZ vanishes within {_SLIGHT_HEEL_DEG} degrees of upright even in calm water."
    else:
        return None
    return Check.failed(reason).showing({"gm_m": gm_m})
