from heelwise.plugin import Criterion

CRITERIA: list[type[Criterion]] = []
