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

    def select(self, only: Sequence[str], zones: bool = False) -> list[tuple[Criterion, list[str]]]:
        """The criteria and check ids that begin with any of ``only``, or all if it is empty.

        They are those that judge a loading condition or, with ``zones``, a sailing situation.
        """
        for prefix in only:
            kinds = {each.is_zone for _, each in self.clauses.values() if _matches(each, prefix)}
            if kinds and zones not in kinds:
                judged = "a loading condition" if zones else "one speed, heading and sea"
                command = "assess" if zones else "advise"
                raise InputError(f"'{prefix}' judges {judged}", f"Run it with `heelwise {command}`")
            if not kinds:
                known = [*self.clauses, *(criterion.name for criterion in self.criteria)]
                raise InputError(
                    f"no check has an id that begins '{prefix}'", suggest(prefix, known)
                )
        chosen = []
        for criterion in self.criteria:
            ids = [
                clause.id
                for clause in criterion.clauses()
                if clause.is_zone == zones
                and any(_matches(clause, prefix) for prefix in only or [""])
            ]
            if ids:
                chosen.append((criterion, ids))
        if not chosen:
            raise InputError("no criterion is installed", "Install Heelwise again, or add a plugin")
        return chosen


def _matches(clause: Clause, prefix: str) -> bool:
    return clause.id == prefix if clause.on_request else clause.id.startswith(prefix)
