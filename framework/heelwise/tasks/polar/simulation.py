"""Probabilistic charts: how often simulated roll passes the limit, beside the simplified charts."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import Annotated

import numpy as np
from pydantic import Field

from heelwise.checks.context import Context
from heelwise.core.errors import InputError
from heelwise.core.inputs import Input
from heelwise.core.provider import blaming
from heelwise.core.units import KNOT_M_S, Integers
from heelwise.roll.irregular.trials import FailureLevels, Trial
from heelwise.seas.spectrum import Spectrum
from heelwise.tasks.polar.results import ChartSimulation, ConditionPolar, SimulatedChart
from heelwise.tasks.polar.rounds import CONFIDENCE, Plan, settle
from heelwise.tasks.polar.seas import ChartedSeas
from heelwise.tasks.study import Study

_HOUR_S = 3600.0
_MOST_POINTS = 100_000


class SimulationRequest(Input):
    hours: Annotated[float, Field(ge=0.1, le=100_000)] = 100.0
    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    acceptable_rate_per_h: Annotated[float, Field(ge=1e-4, le=20)] = 0.5


class ChartSimulator:
    """Simulates the same seas, speeds and headings for each loading condition."""

    def __init__(
        self,
        study: Study,
        seas: ChartedSeas,
        speeds_kn: Sequence[float],
        headings_deg: Sequence[float],
        request: SimulationRequest,
        long_crested: bool,
    ) -> None:
        solver = study.irregular_solver
        if long_crested != getattr(solver, "long_crested", False):
            raise InputError(
                "one of the two charts would have a long-crested sea and the other not",
                "Give both --long-crested and the irregular solver's long_crested, or neither",
                place="models.irregular_solver",
            )
        if not all(seas.hs_m):
            raise InputError("a flat calm has no waves to simulate", "Leave 0 out of --hs")
        self._seas = list(product(seas.hs_m, seas.tz_s))
        if (count := len(self._seas) * len(speeds_kn) * len(headings_deg)) > _MOST_POINTS:
            raise InputError(
                f"the charts would simulate {count:,} points a condition, over {_MOST_POINTS:,}",
                "Ask for fewer sea states, speeds or headings at a time",
            )
        self._plan = Plan.of(request.acceptable_rate_per_h / _HOUR_S, request.hours * _HOUR_S)
        self.settings = ChartSimulation(
            **dict(request),
            confidence=CONFIDENCE,
            looks_h=[look_s / _HOUR_S for look_s in self._plan.looks_s],
            solver=solver.name,
            degrees_of_freedom=solver.degrees_of_freedom,
            scope=solver.scope,
            direct_excitation=getattr(solver, "direct_excitation", None),
            estimate=bool(solver.missing_motions),
            mirrored=all(_is_symmetric(study.spectrum, *sea) for sea in self._seas),
            speed_kn=speeds_kn,
            heading_deg=headings_deg,
        )

    def charts(self, context: Context, simplified: ConditionPolar) -> tuple[SimulatedChart, ...]:
        """For each Hs and Tz. The simplified charts hold all the speeds and headings simulated."""
        settings, limit_deg = self.settings, context.ship.roll_limit_deg
        points, places = self._points()
        levels = FailureLevels(math.radians(limit_deg))
        tally = settle(
            points, self._plan, partial(context.simulate, levels=levels, seed=settings.seed)
        )
        rows = [simplified.speed_kn.index(each) for each in settings.speed_kn]
        columns = [simplified.heading_deg.index(each) for each in settings.heading_deg]
        roll_deg = np.array(simplified.roll_deg)[:, :, rows][..., columns].reshape(places.shape)
        verdicts, avoided = tally.verdicts[places], roll_deg > limit_deg
        safe, dangerous = verdicts == "safe", verdicts == "dangerous"
        tables = {
            "failures": tally.failures[places],
            "hours": tally.time_s[places] / _HOUR_S,
            "rate_per_h": _HOUR_S * (tally.failures / tally.time_s)[places],
            "rate_bounds_per_h": _HOUR_S * np.stack(tally.bounds_per_s, axis=-1)[places],
            "verdict": verdicts,
            "simplified_roll_deg": roll_deg,
            "comparison": np.select(
                [safe & avoided, safe, dangerous & avoided, dangerous],
                ["too-cautious", "both-safe", "both-dangerous", "not-cautious-enough"],
                "open",
            ),
        }
        return tuple(
            SimulatedChart(
                hs_m=hs_m,
                tz_s=tz_s,
                points_simulated=len(own := np.unique(places[sea])),
                hours_simulated=tally.time_s[own].sum() / _HOUR_S,
                **{name: table[sea].tolist() for name, table in tables.items()},
            )
            for sea, (hs_m, tz_s) in enumerate(self._seas)
        )

    @property
    def warnings(self) -> list[str]:
        if (needed_h := self._plan.least_safe_s / _HOUR_S) <= self.settings.hours:
            return []
        return [
            f"{self.settings.hours:g} hours are too few to show a rate of at most "
            f"{self.settings.acceptable_rate_per_h:g} an hour, so safe points stay open. "
            f"Give --hours {math.ceil(needed_h)} or more."
        ]

    def _points(self) -> tuple[list[Trial], Integers]:
        """The distinct points, and the one that serves each sea, speed and heading."""
        settings = self.settings
        angles_deg = np.mod(settings.heading_deg, 360)
        if settings.mirrored:
            angles_deg = np.minimum(angles_deg, 360 - angles_deg)
        angles_rad = np.radians(angles_deg.round(6)).tolist()
        numbers: dict[Trial, int] = {}
        speeds_m_s = [speed_kn * KNOT_M_S for speed_kn in settings.speed_kn]
        places = [
            numbers.setdefault(Trial(hs_m, tz_s, angle_rad, speed_m_s, 0.0), len(numbers))
            for (hs_m, tz_s), speed_m_s, angle_rad in product(self._seas, speeds_m_s, angles_rad)
        ]
        return list(numbers), np.reshape(places, (len(self._seas), -1, len(angles_rad)))


def _is_symmetric(spectrum: Spectrum, hs_m: float, tz_s: float) -> bool:
    """Whether the sea is the same to each side of its main direction. With a swell it is not."""
    frequency_rad_s, direction_rad = np.geomspace(0.1, 6, 120), np.radians(np.arange(-179, 180, 2))
    with blaming(spectrum):
        density = spectrum.directional_density(hs_m, tz_s, frequency_rad_s, direction_rad)
        return bool(np.allclose(density, density[:, ::-1], rtol=0, atol=1e-6 * density.max()))
