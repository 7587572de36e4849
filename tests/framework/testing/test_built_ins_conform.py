"""Every built-in provider passes the checks that other people's do."""

from functools import partial
from pkgutil import resolve_name

import numpy as np
import pytest

import heelwise
from heelwise import testing
from heelwise.hooks.registry import Registry
from heelwise_hull_formats import cad as cad_formats
from mesh_samples import POINTS, QUADS, rows
from roll_records import free_decay, write_record
from section_files import FILES, VOLUME

REGISTRY = Registry()
CORNERS = POINTS + np.array([10, 0, 4])
TRIANGLES = CORNERS[np.concatenate([QUADS[:, :3], QUADS[:, [0, 2, 3]]])]
FREQUENCIES = np.arange(0.05, 0.31, 0.01)
BELL = np.exp(-(((FREQUENCIES - 0.12) / 0.03) ** 2))


def each_of(*offered):
    providers = {name: provider for each in offered for name, provider in each.items()}
    return pytest.mark.parametrize("provider", providers.values(), ids=providers)


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def box_files():
    facets = "".join(
        f"facet normal 0 0 0\nouter loop\n{''.join(f'vertex {rows([c])}' for c in corners)}"
        "endloop\nendfacet\n"
        for corners in TRIANGLES
    )
    ply_head = (
        "ply\nformat ascii 1.0\nelement vertex 8\nproperty float x\nproperty float y\n"
        "property float z\nelement face 6\nproperty list uchar int vertex_indices\nend_header\n"
    )
    numbered = np.column_stack([np.arange(1, 9), POINTS])
    obj = [f"v {rows([c])}" for c in CORNERS] + [f"f {rows([q + 1])}" for q in QUADS]
    return {
        "stl": ("a.stl", f"solid box\n{facets}endsolid box\n"),
        "obj": ("a.obj", "".join(obj)),
        "ply": ("a.ply", ply_head + rows(CORNERS) + rows([[4, *quad] for quad in QUADS])),
        "wamit": ("a.gdf", "Box\n1 9.81\n0 0\n5\n" + rows(POINTS[QUADS[:5]].reshape(-1, 3))),
        "nemoh": ("a.dat", f"2 0\n{rows(numbered)}0 0 0 0\n{rows(QUADS[:5] + 1)}0 0 0 0\n"),
    }


def write_cad_box(path):
    if path.suffix == ".3dm":
        import rhino3dm

        model, mesh = rhino3dm.File3dm(), rhino3dm.Mesh()
        model.Settings.ModelUnitSystem = rhino3dm.UnitSystem.Meters
        for corner in CORNERS:
            mesh.Vertices.Add(*corner)
        for quad in QUADS.tolist():
            mesh.Faces.AddFace(*quad)
        model.Objects.AddMesh(mesh)
        model.Write(str(path), 7)
        return path
    from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
    from OCP.gp import gp_Pnt
    from OCP.IGESControl import IGESControl_Writer
    from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer

    shape = BRepPrimAPI_MakeBox(gp_Pnt(0, -3000, 0), 20_000, 6000, 4000).Shape()
    if path.suffix == ".iges":
        writer = IGESControl_Writer("MM", 0)
        writer.AddShape(shape)
    else:
        writer = STEPControl_Writer()
        writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(path))
    return path


def read_here(path, reader, content, *_):
    """Without the process of its own, which costs a second or two for each file."""
    path.write_bytes(content)
    return resolve_name(f"heelwise_hull_formats.{reader}")(str(path))


@each_of(REGISTRY.hull_importers)
def test_hull_formats(provider, tmp_path, monkeypatch):
    cad = {"iges": "a.iges", "step": "a.step", "rhino": "a.3dm"}
    wedges = {"shipx": "a.mgf", "freeship": "a.txt", "pdstrip": "geomet.out", "ghs": "a.gf"}
    wedges["offsets"] = next(name for name in FILES if name.endswith(".csv"))
    if provider.name in cad:
        monkeypatch.setattr(cad_formats, "read_apart", partial(read_here, tmp_path / "model"))
        sample, volume_m3 = write_cad_box(tmp_path / cad[provider.name]), 240
    elif name := wedges.get(provider.name):
        sample, volume_m3 = written(tmp_path / name, FILES[name]), VOLUME / 3
    else:
        name, text = box_files()[provider.name]
        sample, volume_m3 = written(tmp_path / name, text), 240
    testing.check_hull_importer(provider, sample, draught_m=2, volume_m3=volume_m3)


@each_of(REGISTRY.spectra)
def test_spectra(provider, tmp_path, request):
    file, options = tmp_path / "sea.csv", {}
    if provider.name == "tabulated":
        table = rows(np.column_stack([FREQUENCIES, BELL]))
        options = {"file": written(file, f"frequency_hz density_m2_hz\n{table}")}
    elif provider.name == "tabulated-directional":
        table = rows(np.column_stack([FREQUENCIES, np.outer(BELL, [1, 2, 1, 0, 0, 0, 0, 0])]))
        text = f"frequency_hz {rows([range(0, 360, 45)])}{table}"
        options = {"file": written(file, text), "directions": "from", "density_unit": "m2/Hz/rad"}
    elif provider.name == "measured":
        options = {"file": request.getfixturevalue("shared") / "waves" / "41010.data_spec"}
    elif provider.name == "wind-sea-and-swell":
        options = {"swell": {"hs_m": 3, "tp_s": 12, "from_deg": 270}}
    testing.check_spectrum(provider(**options))


@each_of(REGISTRY.climates)
def test_climates(provider, tmp_path):
    file = written(tmp_path / "area.csv", "Hs/Tz,5.5,6.5,7.5\n0.5,20,30,5\n1.5,10,25,10\n")
    testing.check_climate(provider(file=file) if "file" in provider.model_fields else provider)


@each_of(REGISTRY.damping_models)
def test_damping_models(provider, tmp_path):
    options = {"alpha_per_s": 0.01} if provider.name == "coefficients" else {}
    if provider.name == "decay-test":
        options = {"file": write_record(tmp_path / "decay.csv", *free_decay())}
    testing.check_damping_model(provider(**options))


@each_of(REGISTRY.roll_solvers, REGISTRY.irregular_solvers)
def test_solvers(provider):
    testing.check_roll_solver(provider)


@each_of(REGISTRY.roll_devices)
def test_devices(provider):
    (fitted,) = (each for each in testing.container_ship().devices if each.name == provider.name)
    testing.check_roll_device(provider(**fitted.model_extra))


@each_of(REGISTRY.criteria)
def test_criteria(provider):
    """On the barge alone, for speed. Other tests run every criterion on the examples."""
    testing.check_criterion(provider, testing.box_barge())


def test_the_barge_has_its_closed_forms():
    floating = testing.context(testing.box_barge(draught_m=7, kg_m=6)).floating
    bm_m, heel_rad = 20**2 / (12 * 7), np.radians([10, 30])
    gm_m = 7 / 2 + bm_m - 6
    wall_sided_m = (gm_m + bm_m * np.tan(heel_rad) ** 2 / 2) * np.sin(heel_rad)
    assert floating.upright.volume_m3 == pytest.approx(100 * 20 * 7)
    assert floating.gz_m(heel_rad) == pytest.approx(wall_sided_m, abs=1e-3)


def test_a_ready_ship_is_the_example(container_ship):
    ready, example = testing.container_ship(), heelwise.load_case(container_ship)
    assert ready.model_dump(exclude={"hull"}) == example.model_dump(exclude={"hull"})
    assert testing.fast_launch().ship.lpp_m == 20
