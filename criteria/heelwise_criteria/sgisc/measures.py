"""Operational measures for a vulnerable condition: MSC.1/Circ.1627, chapter 4."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from heelwise.plugin import Check, Context, Criterion, Floats, Table, clause
from heelwise_criteria.sgisc.mode import Share, unstable

IS_CODE = ("is-code.general", "is-code.weather")


@dataclass(frozen=True, eq=False)
class Avoidance:
    """What simplified guidance tells the master to keep out of."""

    advice: str
    """One sentence, which begins "Avoid"."""
    share: Floats
    """By sea state: the share of speeds and headings, each uniform, to avoid."""
    details: dict[str, list[str] | Floats]
    """More columns for the table, by sea state."""
    doubt: str = ""
    """Why the working cannot be trusted here, if so. Such guidance does not pass."""


class AreaLimits(Criterion):
    """The one measure that every failure mode allows."""

    mode: ClassVar[str]
    """The name of the failure mode's own criterion."""
    passes_on = "any"
    limits_loading = False
    meanings = {  # noqa: RUF012
        "pass": "Acceptable for this mode with an operational measure.",
        "fail": "No measure that was assessed makes it acceptable.",
    }

    @clause("area", "MSC.1/Circ.1627, 4.2")
    def area(self, context: Context) -> Check:
        """Limits on area or season."""
        if settled := self.settled(context):
            return settled
        if not context.areas:
            return Check.not_assessed("This needs the seas of other areas: add [[areas]].")
        statuses = {name: there.verdict(self.mode) for name, there in context.areas.items()}
        columns: dict[str, list[str] | list[float | None]] = {"area": list(statuses)}
        for level in self._levels(context)[1:]:  # level 1 does not depend on the seas
            columns[level.rpartition(".")[2]] = [
                each.check(level).value for each in context.areas.values()
            ]
        table = Table("The mode in each area", {**columns, "verdict": list(statuses.values())})
        for there in context.areas.values():
            for warning in there.seaway.warnings:
                context.warn(warning)
        if passing := [name for name, status in statuses.items() if status == "pass"]:
            check = Check.passed(f"Not vulnerable in: {', '.join(passing)}.")
        elif "error" in statuses.values():
            check = Check.error("No area passes, and one could not be computed.")
        else:
            check = Check.failed("Vulnerable in every area given.")
        return check.showing(tables=[table])

    def settled(self, context: Context) -> Check | None:
        """The check when no measure is needed, or none can help or be judged."""
        match context.verdict(self.mode):
            case "pass":
                return Check.not_applicable(
                    "The condition is not vulnerable, and needs no measure."
                )
            case "not-applicable":
                return Check.not_applicable(
                    "The mode's rule does not cover this condition, so no measure is judged."
                )
            case "error":
                return Check.error(f"The verdict of {self.mode} could not be computed.")
        # Measures repeat level 2, so they lack whatever it lacks.
        for level in self._levels(context):
            if (check := context.check(level)).status == "not-assessed":
                return Check.not_assessed(check.reason)
        if context.has_hull and "fail" in map(context.verdict, IS_CODE):
            context.warn(
                "This condition fails the IS Code, which no operational measure makes up for. "
                "Change the loading."
            )
        return unstable(context)

    def _levels(self, context: Context) -> list[str]:
        return [each.id for each in context.criterion(self.mode).clauses() if not each.on_request]


class Measures(AreaLimits):
    """The measures for a mode that the master can act against."""

    most_time_avoided: Share = 0.2

    @abstractmethod
    def avoidance(self, context: Context) -> Avoidance:
        """The mode's simplified guidance."""

    @clause("max-hs", "MSC.1/Circ.1627, 4.3")
    def maximum_hs(self, context: Context) -> Check:
        """A maximum significant wave height."""
        if settled := self.settled(context):
            return settled
        seas = context.seaway.sea_states
        classes_m = np.unique(seas.hs_m)
        # A class reaches half way to the next.
        for hs_m, top_m in zip(classes_m[-2::-1], _middles(classes_m)[::-1], strict=True):
            match context.up_to_hs(hs_m).verdict(self.mode):
                case "error":
                    return Check.error(f"{self.mode} could not be computed up to Hs {top_m:g} m.")
                case "pass":
                    share = seas.weight[seas.hs_m > hs_m].sum()
                    reason = (
                        f"Not vulnerable in the climate '{context.seaway.climate.name}' cut at Hs "
                        f"{top_m:g} m; seas are higher {share:.1%} of the time. Other waters have "
                        "another maximum."
                    )
                    check = Check.at_most(share, self.most_time_avoided, reason=reason)
                    return check.showing({"maximum_hs_m": top_m})
        return Check.failed("Vulnerable even in the lowest seas of the climate.")

    @clause("guidance", "MSC.1/Circ.1627, 4.5")
    def guidance(self, context: Context) -> Check:
        """Simplified guidance: share of time to avoid."""
        if settled := self.settled(context):
            return settled
        seas, avoid = context.seaway.sea_states, self.avoidance(context)
        columns = {"hs_m": seas.hs_m, "tz_s": seas.tz_s, "weight": seas.weight}
        rows = np.flatnonzero(avoid.share)
        table = Table(
            "The sea states with something to avoid",
            {
                name: np.asarray(column)[rows]
                for name, column in {
                    **columns,
                    "share_to_avoid": avoid.share,
                    **avoid.details,
                }.items()
            },
        )
        check = Check.at_most(
            float(seas.weight @ avoid.share), self.most_time_avoided, reason=avoid.advice
        )
        return check.provided(not avoid.doubt, avoid.doubt).showing(tables=[table])


def _middles(values: Floats) -> Floats:
    return (values[1:] + values[:-1]) / 2
