"""One ship's share of a sweep: its pieces of work, and the rows that they make."""

from collections.abc import Sequence
from functools import cached_property

from heelwise.case.schema import Condition
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import Hydrostatics, head_of
from heelwise.tasks.selection import chosen_checks, criteria_behind
from heelwise.tasks.simulate.results import SolverScope
from heelwise.tasks.study import Study
from heelwise.tasks.sweep.grid import Request, Sailing, loadings_of, seas_of
from heelwise.tasks.sweep.pieces import Checking, Found, Rolling, RuleSets, do_piece, rolling_pieces
from heelwise.tasks.sweep.results import Row, SweptPoint, SweptShip
from heelwise.tasks.sweep.seas import Cells

_OF_A_LOADING = ("draught_m", "trim_m", "displacement_t", "kg_m", "gm_m", "roll_period_s")
_DECIMALS = 6
"""Enough to be exact, and few enough that a KG given as 12.3 can be looked up as 12.3."""


class ShipPlan:
    """Checks the ship's part of the request and sizes it, with no long work."""

    def __init__(
        self,
        study: Study,
        label: str,
        request: Request,
        only: Sequence[str] | None,
        condition: str | None,
    ) -> None:
        self.study = study
        self._label = label
        self._request = request
        self._condition = condition
        self._chosen = chosen = chosen_checks(study, only)
        self.seas = seas_of(study, request)
        # Asked for now, so that a faulty scatter table is refused now.
        self._of_seas = (*study.seaway.warnings, *self.seas.warnings)
        self.points = request.count_loadings(len(study.conditions(condition)))
        methods = 2 if request.hours else 1
        self.rows_a_point = sum(len(ids) + 1 for _, ids in chosen) + methods * len(self.seas)

    def loadings(self) -> list[Condition]:
        return loadings_of(self.study, self._request, self._condition)

    def pieces(self, loading: Condition) -> list[Checking | Rolling]:
        hours, seed = self._request.hours, self._request.seed or 0
        checking = Checking(loading, self._rule_sets(slow=False))
        return [checking, *rolling_pieces(loading, self._sailings, hours, seed)]

    def finish(
        self, number: int, loading: Condition, found: Sequence[Found]
    ) -> tuple[SweptPoint, list[Row]]:
        """The point and its rows, from what its `pieces` found."""
        if slow := self._rule_sets(slow=True):
            # As one piece, level 3 would keep one core busy for minutes and be lost whole. Run
            # from here, it shares out and saves its own simulations.
            found = [found[0], do_piece(self.study, Checking(loading, slow)), *found[1:]]
        hull, hydrostatics = self.study.hull, found[0].hydrostatics
        warnings = sorted({warning for each in found for warning in each.warnings})
        point = SweptPoint(
            ship=self._label,
            condition=loading.name,
            hydrostatics=hydrostatics,
            warnings=(*(hull.warnings if hull else ()), *warnings, *self._of_seas),
        )
        place: Cells = {"ship": self._label, "point": number, "condition": loading.name}
        place |= _figures_of(hydrostatics or loading)
        return point, [Row(**place, **cells) for each in found for cells in each.rows]

    def head(self) -> SweptShip:
        study = self.study
        return SweptShip(
            **head_of(study, provenance_of(study, criteria_behind(study, self._chosen))),
            label=self._label,
            simulated_by=SolverScope.of(study.irregular_solver) if self._request.hours else None,
        )

    @cached_property
    def _sailings(self) -> tuple[Sailing, ...]:
        return tuple(self.seas)

    def _rule_sets(self, slow: bool) -> RuleSets:
        clauses = self.study.rulebook.clauses
        return tuple(
            (criterion.name, tuple(ids))
            for criterion, ids in self._chosen
            if any(clauses[id][1].on_request for id in ids) == slow
        )


def _figures_of(source: Hydrostatics | Condition) -> dict[str, float | None]:
    """A point that is not afloat is known by what was asked of it."""
    figures = {name: getattr(source, name) for name in _OF_A_LOADING}
    return {name: each and round(each, _DECIMALS) + 0.0 for name, each in figures.items()}
