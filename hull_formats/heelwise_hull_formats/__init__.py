"""Hull formats."""

from heelwise.plugin import HullImporter, hookimpl
from heelwise_hull_formats.freeship import Freeship
from heelwise_hull_formats.ghs import Ghs
from heelwise_hull_formats.meshes import MESH_FORMATS
from heelwise_hull_formats.offsets import Offsets
from heelwise_hull_formats.pdstrip import Pdstrip
from heelwise_hull_formats.shipx import ShipX


@hookimpl
def heelwise_hull_importers() -> list[type[HullImporter]]:
    return [*MESH_FORMATS, Offsets, Freeship, Ghs, Pdstrip, ShipX]
