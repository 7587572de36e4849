"""The numbers behind polar charts."""

from typing import Any, Literal

from pydantic import SerializerFunctionWrapHandler, model_serializer

from heelwise.core.records import Record
from heelwise.roll.charts import Encounter
from heelwise.tasks.results import CaseResult, Hydrostatics

Chart = tuple[tuple[float, ...], ...]
"""By speed, then heading."""
PointVerdict = Literal["safe", "dangerous", "open"]
Comparison = Literal["both-safe", "both-dangerous", "too-cautious", "not-cautious-enough", "open"]
"""What the simulation says of the simplified chart."""


class _MaybeSimulated(Record):
    """Charts that were not simulated have no keys about simulation."""

    @model_serializer(mode="wrap")
    def _without_unused_keys(self, serialize: SerializerFunctionWrapHandler) -> Any:
        fields = serialize(self)
        for key in ("simulation", "simulated"):
            if fields.get(key) is None:
                fields.pop(key, None)
        return fields


class ChartSimulation(Record):
    """How probabilistic charts were made."""

    acceptable_rate_per_h: float
    hours: float
    """The most that one point gets."""
    seed: int
    confidence: float
    """That a point's bounds hold its rate, at whichever look it stops."""
    looks_h: tuple[float, ...]
    solver: str
    degrees_of_freedom: tuple[str, ...]
    scope: str
    """What else the solver says that it models or leaves out."""
    direct_excitation: bool | None
    """None if the solver has no such option, and so does not say."""
    estimate: bool
    """True unless the solver has heave and pitch as well as roll."""
    mirrored: bool
    """Whether a sea from port shares the simulation of the same sea from starboard."""
    speed_kn: tuple[float, ...]
    heading_deg: tuple[float, ...]


class SimulatedChart(Record):
    """How often roll passes the limit in one sea, by the simulation's speeds, then headings."""

    hs_m: float
    tz_s: float
    points_simulated: int
    hours_simulated: float
    """Over those points: a mirrored one costs nothing."""
    failures: tuple[tuple[int, ...], ...]
    hours: Chart
    rate_per_h: Chart
    """Failures over hours. With no failure, heed the upper bound."""
    rate_bounds_per_h: tuple[tuple[tuple[float, float], ...], ...]
    verdict: tuple[tuple[PointVerdict, ...], ...]
    simplified_roll_deg: Chart
    comparison: tuple[tuple[Comparison, ...], ...]


class SeaSummary(Record):
    """A measured or forecast sea."""

    label: str
    hs_m: float
    tz_s: float
    tp_s: float
    from_deg: float
    """The mean direction that waves come from, clockwise from north."""


class ConditionPolar(_MaybeSimulated):
    """The charts of one loading condition. If they could not be computed, ``error`` says why."""

    name: str
    hydrostatics: Hydrostatics
    warnings: tuple[str, ...]
    error: str | None = None
    hs_m: tuple[float, ...]
    tz_s: tuple[float, ...]
    speed_kn: tuple[float, ...]
    heading_deg: tuple[float, ...]
    """Angles of encounter, or compass courses if the result has a ``sea``."""
    roll_deg: tuple[tuple[Chart, ...], ...] | None = None
    """By Hs and Tz. A capsize counts as 60."""
    worst_roll_deg: tuple[Chart, ...] | None = None
    """By Hs: the most over the periods that occur with it in the climate. None for a ``sea``."""
    exceedance: Chart | None = None
    """The share of the climate in which roll exceeds the limit, if it was asked for."""
    simulated: tuple[SimulatedChart, ...] | None = None
    """For each Hs, then each Tz, if the result has a ``simulation``."""


class Polar(CaseResult, _MaybeSimulated):
    """The result of `polar`."""

    kind: Literal["polar"] = "polar"
    roll_limit_deg: float
    encounter: Encounter
    long_crested: bool
    direct_excitation: bool
    sea: SeaSummary | None
    simulation: ChartSimulation | None = None
    conditions: tuple[ConditionPolar, ...]
