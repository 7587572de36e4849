"""What the failure modes have in common."""

from typing import Annotated

from pydantic import Field

from heelwise.plugin import Check, Criterion

Share = Annotated[float, Field(ge=0, lt=1)]


class FailureMode(Criterion):
    """A way to lose stability in waves. A ship is cleared of it by passing any one level."""

    passes_on = "any"
    meanings = {"pass": "Not vulnerable.", "fail": "Vulnerable."}  # noqa: RUF012


def unstable(gm_m: float) -> Check:
    reason = f"GM is {gm_m:.3f} m: the ship is not stable upright even in calm water."
    return Check.failed(reason).showing({"gm_m": gm_m})
