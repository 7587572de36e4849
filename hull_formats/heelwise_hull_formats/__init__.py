"""Hull formats."""

from heelwise.plugin import HullImporter, hookimpl
from heelwise_hull_formats.obj import Obj
from heelwise_hull_formats.offsets import Offsets
from heelwise_hull_formats.stl import Stl


@hookimpl
def heelwise_hull_importers() -> list[type[HullImporter]]:
    return [Stl, Obj, Offsets]
