import ctypes
import uuid
import zlib

import numpy as np
import pytest

from heelwise.plugin import InputError
from heelwise_hull_formats.cad import Rhino
from mesh_samples import POINTS, QUADS, VOLUME, volume

rhino3dm = pytest.importorskip("rhino3dm")


def box_mesh(quads=QUADS):
    mesh = rhino3dm.Mesh()
    for point in POINTS:
        mesh.Vertices.Add(*point)
    for quad in quads.tolist():
        mesh.Faces.AddFace(*quad)
    return mesh


def box_brep():
    return rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(*POINTS[0], *POINTS[-1]))


def attributes(**values):
    made = rhino3dm.ObjectAttributes()
    for name, value in values.items():
        setattr(made, name, value)
    return made


@pytest.fixture
def model():
    model = rhino3dm.File3dm()
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Feet
    model.Layers.AddLayer("Hull", (0, 0, 0, 255))
    return model


@pytest.fixture
def read(model, tmp_path):
    """Without the process of its own, which costs more than the test."""
    from heelwise_hull_formats.rhino_objects import read_model

    def read():
        model.Write(str(tmp_path / "hull.3dm"), 7)
        return read_model(str(tmp_path / "hull.3dm"))

    return read


def test_render_meshes(model, read):
    brep = box_brep()
    for index, face in enumerate(brep.Faces):
        side = box_mesh(QUADS[[index]])
        face.SetMesh(side, rhino3dm.MeshType.Render)
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(side))  # the face frees it, so Python must not
    model.Objects.AddBrep(brep)
    model.Objects.AddPoint(99, 99, 99)
    mesh = read()
    assert (volume(mesh.triangles), mesh.units) == (pytest.approx(VOLUME), "ft")


def test_nurbs_with_no_mesh_are_refused_by_name(model, read):
    model.Objects.AddMesh(box_mesh())
    model.Objects.AddBrep(box_brep(), attributes(Name="Skeg"))
    with pytest.raises(InputError, match="'Skeg' on the layer 'Hull': this NURBS surface"):
        read()


def test_what_is_hidden_is_left_out_and_listed(model, read):
    parent, child = rhino3dm.Layer(), rhino3dm.Layer()
    parent.Name, parent.Visible, child.Name = "Old", False, "Bow"
    child.ParentLayerId = model.Layers[model.Layers.Add(parent)].Id
    model.Objects.AddBrep(box_brep(), attributes(LayerIndex=model.Layers.Add(child)))
    model.Objects.AddMesh(box_mesh(), attributes(Visible=False))
    model.Objects.AddMesh(box_mesh())
    mesh = read()
    assert volume(mesh.triangles) == pytest.approx(VOLUME)
    assert [note.count("1 hidden object") for note in mesh.notes] == [1, 1]


def test_nested_and_mirrored_blocks(model, read):
    def instance(name, geometry, xform):
        index = model.InstanceDefinitions.Add(
            name, "", "", "", rhino3dm.Point3d(0, 0, 0), (geometry,), (attributes(),)
        )
        return rhino3dm.InstanceReference(model.InstanceDefinitions[index].Id, xform)

    mirror = rhino3dm.Transform.Identity()
    mirror.M11 = -2
    inner = instance("Float", box_mesh(), rhino3dm.Transform.Translation(0, 5, 0))
    model.Objects.AddInstanceObject(instance("Side", inner, mirror))
    triangles = read().triangles
    assert volume(triangles) == pytest.approx(2 * VOLUME)
    assert np.unique(triangles[..., 1]).tolist() == [-16, -4]


def test_an_unusual_unit_becomes_metres(model, read):
    model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Decimeters
    model.Objects.AddMesh(box_mesh())
    mesh = read()
    assert (volume(mesh.triangles), mesh.units) == (pytest.approx(VOLUME / 1000), "m")


@pytest.mark.parametrize("version", [4, 8])
def test_whole_and_truncated_files(model, tmp_path, version):
    model.Objects.AddMesh(box_mesh())
    model.Write(str(path := tmp_path / "hull.3dm"), version)
    assert Rhino.recognises(path)
    assert volume(Rhino().read(path).triangles) == pytest.approx(VOLUME)
    path.write_bytes(path.read_bytes()[:-40])
    with pytest.raises(InputError, match="cut short"):
        Rhino().read(path)


def test_an_object_that_rhino3dm_skips_is_missed(model, tmp_path):
    model.Objects.AddMesh(box_mesh())
    model.Objects.AddMesh(box_mesh())
    model.Write(str(path := tmp_path / "hull.3dm"), 7)
    mesh_class = uuid.UUID("4ED7D4E4-E947-11d3-BFE5-0010830122F0").bytes_le
    content = path.read_bytes()
    at = content.rindex(mesh_class)
    unknown_class = b"x" * 16
    checksum = zlib.crc32(unknown_class).to_bytes(4, "little")
    path.write_bytes(content[:at] + unknown_class + checksum + content[at + 20 :])
    with pytest.raises(InputError, match=r"only 1 of its 2 objects|damaged"):
        Rhino().read(path)
