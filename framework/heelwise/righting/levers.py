"""GZ against wave height, crest position and heel, in waves as long as the ship."""

from dataclasses import dataclass

from heelwise.core.units import Floats


@dataclass(frozen=True, eq=False)
class WaveLevers:
    """A table of GZ, odd in heel and periodic in the crest's position."""

    wave_height_m: Floats
    """Ascending, from zero: the first wave is calm water."""
    heel_rad: Floats
    """Evenly spaced, from zero to 60 degrees."""
    gz_m: Floats
    """By wave, crest and heel. Of n crests, crest j lies j/n of a wave forward of amidships."""
    gm_m: Floats
    """By wave and crest."""
