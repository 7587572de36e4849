"""What holds for every mesh format."""

import gzip

import pytest

from heelwise.plugin import InputError
from heelwise_hull_formats import mesh_files
from heelwise_hull_formats.meshes import MESH_FORMATS
from heelwise_hull_formats.obj import Obj
from heelwise_hull_formats.stl import Stl

HEADS = {
    "stl": b"solid hull\n facet normal 0 0 1\n",
    "obj": b"# hull\nv 0 0 0\nv 1 0 0\n",
    "ply": b"ply\nformat ascii 1.0\n",
    "wamit": b"Hull\n1 9.81\n0 1\n20\n0 0 0\n",
    "nemoh": b"2 1\n1 0 0 0\n2 1 0 0\n",
    "iges": b" " * 72 + b"S0000001\n",
    "step": b"ISO-10303-21;\nHEADER;\n",
    "rhino": b"3D Geometry File Format       70",
    "none": b"x,y,z\n0,0,0\n0,1,0\n",
}


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("name", HEADS)
def test_one_format_recognises_each_head(tmp_path, name, pack):
    (path := tmp_path / "hull").write_bytes(pack(HEADS[name]))
    claims = {each.name for each in MESH_FORMATS if each.recognises(path) is not False}
    assert claims == {name} - {"none"}


@pytest.mark.parametrize("importer", MESH_FORMATS)
def test_empty_foreign_and_unfinished_files_are_refused(tmp_path, importer):
    for content in (b"", b" \n", bytes(range(256)) * 9, *HEADS.values()):
        (path := tmp_path / "hull").write_bytes(content)
        with pytest.raises(InputError):
            importer().read(path)


def test_binary_stl_is_known_by_its_length(tmp_path):
    (path := tmp_path / "hull").write_bytes(bytes(80) + (2).to_bytes(4, "little") + b"\1" * 100)
    assert Stl.recognises(path)


def test_a_stated_count_over_the_limit(tmp_path):
    (path := tmp_path / "hull").write_bytes(bytes(80) + (10**7 + 1).to_bytes(4, "little") + b"\1")
    with pytest.raises(InputError, match="limit is 10,000,000"):
        Stl().read(path)


def test_polygons_count_as_their_triangles(tmp_path, monkeypatch):
    monkeypatch.setattr(mesh_files, "MOST_TRIANGLES", 1)
    (path := tmp_path / "hull").write_text("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n")
    with pytest.raises(InputError, match="2 triangles or more"):
        Obj().read(path)


def test_obj_that_lost_whole_lines_warns(tmp_path):
    (path := tmp_path / "hull").write_text("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3\n")
    assert "cut short" in Obj().read(path).warnings[0]
