"""The protocol of a wave climate."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Literal

from heelwise.core.provider import Provider
from heelwise.core.units import Floats
from heelwise.seas.spectrum import Spectrum

PeriodKind = Literal["tz", "t01", "tp", "te"]
"""The zero-crossing, mean, peak or energy period."""


@dataclass(frozen=True, eq=False)
class ScatterTable:
    """How often each sea state occurs."""

    hs_m: Floats
    period_s: Floats
    period_kind: PeriodKind
    occurrences: Floats
    """By Hs and period, in any unit: counts, percent or shares."""
    warnings: tuple[str, ...] = ()


class Climate(Provider):
    """Gives the sea states of a sea area."""

    kind = "climate"

    @abstractmethod
    def scatter_table(self) -> ScatterTable:
        """The sea states, each at the middle of its class."""

    def cautions(self, spectrum: Spectrum) -> tuple[str, ...]:
        """Warnings about using this climate with this spectrum."""
        return ()
