"""IGES and STEP. Most tests skip the process of their own, which costs more than they do."""

import contextlib
import gzip
import re

import numpy as np
import pytest
from hypothesis import given

from heelwise.plugin import InputError
from heelwise_hull_formats import cad, cad_process
from heelwise_hull_formats.cad import Iges, Step
from mesh_samples import EDITS, damaged, volume

pytest.importorskip("OCP")


@pytest.fixture
def here(monkeypatch, tmp_path):
    from heelwise_hull_formats import opencascade

    def read_here(reader, content, *_):
        (tmp_path / "model").write_bytes(content)
        return getattr(opencascade, reader.partition(":")[2])(str(tmp_path / "model"))

    monkeypatch.setattr(cad, "read_apart", read_here)


def cylinder(folder, importer, unit="M", radius_mm=1000.0):
    """Five radii long."""
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
    from OCP.IGESControl import IGESControl_Writer
    from OCP.Interface import Interface_Static
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    shape = BRepPrimAPI_MakeCylinder(radius_mm, 5 * radius_mm).Shape()
    path = folder / f"hull{importer.suffixes[0]}"
    if importer is Iges:
        writer = IGESControl_Writer(unit, 0)
        writer.AddShape(shape)
    else:
        STEPControl_Writer()  # this defines the setting
        Interface_Static.SetCVal_s("write.step.unit", unit)
        writer = STEPControl_Writer()
        writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(path))
    return path


@pytest.mark.parametrize("importer", [Iges, Step])
@pytest.mark.parametrize(
    ("unit", "radius_mm", "stated", "radius"),
    [
        ("M", 20_000, "m", 20),
        ("MM", 2, "mm", 2),
        ("FT", 3048, "ft", 10),
        ("INCH", 254, "in", 10),
        ("KM", 1000, "mm", 1000),
    ],
)
def test_coordinates_are_the_files_own(here, tmp_path, importer, unit, radius_mm, stated, radius):
    mesh = importer().read(cylinder(tmp_path, importer, unit, radius_mm))
    assert mesh.units == stated
    assert abs(volume(mesh.triangles)) == pytest.approx(5 * np.pi * radius**3, rel=5e-4)


def test_packed_file_with_any_name_prints_nothing(tmp_path, capfd):
    path = tmp_path / "船体 ü.igs.gz"
    path.write_bytes(gzip.compress(cylinder(tmp_path, Iges).read_bytes()))
    capfd.readouterr()
    assert abs(volume(Iges().read(path).triangles)) == pytest.approx(5 * np.pi, rel=5e-4)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("line_end", [b"\r\n", b"\r", b""])
def test_iges_line_ends(here, tmp_path, line_end):
    path = cylinder(tmp_path, Iges)
    path.write_bytes(line_end.join(path.read_bytes().splitlines()))
    assert abs(volume(Iges().read(path).triangles)) == pytest.approx(5 * np.pi, rel=5e-4)


@pytest.mark.parametrize("importer", [Iges, Step])
def test_truncated_files(tmp_path, importer):
    path = cylinder(tmp_path, importer)
    content = path.read_bytes()
    for length in range(100, len(content) - 10, 97):
        path.write_bytes(content[:length])
        with pytest.raises(InputError, match="cut short"):
            importer().read(path)


@pytest.mark.parametrize(
    ("importer", "old", "new", "message"),
    [
        (Iges, rb".*P0000003\n", b"", "parameter records and holds"),
        (Iges, rb"\n120,\d", b"\n120,x", "damaged"),
        (Step, rb"#\d+ = CYLINDRICAL_SURFACE[^;]*;", b"", "damaged"),
        (Step, rb"#\d+ = ADVANCED_FACE[^;]*;", b"", "damaged"),
        (Step, rb"DATA;", b"DATA;#999=DOCUMENT_FILE('bow.stp','');", "another file, 'bow.stp'"),
    ],
)
def test_a_lost_surface_is_never_passed_over(here, tmp_path, importer, old, new, message):
    path = cylinder(tmp_path, importer)
    path.write_bytes(re.sub(old, new, path.read_bytes(), count=1))
    with pytest.raises(InputError, match=message):
        importer().read(path)


def test_a_folded_mesh_is_refused(here, tmp_path, monkeypatch):
    from heelwise_hull_formats import tessellation

    meshed = tessellation._triangles
    monkeypatch.setattr(tessellation, "_triangles", lambda face: meshed(face)[::2])
    with pytest.raises(InputError, match=r"surface around \(.*, 2.5\) cannot be meshed"):
        Step().read(cylinder(tmp_path, Step))


def test_hidden_iges_surfaces_are_left_out_and_listed(here, tmp_path):
    path = cylinder(tmp_path, Iges)
    hide = rb"(\n     144.{56})00"
    path.write_bytes(re.sub(hide, rb"\g<1>01", path.read_bytes(), count=1))
    mesh = Iges().read(path)
    assert np.ptp(mesh.triangles[..., 2], axis=1).max() == pytest.approx(0)  # only the ends
    assert "hides" in mesh.notes[0]


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cad_process, "find_spec", lambda _: None)
    with pytest.raises(InputError, match=r"needs the extra 'cad'.*pip install \"heelwise\[cad\]\""):
        Step().read(cylinder(tmp_path, Step))


def test_a_library_that_dies_gives_an_input_error(tmp_path, monkeypatch):
    monkeypatch.setattr(cad_process, "_PROGRAM", "import os; os._exit(139)")
    with pytest.raises(InputError, match="exit status 139"):
        Step().read(cylinder(tmp_path, Step))


@given(EDITS)
def test_any_damage_to_iges_records(edits):
    records = [b" " * 72 + letter + b"0000001" for letter in (b"S", b"G", b"D", b"P")]
    records.append(b"S      1G      1D      1P      1".ljust(72) + b"T0000001")
    with contextlib.suppress(InputError):
        assert cad._iges_records(damaged(b"\n".join(records), edits))[-9:-8] == b"T"
