"""The protocol of a sea that is there now: measured, forecast or described."""

from abc import abstractmethod
from dataclasses import dataclass
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.units import Floats
from heelwise.seas.spectrum import Spectrum


@dataclass(frozen=True, eq=False)
class DirectionalSpectrum:
    """Wave energy by frequency and compass direction, on any grid and in any order.

    Each value holds half way to its neighbours. There is no energy beyond the grid.
    """

    frequency_rad_s: Floats
    from_rad: Floats
    """Where waves come from, clockwise from north."""
    density: Floats
    """In m2 s/rad2, by frequency and direction."""
    label: str = ""
    """What users know this sea by, such as its station and time."""
    warnings: tuple[str, ...] = ()
    files: tuple[Path, ...] = ()
    """Files that were read besides those that the options name. Results carry their hashes."""


class ObservedSpectrum(Spectrum):
    """A spectrum that sets its own height, period and compass direction."""

    has_free_period = False

    @abstractmethod
    def observe(self) -> DirectionalSpectrum:
        """The sea."""

    @classmethod
    def recognises(cls, path: Path) -> bool:
        """Whether a file given as the sea is this provider's, to be passed as its ``file``."""
        return False

    def density(self, hs_m: float, tz_s: float, frequency_rad_s: Floats) -> Floats:
        raise InputError(
            f"the spectrum '{self.name}' is one sea with its own height, period and direction, "
            "so it cannot stand for other sea states, such as the cells of a scatter table",
            "Choose a spectrum that takes a height and a period, and give this one with --sea",
            place="models.spectrum",
        )
