"""Evidence for ClassNK's notations on preventive measures against parametric roll."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.prpm.rule import Prpm


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return [Prpm]
