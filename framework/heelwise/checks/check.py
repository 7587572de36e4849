"""The record of one check."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from heelwise.checks.evidence import Cell, Plot, Table
from heelwise.core.records import Record

Status = Literal["pass", "fail", "not-applicable", "not-assessed", "error"]


class Check(Record):
    """What one clause requires, what the ship achieves, and the working.

    A clause builds it with one of the class methods; the engine adds the id, title and clause.
    """

    id: str = ""
    title: str = ""
    clause: str = ""
    status: Status
    caution: bool = False
    """A pass, but inside a zone that calls for care."""
    estimate: Status | None = None
    """What a method that the rule does not accept found. ``status`` is then never a pass."""
    value: float | None = None
    comparison: Literal["<=", ">="] | None = None
    limit: float | None = None
    unit: str = ""
    margin: float | None = None
    """How far the value lies on the safe side of the limit, in their unit."""
    reason: str = ""
    values: dict[str, Cell] = Field(default_factory=dict)
    """Intermediate values, each named with its unit."""
    tables: tuple[Table, ...] = ()
    plots: tuple[Plot, ...] = ()

    @model_validator(mode="after")
    def _passes_on_no_estimate(self) -> Self:
        if self.estimate and self.status == "pass":
            raise ValueError("an estimate cannot have the status pass")
        return self

    @classmethod
    def at_most(cls, value: float, limit: float, unit: str = "", reason: str = "") -> Self:
        """Passes when the value does not exceed the limit. NaN is an error, never a pass."""
        return cls._compared(value, "<=", limit, limit - value, unit, reason)

    @classmethod
    def at_least(cls, value: float, limit: float, unit: str = "", reason: str = "") -> Self:
        """Passes when the value reaches the limit. NaN is an error, never a pass."""
        return cls._compared(value, ">=", limit, value - limit, unit, reason)

    @classmethod
    def passed(cls, reason: str) -> Self:
        """The ship passes in a way that no value measures."""
        return cls(status="pass", reason=reason)

    @classmethod
    def error(cls, reason: str) -> Self:
        """It could not be computed."""
        return cls(status="error", reason=reason)

    @classmethod
    def failed(cls, reason: str) -> Self:
        """The ship fails in a way that no value measures, such as having no equilibrium."""
        return cls(status="fail", reason=reason)

    @classmethod
    def not_applicable(cls, reason: str) -> Self:
        """The rule excludes this ship."""
        return cls(status="not-applicable", reason=reason)

    @classmethod
    def not_assessed(cls, reason: str) -> Self:
        """An input is missing. The reason names its key."""
        return cls(status="not-assessed", reason=reason)

    def provided(self, holds: bool, otherwise: str) -> Self:
        """This check, failed whatever its value unless a side condition holds."""
        if holds:
            return self
        margin = self.margin if self.status == "fail" else None
        reason = f"{otherwise} {self.reason}".strip()
        estimate = "fail" if self.estimate else None
        return self._with(status="fail", estimate=estimate, margin=margin, reason=reason)

    def estimated(self, because: str) -> Self:
        """This check as an estimate: a failure stands, and a pass becomes ``not-assessed``.

        So nothing that reads the status alone can take an estimate for a pass.
        """
        if self.status in ("not-applicable", "error"):
            return self
        return self._with(
            status="fail" if self.status == "fail" else "not-assessed",
            estimate=self.estimate or self.status,
            reason=f"An estimate: {because} {self.reason}".strip(),
        )

    def showing(
        self,
        values: Mapping[str, Any] | None = None,
        tables: Sequence[Table] = (),
        plots: Sequence[Plot] = (),
    ) -> Self:
        """This check with more of its working."""
        return self._with(
            values={**self.values, **(values or {})},
            tables=(*self.tables, *tables),
            plots=(*self.plots, *plots),
        )

    def _with(self, **changes: Any) -> Self:
        return self.model_validate({**dict(self), **changes})

    @classmethod
    def _compared(
        cls,
        value: float,
        comparison: Literal["<=", ">="],
        limit: float,
        margin: float,
        unit: str,
        reason: str,
    ) -> Self:
        return cls(
            status="pass" if margin >= 0 else "fail",
            value=value,
            comparison=comparison,
            limit=limit,
            unit=unit,
            margin=margin,
            reason=reason,
        )
