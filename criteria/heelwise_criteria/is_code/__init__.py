"""The IMO 2008 Intact Stability Code, part A, chapter 2."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.is_code.general import General
from heelwise_criteria.is_code.weather import Weather


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    # Two verdicts: a case without windage gets an answer on 2.2, and none claims the whole Code.
    return [General, Weather]
