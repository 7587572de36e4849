"""The reserve freeboard of small craft."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.small_craft.rule import SmallCraft


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return [SmallCraft]
