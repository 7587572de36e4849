"""Balancing a hull in heel and in waves, on tables that all its loading conditions share."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from heelwise.core.compiling import in_parallel
from heelwise.core.errors import ComputationError
from heelwise.core.units import Floats
from heelwise.floating.rim import lid_of, missing_topsides
from heelwise.floating.upright import immersed_sections
from heelwise.hull.stations import Hull

_CACHED_SECTIONS = 60_000
"""About 120 MB of tables."""
_STATIONS_A_WAVE = 4
"""With fewer, the stations would see another, longer wave."""
_SHORT_OF_BRIMFUL = 1 - 1e-4


@dataclass(frozen=True)
class Load:
    """What the hull carries, and a guess of its upright waterline."""

    volume_m3: float
    lcg_m: float
    kg_m: float
    draught_m: float
    trim_m: float


@dataclass(frozen=True, eq=False)
class Waves:
    """Regular waves along the ship, as flat arrays. A crest's place is forward of amidships."""

    height_m: Floats
    length_m: Floats
    crest_m: Floats
    shape: tuple[int, ...]

    @classmethod
    def of(cls, height_m: ArrayLike, length_m: ArrayLike, crest_m: ArrayLike) -> "Waves":
        """Broadcast the three against each other."""
        height, length, crest = np.broadcast_arrays(height_m, length_m, crest_m)
        if not (np.isfinite([height, length, crest]).all() and (length > 0).all()):
            raise ValueError("a wave needs a finite height and crest, and a positive length")
        flat = np.array([height, length, crest], dtype=float).reshape(3, -1)
        return cls(flat[0], flat[1], flat[2], height.shape)

    def describe(self, index: int) -> str:
        if self.height_m[index] == 0:
            return "calm water"
        return (
            f"a wave {self.height_m[index]:.3g} m high and {self.length_m[index]:.4g} m long with "
            f"its crest {self.crest_m[index]:.4g} m forward of amidships"
        )


@dataclass(frozen=True, eq=False)
class Balances:
    """By wave and heel, in axes that turn with the heel: the water's mean plane, and buoyancy."""

    level_m: Floats
    slope: Floats
    kn_m: Floats
    buoyancy_height_m: Floats


class Buoyancy:
    """A hull, with each heel's table of its sections made once."""

    def __init__(self, hull: Hull, lpp_m: float) -> None:
        from heelwise.floating.kernels import Table, tabulate

        self.hull = hull
        self.lpp_m = lpp_m
        self.x_m = hull.station_x_m - lpp_m / 2
        """Of each station, forward of amidships."""

        @lru_cache(maxsize=max(_CACHED_SECTIONS // len(hull.section_x_m), 1))
        def table(heel_rad: float) -> tuple[Table, Floats]:
            return tabulate(hull.edges_m, hull.first_edge, heel_rad)

        self._table = table
        self._heels_seen: set[float] = set()
        self._to_deck: dict[float, tuple[float, float]] = {}

    @property
    def shortest_wave_m(self) -> float:
        """The shortest wave that the stations resolve."""
        return _STATIONS_A_WAVE * float(np.ptp(self.x_m)) / len(np.unique(self.x_m))

    def immersed_to_deck(self, depth_m: float) -> tuple[float, float]:
        """The deck's least height, and the volume below it. A hull may end short of its depth."""
        if depth_m not in self._to_deck:
            hull = self.hull
            deck_m = np.full(len(hull.station_x_m), depth_m)
            if hull.lacks_topsides:
                deck_m = np.minimum(deck_m, lid_of(hull).rim_m())
            volume_m3 = immersed_sections(hull, deck_m[:, None])[0, :, 0] @ hull.station_length_m
            self._to_deck[depth_m] = float(deck_m.min()), float(volume_m3)
        return self._to_deck[depth_m]

    def surfaces_m(self, waves: Waves) -> Floats:
        """The elevation of each wave at each station."""
        phase = 2 * np.pi * (self.x_m - waves.crest_m[:, None]) / waves.length_m[:, None]
        return np.asarray(waves.height_m[:, None] / 2 * np.cos(phase))

    def balance(self, load: Load, heels_rad: Floats, waves: Waves) -> Balances:
        """Free sinkage and trim at every heel in every wave, or a `ComputationError`.

        Water that reaches missing topsides is a `MissingInputError`.
        """
        from heelwise.floating.kernels import balance

        hull, surfaces = self.hull, self.surfaces_m(waves)
        if hull.lacks_topsides:
            load = self._short_of_brimful(load)

        def at_heel(heel: float) -> Floats:
            table, scale = self._table(round(heel, 12))
            cos = math.cos(heel)
            found = balance(
                (table, scale, hull.station_section, self.x_m, hull.station_length_m),
                (float(load.volume_m3), load.lcg_m - self.lpp_m / 2, load.kg_m * cos),
                surfaces,
                load.draught_m * cos,
                -load.trim_m / self.lpp_m,
            )
            if hull.lacks_topsides:
                self._require_dry_rim(
                    heel, waves, found[:, :1] + found[:, 1:2] * self.x_m + surfaces
                )
            return found

        heels = heels_rad.tolist()
        # Threads cost more than they save on a few balances whose tables are made.
        quick = len(surfaces) <= 8 and self._heels_seen.issuperset(heels)
        self._heels_seen.update(heels)
        quick |= hull.lacks_topsides  # in turn, to stop at the first heel that wets the rim
        rows = list(map(at_heel, heels)) if quick else in_parallel(at_heel, heels)
        found = np.array(rows).reshape(len(heels), len(surfaces), 4)
        if not np.isfinite(found).all():
            heel, wave = np.argwhere(~np.isfinite(found).all(axis=2))[0]
            raise ComputationError(
                f"The balance did not converge at {math.degrees(heels[heel]):.3g} degrees of heel "
                f"in {waves.describe(wave)}: no trim keeps the hull afloat there, short of "
                "standing it on end. Check the displacement, the LCG and the hull's reserve of "
                "buoyancy."
            )
        level, slope, eta, zeta = found.T
        return Balances(level, slope, -eta, zeta)

    def _short_of_brimful(self, load: Load) -> Load:
        """Immersed to its very top a hull balances at any depth, so float it a hair lighter."""
        lid = lid_of(self.hull)
        if load.draught_m < (below_m := lid.top_m - lid.rounding_m):
            return load
        return replace(load, volume_m3=_SHORT_OF_BRIMFUL * load.volume_m3, draught_m=below_m)

    def _require_dry_rim(self, heel_rad: float, waves: Waves, water_m: Floats) -> None:
        """A balance that fails may do so for want of the topsides, so it counts as wet."""
        lid = lid_of(self.hull)
        # Even a slight heel or wave over the rim would spoil the lever, so they get no allowance.
        allowed_m = lid.rounding_m * ((waves.height_m == 0) & (heel_rad == 0))
        dry = (water_m - lid.rim_m(heel_rad)).max(axis=1) <= allowed_m
        if not dry.all():
            heel = f"at {math.degrees(heel_rad):.3g} degrees of heel " if heel_rad else ""
            where = f"{heel}in {waves.describe(int(dry.argmin()))}"
            raise missing_topsides(self.hull, f"the water rises past that {where}")
