"""Help for testing plugins."""

from collections.abc import Iterable

from heelwise.case.schema import Case
from heelwise.checks.context import Context
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.study import Study

__all__ = ["context"]


def context(
    case: Case, condition: str | None = None, *, plugins: Iterable[PluginSource] = ()
) -> Context:
    """What a criterion is given for the named loading condition, or for the first.

    Call a clause on it directly, and a fault shows its traceback.
    """
    study = Study(case, plugins)
    return study.context(study.conditions(condition)[0])
