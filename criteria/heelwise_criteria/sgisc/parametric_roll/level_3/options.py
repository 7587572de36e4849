"""The options of level 3."""

from typing import Annotated, Literal

from pydantic import Field, PositiveFloat

from heelwise.plugin import Criterion

Method = Literal["full", "probabilistic", "deterministic"]

HOUR_S = 3600.0
RUN_H = 3
"""The deterministic criterion takes the maximum of each run of this length."""
PROBABILISTIC_DENSITY_PER_M_S = 1e-5
DETERMINISTIC_DENSITY_PER_M_S = 7e-5

Hours = Annotated[float, Field(ge=0.01, le=10_000)]


class Level3Options(Criterion):
    """What level 3 adds to the options of a failure mode."""

    l3_criteria: Annotated[tuple[Method, ...], Field(min_length=1)] = (
        "full",
        "probabilistic",
        "deterministic",
    )
    l3_seed: Annotated[int, Field(ge=0, lt=2**32)] = 0
    l3_failure_roll_deg: Annotated[float, Field(gt=0, le=60)] = 40.0
    """The solver's table of GZ ends at 60 degrees."""
    l3_failure_acceleration_m_s2: PositiveFloat = 9.81
    l3_most_failures: Annotated[int, Field(ge=3, le=1_000_000)] = 30
    """A situation stops after this many. With under three, its rate would have no variance."""

    l3_full_limit_per_s: PositiveFloat = 2.6e-8
    l3_full_hours: Hours = 10.0
    l3_speeds: Annotated[int, Field(ge=2, le=51)] = 6
    l3_headings: Annotated[int, Field(ge=2, le=73)] = 13
    l3_least_growth: Annotated[float, Field(ge=0, le=6)] | Literal["none"] = 2.0
    """Where no failure was seen, the rate is taken to grow at least as Hs to this power."""

    l3_probabilistic_limit_per_s: PositiveFloat = 1 / (2 * HOUR_S)
    l3_probabilistic_hours: Hours = 50.0
    l3_probabilistic_density_per_m_s: PositiveFloat = PROBABILISTIC_DENSITY_PER_M_S

    l3_deterministic_limit: Annotated[float, Field(gt=0, lt=1)] = 0.5
    """As a share of the failure level."""
    l3_deterministic_hours: Annotated[int, Field(ge=RUN_H, le=3000, multiple_of=RUN_H)] = 15
    l3_deterministic_density_per_m_s: PositiveFloat = DETERMINISTIC_DENSITY_PER_M_S
