"""Two zones that widen those of the circular."""

from pydantic import PositiveFloat

from heelwise.plugin import Check, Context, Sailing, Zone, zone
from heelwise_criteria.circ1228.guidance import Guidance, HighWaveGuidance


class Circ707(Guidance):
    """The marginal zone of the older MSC/Circ.707, as a caution."""

    name = "circ707"

    marginal_factor: PositiveFloat = 1.4
    """Knots, over the root of the length in metres."""

    @zone("marginal-surf-riding", "MSC/Circ.707", caution=True)
    def marginal_surf_riding(self, context: Context, sailing: Sailing) -> Zone:
        """Marginal surf-riding."""
        return self.running_faster_than(self.marginal_factor, context, sailing)


class JapaneseMinistry(HighWaveGuidance):
    """The notice of Japan's transport ministry to ferries and ro-ro ships (April 2010)."""

    name = "japan-mlit"

    high_wave_length_ratio: PositiveFloat = 0.6
    applies: bool = True
    """A case does not say whether the ship is a ferry, so the notice applies until this is off."""

    @zone("high-wave-attack", "Japan's transport ministry, notice of April 2010")
    def high_wave_attack(self, context: Context, sailing: Sailing) -> Zone | Check:
        """Successive high waves (Japan)."""
        if not self.applies:
            return Check.not_applicable("The case says that the notice does not apply.")
        return self.high_waves(context, sailing)
