"""IMO's guidance to the master in heavy weather (MSC.1/Circ.1228), and its two relatives."""

from heelwise.plugin import Criterion, hookimpl
from heelwise_criteria.circ1228.relatives import Circ707, JapaneseMinistry
from heelwise_criteria.circ1228.rule import Circ1228


@hookimpl
def heelwise_criteria() -> list[type[Criterion]]:
    return [Circ1228, Circ707, JapaneseMinistry]
