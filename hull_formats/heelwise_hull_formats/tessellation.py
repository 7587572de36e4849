"""Sewing and meshing OpenCASCADE's faces, to tolerances that follow the model's size."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GProp import GProp_GProps
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED, TopAbs_SHAPE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from heelwise.plugin import Floats, InputError
from heelwise_hull_formats.mesh_files import limit_triangles

# As fractions of the diagonal of the faces' bounding box.
_SEWING_GAP = 2e-5
_CHORD_ERROR = 2e-5
_SLIVER_SIDE = 3e-3

_CHORD_ANGLE_RAD = 0.3
_AREA_ERROR = 0.01

_as_face = getattr(TopoDS, "Face_s", None) or TopoDS.Face  # renamed in OpenCASCADE 8


def tessellate(shape: Any, mm_per_unit: float) -> Floats:
    """Triangles in millimetres. Errors give positions in the file's unit."""
    box = Bnd_Box()
    for face in _within(shape, TopAbs_FACE):
        BRepBndLib.AddOptimal_s(face, box, True, False)
    if box.IsVoid():
        raise InputError(
            "there are no visible surfaces in it, only curves or points at most",
            "Export the hull as surfaces or a solid",
        )
    size_mm = box.SquareExtent() ** 0.5

    # Solids are sewn already, and sewing them to each other would join bodies that only touch.
    bodies = list(_within(shape, TopAbs_SOLID))
    sewing, is_needed = BRepBuilderAPI_Sewing(_SEWING_GAP * size_mm), False
    for face in _within(shape, TopAbs_FACE, outside=TopAbs_SOLID):
        if BRep_Tool.Surface_s(_as_face(face)) is None:  # STEP may hold ready-made triangles
            bodies.append(face)
        else:
            sewing.Add(face)
            is_needed = True
    if is_needed:
        sewing.Perform()
        bodies.append(sewing.SewedShape())

    pieces, count = [np.empty((0, 3, 3))], 0
    for body in bodies:
        BRepMesh_IncrementalMesh(body, _CHORD_ERROR * size_mm, False, _CHORD_ANGLE_RAD, True)
        for face in _within(body, TopAbs_FACE):
            pieces.append(_triangles(_as_face(face)))
            limit_triangles(count := count + len(pieces[-1]))
            _require_covered(face, pieces[-1], size_mm, mm_per_unit)
    return np.concatenate(pieces)


def _within(shape: Any, kind: Any, outside: Any = TopAbs_SHAPE) -> Iterator[Any]:
    explorer = TopExp_Explorer(shape, kind, outside)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _triangles(face: Any) -> Floats:
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, location)
    if mesh is None or not mesh.NbTriangles():
        return np.empty((0, 3, 3))
    move = location.Transformation()
    points = np.array([mesh.Node(i + 1).Transformed(move).Coord() for i in range(mesh.NbNodes())])
    corners = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1
    triangles: Floats = points[corners]
    return triangles[:, ::-1] if face.Orientation() == TopAbs_REVERSED else triangles


def _require_covered(face: Any, triangles: Floats, size_mm: float, mm_per_unit: float) -> None:
    """The mesher may skip a face, or fold its triangles across it, and still report success."""
    a, b, c = triangles.swapaxes(0, 1)
    meshed_mm2 = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    exact = GProp_GProps()
    for precision in ((), (1e-4,)):  # adaptive integration is slow, so it only settles doubts
        BRepGProp.SurfaceProperties_s(face, exact, *precision)
        area_mm2 = abs(exact.Mass())
        if abs(meshed_mm2 - area_mm2) <= _AREA_ERROR * area_mm2 + (_SLIVER_SIDE * size_mm) ** 2:
            return
    centre = ", ".join(f"{mm / mm_per_unit:.4g}" for mm in exact.CentreOfMass().Coord())
    raise InputError(
        f"the surface around ({centre}) cannot be meshed: triangles give it "
        f"{100 * meshed_mm2 / (area_mm2 or 1):.0f} % of its area",
        "Rebuild that surface and its trimming curves, or export the hull as STL",
    )
