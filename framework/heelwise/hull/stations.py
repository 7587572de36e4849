"""A hull as the hydrostatics see it: sections, and the stations that sum them along the ship."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heelwise.core.units import Floats, Integers


@dataclass(frozen=True, eq=False)
class Hull:
    """A closed hull in ship axes and metres.

    An integral along the ship is the sum over stations of ``station_length_m`` times the value for
    the station's section. A mesh is cut once a station. An offset table has few sections, so a
    place between two of them is two stations, one for each neighbour, which share its length.
    """

    section_x_m: Floats
    """Ascending."""
    edges_m: Floats
    """Rows of y0, z0, y1, z1. The solid lies to the left of each edge, with y right and z up."""
    first_edge: Integers
    """Section i owns ``edges_m[first_edge[i]:first_edge[i + 1]]``, which may be none."""
    station_x_m: Floats
    """Ascending."""
    station_length_m: Floats
    station_section: Integers
    repairs: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    top_was_open: bool = False
    """Whether the file had no deck, so that the top is a lid of the repairs' making."""
    lacks_topsides: bool = False
    """Whether the ship goes on above the top, so that water reaching it gives no result."""

    @cached_property
    def places(self) -> tuple[Floats, Integers]:
        """The distinct x of the stations, and which of them each station has."""
        return np.unique(self.station_x_m, return_inverse=True)

    @property
    def section_length_m(self) -> Floats:
        """The length of ship that each section stands for, over all its stations."""
        lengths_m = np.bincount(self.station_section, self.station_length_m, len(self.section_x_m))
        return lengths_m.astype(np.float64)
