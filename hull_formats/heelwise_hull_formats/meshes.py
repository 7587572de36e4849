"""The formats that give a surface."""

from heelwise.plugin import HullImporter
from heelwise_hull_formats.cad import Iges, Rhino, Step
from heelwise_hull_formats.nemoh import Nemoh
from heelwise_hull_formats.obj import Obj
from heelwise_hull_formats.ply import Ply
from heelwise_hull_formats.stl import Stl
from heelwise_hull_formats.wamit import Wamit

MESH_FORMATS: list[type[HullImporter]] = [Stl, Obj, Ply, Wamit, Nemoh, Iges, Step, Rhino]
