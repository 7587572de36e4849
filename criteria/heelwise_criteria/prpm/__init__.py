from heelwise.plugin import Criterion, hookimpl


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return []
