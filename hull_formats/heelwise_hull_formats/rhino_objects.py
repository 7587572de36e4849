"""Collecting the meshes of a Rhino model with rhino3dm. It runs in `cad_process`."""

from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from heelwise.plugin import Floats, InputError, LengthUnit, Mesh
from heelwise_hull_formats.mesh_files import limit_triangles
from heelwise_hull_formats.polygons import split_panels
from heelwise_hull_formats.rhino_chunks import count_objects

rhino3dm: Any = import_module("rhino3dm")  # its type stubs lack much of it

_UNITS: dict[str, LengthUnit] = {
    "Meters": "m",
    "Centimeters": "cm",
    "Millimeters": "mm",
    "Feet": "ft",
    "Inches": "in",
}
_SAVE_AGAIN = "Copy or save it again"


def read_model(name: str) -> Mesh:
    model = rhino3dm.File3dm.Read(name)
    if model is None:
        raise InputError("it is damaged, or from a Rhino newer than rhino3dm knows", _SAVE_AGAIN)
    # Lights are listed as objects, but stored apart.
    held = sum(not isinstance(each.Geometry, rhino3dm.Light) for each in model.Objects)
    if held < (stored := count_objects(Path(name).read_bytes())):
        raise InputError(
            f"only {held} of its {stored} objects can be read",
            "Copy it again, or export only the hull from Rhino",
        )
    scene = _Scene(model)
    placed = (
        each
        for each in model.Objects
        if not each.Attributes.IsInstanceDefinitionObject
        and each.Attributes.ActiveSpace != rhino3dm.ActiveSpace.PageSpace
    )
    triangles = scene.triangles(placed)
    if not len(triangles):
        raise InputError(
            "there are no visible meshes or surfaces in it",
            "Show the hull and its layer, and save it again",
        )
    notes = tuple(
        f"Left out {count} hidden object{'s' * (count > 1)} on the layer '{layer}'."
        for layer, count in scene.hidden.items()
    )
    system = model.Settings.ModelUnitSystem
    if system.name in (*_UNITS, "None", "Unset", "CustomUnits"):
        return Mesh(triangles, units=_UNITS.get(system.name), notes=notes)
    metres = rhino3dm.UnitSystem.UnitScale(system, rhino3dm.UnitSystem.Meters)
    converted = f"The file is in {system.name.lower()}. Coordinates and origin are in metres."
    return Mesh(triangles * metres, units="m", notes=(*notes, converted))


class _Scene:
    """What a model shows, with its blocks put in place."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.layers = {layer.Index: layer for layer in model.Layers}
        self.parents = {layer.Id: layer for layer in self.layers.values()}
        self.hidden: Counter[str] = Counter()
        self.blocks: dict[Any, Floats | None] = {}

    def triangles(self, objects: Iterator[Any]) -> Floats:
        pieces, count = [np.empty((0, 3, 3))], 0
        kinds = rhino3dm.Mesh, rhino3dm.Brep, rhino3dm.Surface, rhino3dm.SubD
        for each in objects:
            geometry, attributes = each.Geometry, each.Attributes
            if geometry is None:
                raise InputError("it is damaged: an object cannot be read", _SAVE_AGAIN)
            if not isinstance(geometry, (*kinds, rhino3dm.InstanceReference)):
                continue  # curves, points and annotations bound no water
            layer = self.layers.get(attributes.LayerIndex)
            layer_name = layer.FullPath if layer else "Default"
            if not attributes.Visible or not self._shows(layer):
                self.hidden[layer_name] += 1
                continue
            if isinstance(geometry, rhino3dm.InstanceReference):
                pieces.append(_moved(self._block(geometry.ParentIdefId), geometry.Xform))
            else:
                label = f"object '{attributes.Name or attributes.Id}' on the layer '{layer_name}'"
                pieces.append(np.concatenate([_split(mesh) for mesh in _meshes(geometry, label)]))
            limit_triangles(count := count + len(pieces[-1]))
        return np.concatenate(pieces)

    def _shows(self, layer: Any) -> bool:
        for _ in self.layers:  # bounded, in case a damaged file has a ring of parents
            if layer is None or not layer.Visible:
                break
            layer = self.parents.get(layer.ParentLayerId)
        return layer is None

    def _block(self, key: Any) -> Floats:
        if key not in self.blocks:
            self.blocks[key] = None
            definition = self.model.InstanceDefinitions.FindId(key)
            keys = definition.GetObjectIds() if definition else ()
            members = [self.model.Objects.FindId(member) for member in keys]
            if not members or any(member is None for member in members):
                raise InputError(
                    f"the block '{definition.Name if definition else key}' is not in the file",
                    "Embed linked blocks, and save it again",
                )
            self.blocks[key] = self.triangles(iter(members))
        if (triangles := self.blocks[key]) is None:
            raise InputError("it is damaged: a block contains itself", _SAVE_AGAIN)
        return triangles


def _meshes(geometry: Any, label: str) -> list[Any]:
    if isinstance(geometry, rhino3dm.Mesh):
        return [geometry]
    meshes = []
    if isinstance(geometry, rhino3dm.Brep):
        meshes = [face.GetMesh(rhino3dm.MeshType.Any) for face in geometry.Faces]
    elif isinstance(geometry, rhino3dm.Extrusion):
        meshes = [geometry.GetMesh(rhino3dm.MeshType.Any)]
    if not meshes or any(mesh is None or not len(mesh.Faces) for mesh in meshes):
        kind = "SubD" if isinstance(geometry, rhino3dm.SubD) else "NURBS"
        raise InputError(
            f"this {kind} surface has no saved mesh, and only Rhino can make one",
            "Mesh it in Rhino, or export IGES or STEP. Hide it if it is no part of the hull",
            place=label,
        )
    return meshes


def _split(mesh: Any) -> Floats:
    faces = mesh.Faces
    limit_triangles(len(faces))
    points = np.array([(p.X, p.Y, p.Z) for p in mesh.Vertices.ToPoint3dArray()]).reshape(-1, 3)
    corners = np.array([faces[i] for i in range(len(faces))], np.int64).reshape(-1, 4)
    if corners.size and not 0 <= corners.min() <= corners.max() < len(points):
        raise InputError("it is damaged: a face names a vertex that is not there", _SAVE_AGAIN)
    return split_panels(points[corners])


def _moved(triangles: Floats, xform: Any) -> Floats:
    matrix = np.array([[getattr(xform, f"M{i}{j}") for j in range(4)] for i in range(3)])
    moved: Floats = triangles @ matrix[:, :3].T + matrix[:, 3]
    return moved[:, ::-1] if np.linalg.det(matrix[:, :3]) < 0 else moved
