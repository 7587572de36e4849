"""The three kinds of measure in ClassNK's guidelines of February 2023.

ClassNK's detailed requirements were not at hand, so the yardsticks are this project's own. Each
judges the ship as a whole, and reads the same in every loading condition.
"""

from collections.abc import Sequence
from typing import Annotated, cast

from pydantic import Field

from heelwise.plugin import Check, Context, Criterion, Table, clause
from heelwise_criteria.prpm import device, operation
from heelwise_criteria.sgisc.measures import IS_CODE
from heelwise_criteria.sgisc.mode import unstable
from heelwise_criteria.sgisc.parametric_roll.rule import ParametricRoll

ROLL = "sgisc.parametric-roll"
OTHER_MODES = ("sgisc.dead-ship", "sgisc.acceleration", "sgisc.pure-loss", "sgisc.surf-riding")
GUIDELINES = "ClassNK PRPM({}), by Heelwise's own yardstick"


class Prpm(Criterion):
    """Evidence for ClassNK's PRPM notations."""

    name = "prpm"
    passes_on = "any"
    limits_loading = False
    meanings = {"pass": "There is evidence to apply with; only ClassNK grants a notation."}  # noqa: RUF012

    design_checks: Annotated[tuple[str, ...], Field(min_length=1)] = (
        f"{ROLL}.l1",
        f"{ROLL}.c1",
        f"{ROLL}.c2",
    )
    """Every condition must pass one of these."""
    device_check: str = f"{ROLL}.c2"
    most_time_avoided: Annotated[float, Field(ge=0, lt=1)] = 0.2

    @clause("design", GUIDELINES.format("Design"))
    def by_design(self, context: Context) -> Check:
        """PRPM(Design): number of vulnerable loading conditions."""
        ship = context.conditions
        names = [each.condition.name for each in ship]
        checks = [[each.check(id) for id in self.design_checks] for each in ship]
        levels = [
            ", ".join(c.id.rpartition(".")[2] for c in own if c.status == "pass") for own in checks
        ]
        uncleared = [own for own, passed in zip(checks, levels, strict=True) if not passed]
        if unknown := _unknown([check for own in uncleared for check in own]):
            return unknown
        failing = [name for name, passed in zip(names, levels, strict=True) if not passed]
        reason = f"Vulnerable: {', '.join(failing)}." if failing else "Every condition passes."
        columns = {
            "condition": names,
            "parametric_roll_passes": [each or "none" for each in levels],
        }
        for mode in OTHER_MODES:
            columns[mode.removeprefix("sgisc.")] = [each.verdict(mode) for each in ship]
        return Check.at_most(len(failing), 0, reason=reason).showing(
            tables=[Table("Each loading condition", columns)]
        )

    @clause("device", GUIDELINES.format("Device"))
    def by_device(self, context: Context) -> Check:
        """PRPM(Device): C2 passes in every condition with the device working."""
        ship = context.conditions
        if context.has_devices and (failure := _unstable(ship)):
            return failure
        checks = [each.with_devices().check(self.device_check) for each in ship]
        if unknown := _unknown(checks):
            return unknown
        worst, where = min(zip(checks, ship, strict=True), key=lambda pair: _standing(pair[0]))
        reason = f"With the device working, '{where.condition.name}' is the worst. {worst.reason}"
        for code in IS_CODE:
            if context.with_devices().verdict(code) == "fail" != context.verdict(code):
                context.warn(
                    f"With the device working, this condition fails {code}. Lower G, or leave the "
                    "device out of use in it."
                )
        bare = {"reason": reason, "values": {}, "tables": (), "plots": ()}
        return worst.model_copy(update=bare).showing(
            context.device_values,
            [device.comparison(ship, self.device_check)],
            device.plots(context),
        )

    @clause("operation", GUIDELINES.format("Operation"))
    def by_operation(self, context: Context) -> Check:
        """PRPM(Operation): share of time that the polar charts say to avoid."""
        ship = context.conditions
        names = [each.condition.name for each in ship]
        if failure := _unstable(ship):
            return failure
        charts = [operation.time_to_avoid(each, self.most_time_avoided) for each in ship]
        shares = [each.share for each in charts]
        worst = names[shares.index(max(shares))]
        found = f"The charts of '{worst}' close the most." if max(shares) else "Nothing is closed."
        reason = f"{found} `heelwise polar --out` makes the booklet."
        table = Table("Each loading condition", {"condition": names, "share_to_avoid": shares})
        own = operation.time_to_avoid(context, self.most_time_avoided)
        roll = cast(ParametricRoll, context.criterion(ROLL))
        doubt = max(map(roll.doubt_about_roll, ship))
        check = Check.at_most(max(shares), self.most_time_avoided, reason=reason)
        return check.provided(not doubt, doubt).showing(
            {"roll_limit_deg": context.ship.roll_limit_deg}, [table], own.plots()
        )


def _unstable(ship: Sequence[Context]) -> Check | None:
    names = [each.condition.name for each in ship if unstable(each)]
    reason = f"No measure helps a ship that is unstable in calm water: {', '.join(names)}."
    return Check.failed(reason) if names else None


def _unknown(checks: list[Check]) -> Check | None:
    """What one condition could not tell, the ship as a whole cannot."""
    for check in checks:
        if check.status == "error":
            return Check.error(f"{check.id} could not be computed. {check.reason}")
    for check in checks:
        if check.status == "not-assessed":
            return Check.not_assessed(check.reason)
    return None


def _standing(check: Check) -> tuple[bool, float]:
    return check.status != "fail", float("-inf") if check.margin is None else check.margin
