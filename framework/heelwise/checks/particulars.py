"""What the case says about one loading condition. An input that it lacks is named."""

import math
from functools import cached_property

from heelwise.case.fittings import CrewPosition, Propeller, Resistance
from heelwise.case.schema import Case, Condition
from heelwise.core.errors import ComputationError, MissingInputError
from heelwise.core.units import GRAVITY_M_S2, KNOT_M_S
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.doubts import doubts_about, doubts_about_gm, doubts_about_range
from heelwise.floating.gz_curve import GzCurve
from heelwise.floating.heeling import Flooding, Heeling
from heelwise.floating.period import RollPeriod, natural_roll_period
from heelwise.floating.windage import WindProfile, doubts_about_windage, wind_profile

_LIGHT_DRAUGHT = 0.45


class Particulars:
    """Asking for what the case lacks makes the check ``not-assessed``."""

    def __init__(
        self,
        case: Case,
        condition: Condition,
        floating: FloatingCondition | MissingInputError | None,
        full_draught_m: float | None,
    ) -> None:
        self._case = case
        self._floating = floating if isinstance(floating, FloatingCondition) else None
        self._why_not_afloat = str(floating) if isinstance(floating, MissingInputError) else None
        self._full_draught_m = full_draught_m
        self._warnings = [self._why_not_afloat] if self._why_not_afloat else []
        if self._floating:
            self._warnings += [*doubts_about(self._floating), *doubts_about_range(self._floating)]
        elif condition.gm_m is not None:
            self._warnings += doubts_about_gm(condition.gm_m)
        self.ship = case.ship
        self.bilge_keels = case.bilge_keels
        self.condition = condition

    @property
    def floating(self) -> FloatingCondition:
        """Hydrostatics, GZ and GM. In a case with no hull, the check becomes ``not-assessed``."""
        if self._floating is None:
            raise MissingInputError(
                self._why_not_afloat or "This needs the hull: add [hull] with its file."
            )
        return self._floating

    @property
    def has_hull(self) -> bool:
        """Whether the case has ``[hull]``."""
        return self._floating is not None or self._why_not_afloat is not None

    @property
    def gm_m(self) -> float | None:
        """Corrected for free surfaces. None if the case has no hull and gives KG."""
        return self._floating.gm_m if self._floating else self.condition.gm_m

    @cached_property
    def roll_period(self) -> RollPeriod:
        """The natural period and its source. With no hull it comes from the main particulars."""
        if self.has_hull:
            return self.floating.roll_period
        condition, gm_m = self.condition, self.condition.gm_m
        if gm_m is None:
            if condition.roll_period_s is not None:
                return RollPeriod(condition.roll_period_s, "measured")
            raise MissingInputError(
                "This needs the roll period: give the condition roll_period_s, or gm_m in place "
                "of kg_m, or add [hull]."
            )
        if gm_m <= 0:
            raise ComputationError(f"A ship with GM {gm_m:.3f} m has no natural roll period.")
        if condition.roll_period_estimate == "is-code" and condition.draught_m is None:
            raise MissingInputError(
                "The IS Code's roll period needs the draught: give the condition draught_m in "
                "place of displacement_t, or roll_period_s, or add [hull]."
            )
        draught_m = condition.draught_m or 0.0
        period = natural_roll_period(self.ship, condition, gm_m, draught_m, self.ship.lpp_m)
        self._warnings += period.warnings
        return period

    @property
    def service_speed_m_s(self) -> float:
        """The ship's ``service_speed_kn``, in SI."""
        return self.ship.service_speed_kn * KNOT_M_S

    @property
    def full_draught_m(self) -> float:
        """As stated, or else that of the deepest condition."""
        if self._full_draught_m is None:
            raise MissingInputError("This needs the full-load draught: add ship.full_draught_m.")
        draught_m, depth_m = self._full_draught_m, self.ship.depth_m
        if self.ship.full_draught_m is None and draught_m < _LIGHT_DRAUGHT * depth_m:
            self.warn(
                f"The deepest condition, at {draught_m:.2f} m, stands in for the full load, but is "
                f"under {_LIGHT_DRAUGHT:.0%} of the depth. Add ship.full_draught_m."
            )
        return draught_m

    @property
    def froude_number(self) -> float:
        """At service speed."""
        return float(self.service_speed_m_s / (GRAVITY_M_S2 * self.ship.lpp_m) ** 0.5)

    @property
    def gz_curve(self) -> GzCurve:
        """GZ in calm water to 90 degrees, with its areas, slopes and crossings."""
        return self._heeling.gz_curve

    @cached_property
    def flooding(self) -> Flooding | None:
        """The flooding angle and its opening. None if no opening goes under by 90 degrees."""
        heeling, openings = self._heeling, self._case.openings
        if openings is None:
            self.warn(
                "The case states no openings, so no flooding angle cuts the GZ curve short, which "
                "may overrate stability. Add [[openings]], or openings = [] above the first table "
                "if there are none."
            )
        flooding = heeling.flooding(openings or ())
        if flooding and flooding.angle_rad == 0:
            self.warn(
                f"The opening '{flooding.opening}' is under water with the ship upright, so the "
                "flooding angle is 0. Check that its z_m is measured from the baseline."
            )
        return flooding

    @property
    def deck_edge_angle_rad(self) -> float:
        """The heel at which the deck edge amidships goes under, and 90 degrees at most."""
        ship = self.ship
        angle_rad = self._heeling.immersion_rad(ship.lpp_m / 2, ship.breadth_m / 2, ship.depth_m)
        return math.pi / 2 if angle_rad is None else angle_rad

    @cached_property
    def windage(self) -> WindProfile:
        """At this waterline, from the condition's own windage or else the ship's."""
        floating, own = self.floating, self.condition.windage
        if (stated := own or self._case.windage) is None:
            raise MissingInputError("This needs the side that the wind meets: add [windage].")
        place = f"the windage of the condition '{self.condition.name}'" if own else "windage"
        profile = wind_profile(stated, floating.upright, self.ship.lpp_m, place)
        self._warnings += doubts_about_windage(
            stated, profile, floating.upright.draught_m, floating.dry_side_m2
        )
        return profile

    @property
    def crew_positions(self) -> tuple[CrewPosition, ...]:
        """The high places where people may be. There is at least one."""
        if not self._case.crew_positions:
            raise MissingInputError(
                "This needs the high places for people: add [[crew_positions]]."
            )
        return self._case.crew_positions

    @property
    def resistance(self) -> Resistance:
        """The condition's own, or else the ship's."""
        if (resistance := self.condition.resistance or self._case.resistance) is None:
            raise MissingInputError("This needs the calm-water resistance: add [resistance].")
        return resistance

    @property
    def propeller(self) -> Propeller:
        """The case's ``[propeller]``."""
        if self._case.propeller is None:
            raise MissingInputError("This needs the propeller's thrust: add [propeller].")
        return self._case.propeller

    def warn(self, text: str) -> None:
        """Add a warning to this condition's result: the cause, value, threshold and remedy."""
        self._warnings.append(str(text))

    @property
    def _heeling(self) -> Heeling:
        return self.floating._heeling(self._case.numerics.heel_step_deg)
