"""A hull file without a case: read once, then placed and repaired as often as need be."""

import os
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import JsonValue

from heelwise.case.schema import METRES_PER_UNIT, HullFile, Ship
from heelwise.core.errors import InputError
from heelwise.core.inputs import as_list, validate
from heelwise.core.units import Floats
from heelwise.hooks.discovery import PluginSource
from heelwise.hooks.registry import Registry
from heelwise.hull.loading import hull_of
from heelwise.hull.reading.choosing import choose_importer
from heelwise.hull.reading.fit import shape_bounds
from heelwise.hull.reading.looks import surface_points
from heelwise.hull.reading.placing import Placement
from heelwise.hull.reading.shape_reading import read_shape
from heelwise.hull.stations import Hull

HullOrPath = HullFile | str | os.PathLike[str]
LONGEST_SHIP_M = 600.0


class HullSource:
    def __init__(self, hull: HullOrPath, plugins: Iterable[PluginSource]) -> None:
        self.given = hull if isinstance(hull, HullFile) else HullFile(file=Path(hull))
        self.path = self.given.file
        self._importers = Registry(as_list(plugins)).hull_importers
        self.importer = choose_importer(self.given, self._importers)
        self.shape = read_shape(self.importer, self.path)
        self.bounds = shape_bounds(self.shape)
        """In the file's own coordinates."""
        if not np.ptp(self.bounds, axis=0).min() > 0:
            raise InputError("the shape in it is flat", "Export the whole hull", self.path)

    @cached_property
    def points(self) -> Floats:
        """On the surface, in the file's own coordinates."""
        return surface_points(self.shape)

    @property
    def has_known_size(self) -> bool:
        return bool(self.given.units or self.given.scale or self.shape.units)

    def keys(self, **changes: Any) -> HullFile:
        """The given keys, with some replaced."""
        return validate(HullFile, self.given.model_dump(exclude_none=True) | changes, None)

    def placement(self, keys: HullFile) -> Placement:
        try:
            return Placement.of(keys, self.shape)
        except InputError as error:
            raise error.at(self.path) from None

    def bounds_m(self, placement: Placement) -> Floats:
        """Rows of the least and greatest xyz in ship axes, before any repair."""
        return np.sort(placement.to_ship(self.bounds), axis=0)

    def hull(self, keys: HullFile, stations: int, ship: Ship | None = None) -> Hull:
        """As a case would load it. Without a ship there is no depth, and so no wall sides."""
        importer = choose_importer(keys, self._importers)
        # Some formats are told the units, and then read the file in another way.
        shape = self.shape if importer == self.importer else read_shape(importer, self.path)
        if ship is None:
            keys = keys.model_copy(update={"wall_sides": False})
        return hull_of(shape, keys, stations, ship)

    def read_as(self) -> dict[str, JsonValue]:
        """The keys in force, whether given, stated by the file or left at the default."""
        placement = self.placement(self.given)
        units = [name for name, m in METRES_PER_UNIT.items() if m == placement.metres_per_unit]
        return {
            **self.given.model_dump(
                mode="json", exclude={"file", "units", "scale"}, exclude_defaults=True
            ),
            "format": self.importer.name,
            **({"units": units[0]} if units else {"scale": placement.metres_per_unit}),
            "bow": placement.file_axis(0),
            "up": placement.file_axis(2),
            "origin": placement.origin.tolist(),
        }
