"""A zone of speeds and headings to avoid: where all of a few bounds are met."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from heelwise.checks.check import Check
from heelwise.core.units import Floats

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Bound:
    """One thing that holds inside a zone. Values and limits are numbers or arrays.

    ``what`` names the quantity as a sentence would: "the speed". Infinity is allowed; NaN is not.
    """

    what: str
    value: Floats
    low: Floats | None
    high: Floats | None
    unit: str

    @classmethod
    def above(cls, what: str, value: ArrayLike, limit: ArrayLike, unit: str = "") -> Self:
        """The value exceeds the limit."""
        return cls(what, _numbers(what, value), _numbers(what, limit), None, unit)

    @classmethod
    def below(cls, what: str, value: ArrayLike, limit: ArrayLike, unit: str = "") -> Self:
        """The value is under the limit."""
        return cls(what, _numbers(what, value), None, _numbers(what, limit), unit)

    @classmethod
    def between(
        cls, what: str, value: ArrayLike, low: ArrayLike, high: ArrayLike, unit: str = ""
    ) -> Self:
        """The value lies from ``low`` to ``high``, both included."""
        if np.any(np.greater(low, high)):
            raise ValueError(f"the limits of {what} are the wrong way round")
        return cls(what, _numbers(what, value), _numbers(what, low), _numbers(what, high), unit)

    def met(self) -> Mask:
        """Where it holds."""
        if self.low is None:
            return np.asarray(self.value < np.asarray(self.high))
        if self.high is None:
            return np.asarray(self.value > self.low)
        return np.asarray((self.value >= self.low) & (self.value <= self.high))

    def _depth(self) -> Floats:
        """From -1 to 1, and zero at a limit: a smooth stand-in for `met`, to draw outlines by."""
        with np.errstate(invalid="ignore"):
            nearness = [
                np.abs(self.value - limit) / (np.abs(self.value) + np.abs(limit))
                for limit in (self.low, self.high)
                if limit is not None
            ]
        size = np.clip(np.nan_to_num(reduce(np.fmin, nearness), nan=1.0), 1e-9, 1.0)
        return np.asarray(np.where(self.met(), size, -size))

    def _phrase(self) -> str:
        """How one point stands, such as "the speed is 20 kn, over 18 kn"."""
        value, met = self.value.item(), self.met().item()
        limits = [limit.item() for limit in (self.low, self.high) if limit is not None]
        digits = next((n for n in range(3, 12) if _distinct(value, limits, n)), 3)
        unit = f" {self.unit}" if self.unit else ""
        stated = f"{_figure(value, digits)}{unit}" if math.isfinite(value) else "infinite"
        if len(limits) == 2:
            relation = "within" if met else "outside"
        else:
            relation = ("" if met else "not ") + ("under" if self.low is None else "over")
        span = " to ".join(_figure(limit, digits) for limit in limits)
        return f"{self.what} is {stated}, {relation} {span}{unit}"

    def _measured(self) -> dict[str, Any]:
        """The fields of a check at one point, against the nearer limit. Infinity is left out."""
        value = self.value.item()
        sides = [(self.low, "<=", 1), (self.high, ">=", -1)]
        margin, comparison, limit = max(
            (sign * (limit.item() - value), comparison, limit.item())
            for limit, comparison, sign in sides
            if limit is not None
        )
        if not math.isfinite(margin):
            return {}
        found = {"value": value, "comparison": comparison, "limit": limit, "margin": margin + 0.0}
        return {**found, "unit": self.unit}


class Zone:
    """The speeds and headings at which every bound is met.

    Inside, the check's value and limit are those of the first bound; outside, those of the first
    that is not met. ``note`` ends its reason. ``values`` gives its intermediate values. A function,
    given for either, is called for the ship's own point alone, so it may be slow.
    """

    def __init__(
        self,
        *bounds: Bound,
        note: str | Callable[[], str] = "",
        values: Callable[[], Mapping[str, Any]] = dict,
    ) -> None:
        if not bounds or not all(isinstance(bound, Bound) for bound in bounds):
            raise TypeError("a Zone takes one Bound or more")
        self._bounds = bounds
        self._note = note
        self._values = values

    def inside(self, shape: tuple[int, int]) -> Mask:
        """Where every bound is met, by speed and heading."""
        return np.broadcast_to(reduce(np.logical_and, (b.met() for b in self._bounds)), shape)

    def depth(self, shape: tuple[int, int]) -> Floats:
        """Positive inside and negative outside."""
        return np.broadcast_to(reduce(np.minimum, (b._depth() for b in self._bounds)), shape)

    def check(self, caution: bool = False) -> Check:
        """The check of a zone that was made for one point."""
        unmet = [bound for bound in self._bounds if not bound.met().item()]
        telling = [bound for bound in unmet if bound._measured()][:1] or unmet[:1] or self._bounds
        why = "; ".join(bound._phrase() for bound in telling)
        note = self._note() if callable(self._note) else self._note
        return Check(
            status="pass" if unmet or caution else "fail",
            caution=caution and not unmet,
            **telling[0]._measured(),
            reason=f"{'Outside' if unmet else 'Inside'}: {why}. {note}".strip(),
            values={name: _cell(value) for name, value in self._values().items()},
        )


def _numbers(what: str, given: ArrayLike) -> Floats:
    numbers = np.asarray(given, dtype=float)
    # NaN compares as false, which would read as outside the zone.
    if np.isnan(numbers).any():
        raise ValueError(f"{what} or its limit is not a number")
    return numbers


def _cell(value: Any) -> Any:
    plain = np.asarray(value).item()
    return None if isinstance(plain, float) and math.isinf(plain) else plain


def _figure(value: float, digits: int) -> str:
    return f"{value:.0f}" if 10**digits <= abs(value) + 0.5 < 1e12 else f"{value:.{digits}g}"


def _distinct(value: float, limits: list[float], digits: int) -> bool:
    return all(_figure(value, digits) != _figure(limit, digits) for limit in limits)
