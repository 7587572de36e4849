"""Which checks a task runs, and which criteria its provenance names."""

from collections.abc import Sequence

from heelwise.checks.criterion import Criterion
from heelwise.core.errors import InputError
from heelwise.core.inputs import as_list
from heelwise.tasks.study import Study


def chosen_checks(study: Study, only: Sequence[str] | None) -> list[tuple[Criterion, list[str]]]:
    """Criteria with the ids that ``only`` picks or, if it is None, that the case's list does."""
    if only is not None:
        return study.rulebook.select(as_list(only))
    try:
        return study.rulebook.select(study.case.assess.only)
    except InputError as error:
        raise error.at(study.case.source, "assess.only") from None


def criteria_behind(study: Study, chosen: Sequence[tuple[Criterion, list[str]]]) -> list[Criterion]:
    """A rule may call on one that was not chosen, so those that the case sets up count too."""
    names = {criterion.name for criterion, _ in chosen} | study.case.criteria.keys()
    return [
        criterion
        for criterion in study.rulebook.criteria
        if criterion.name in names and not all(each.is_zone for each in criterion.clauses())
    ]
