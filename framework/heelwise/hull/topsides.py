"""A hull that ends short of its deck."""

from heelwise.case.schema import HullFile
from heelwise.hull.stations import Hull


def with_topsides(hull: Hull, hull_file: HullFile, depth_m: float | None) -> Hull:
    return hull
