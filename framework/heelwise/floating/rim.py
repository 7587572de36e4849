"""Keeping water below the top of a hull that lacks its topsides."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from heelwise.core.errors import MissingInputError
from heelwise.core.units import Floats
from heelwise.hull.stations import Hull
from heelwise.hull.survey.lid import ROUNDING, Lid, top_amidships_m

_JUST_BELOW = 1e-6
"""Of the rounding allowed."""
_LOW_DECK, _LOW_CUT = 0.03, 0.15
"""Freeboard over the height of the top, under which the top may well be a waterline."""


@lru_cache(maxsize=2)
def lid_of(hull: Hull) -> Lid:
    return Lid(hull)


@lru_cache(maxsize=2)
def _top_m(hull: Hull) -> float:
    return top_amidships_m(hull)


def missing_topsides(hull: Hull, need: str) -> MissingInputError:
    """``need`` is a clause that says what calls for them."""
    return MissingInputError(
        f"This needs the topsides: the hull ends at {lid_of(hull).top_m:.4g} m, and {need}. Give "
        "the hull up to its deck, or set wall_sides = true in [hull] to assume vertical sides."
    )


def below_rim_m(hull: Hull, water_m: Floats) -> Floats:
    """Upright water by station and waterline. At the rim it is put just below, for a waterplane."""
    if not hull.lacks_topsides:
        return water_m
    lid = lid_of(hull)
    rim_m = lid.rim_m()[:, None]
    if (over := water_m > rim_m + lid.rounding_m).any():
        raise missing_topsides(hull, f"the water would stand at {water_m[over].max():.4g} m")
    return np.minimum(water_m, rim_m - _JUST_BELOW * lid.rounding_m)


def doubts_about_deck(hull: Hull, draught_m: float) -> Iterator[str]:
    """A depth copied from a file that ends near the waterline makes a deck of its top."""
    top_m = _top_m(hull)
    freeboard_m = top_m - draught_m
    if hull.lacks_topsides or freeboard_m >= _LOW_CUT * top_m:
        return
    # Sections are closed by their importer, so only a dead level top shows that they were cut.
    is_level = hull.edges_m[:, 1].max() <= (1 + ROUNDING) * top_m
    share = _LOW_CUT if hull.top_was_open or is_level else _LOW_DECK
    if freeboard_m < share * top_m:
        yield (
            f"The hull's top at {top_m:.4g} m counts as a watertight deck, but is only "
            f"{freeboard_m:.2f} m above the water (under {share:.0%} of its height). If the file "
            "ends short of the deck, give the ship's real depth_m, and the whole hull or "
            "wall_sides = true in [hull]."
        )
