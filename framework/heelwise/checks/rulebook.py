"""The criteria in force, and choosing among their clauses."""

from collections.abc import Iterable, Sequence

from heelwise.checks.criterion import Clause, Criterion
from heelwise.core.errors import InputError, suggest


class Rulebook:
    """Every criterion, with its options, by the ids of its clauses."""

    def __init__(self, criteria: Iterable[Criterion]) -> None:
        self.criteria = list(criteria)
        self.clauses: dict[str, tuple[Criterion, Clause]] = {
            clause.id: (criterion, clause)
            for criterion in self.criteria
            for clause in criterion.clauses()
        }

    def select(self, only: Sequence[str]) -> list[tuple[Criterion, list[str]]]:
        """The criteria and check ids that begin with any of ``only``, or all if it is empty."""
        for prefix in only:
            if not any(_matches(clause, prefix) for _, clause in self.clauses.values()):
                known = [*self.clauses, *(criterion.name for criterion in self.criteria)]
                raise InputError(
                    f"no check has an id that begins '{prefix}'", suggest(prefix, known)
                )
        chosen = []
        for criterion in self.criteria:
            ids = [
                clause.id
                for clause in criterion.clauses()
                if any(_matches(clause, prefix) for prefix in only or [""])
            ]
            if ids:
                chosen.append((criterion, ids))
        if not chosen:
            raise InputError("no criterion is installed", "Install Heelwise again, or add a plugin")
        return chosen


def _matches(clause: Clause, prefix: str) -> bool:
    return clause.id == prefix if clause.on_request else clause.id.startswith(prefix)
