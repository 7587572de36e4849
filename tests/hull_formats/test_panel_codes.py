"""WAMIT and Nemoh."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import InputError
from heelwise_hull_formats.nemoh import Nemoh
from heelwise_hull_formats.wamit import Wamit
from mesh_samples import EDITS, POINTS, QUADS, VOLUME, assert_survives, reader, rows, volume


def part(isx, isy):
    """The points and wetted faces that the symmetries leave to be written."""
    left_out = [5] + [0] * isx + [2] * isy
    points = np.maximum(POINTS, [0 if isx else -99, 0 if isy else -99, -99])
    return points, np.delete(QUADS, left_out, axis=0)


def gdf(isx=0, isy=0, width=3, form="{:.3f}", panels=None):
    points, quads = part(isx, isy)
    panels = points[quads] if panels is None else panels
    header = f"Box\n1 9.80665 ULEN GRAV\n{isx} {isy} ISX ISY\n{len(panels)}\n"
    return header + rows(panels.reshape(-1, width), form)


def nemoh(isy=0, step=1):
    points, quads = part(0, isy)
    nodes = rows((step * i + 1, *point) for i, point in enumerate(points))
    return f" 2 {isy}\n{nodes}0 0.00 0.00 0.00\n{rows(step * quads + 1)}0 0 0 0\n"


MESHER_INPUT = f"8\n5\n{rows(POINTS)}{rows(QUADS[:5] + 1)}"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("panels")
    return {importer: reader(importer, folder) for importer in (Wamit, Nemoh)}


@pytest.mark.parametrize(
    ("importer", "text"),
    [
        *((Wamit, gdf(isx, isy)) for isx in (0, 1) for isy in (0, 1)),
        (Wamit, gdf(width=12)),
        (Wamit, gdf(width=5).rstrip()),
        (Wamit, gdf().replace("Box", "")),
        (Wamit, gdf().replace(" -", "-")),
        (Wamit, gdf().replace(" ", ", ")),
        (Wamit, gdf(form="{:.4E}").replace("E+", "D+")),
        (Wamit, gdf().replace("\n5\n", "\n5 0 NPATCH IGDEF\n")),
        (Nemoh, nemoh()),
        (Nemoh, nemoh(isy=1)),
        (Nemoh, nemoh(step=10)),
        (Nemoh, nemoh().replace("\n", "\r\n\r\n")),
        (Nemoh, MESHER_INPUT),
    ],
)
def test_box(read, importer, text):
    mesh = read[importer](text)
    assert volume(mesh.triangles) == pytest.approx(VOLUME)
    assert (mesh.origin, mesh.units) == ((-10, 0, -4), None)
    assert "z = 0 at the waterline" in mesh.notes[-1]


def test_a_triangle_repeats_a_corner(read):
    panels = POINTS[QUADS[:5]][:, [0, 1, 2, 2, 0, 0, 2, 3]].reshape(-1, 4, 3)
    triangles = read[Wamit](gdf(panels=panels)).triangles
    assert (len(triangles), volume(triangles)) == (10, pytest.approx(VOLUME))


def test_a_lid_on_the_waterplane_is_no_deck(read):
    mesh = read[Wamit](gdf(panels=POINTS[QUADS]))
    assert len(mesh.triangles) == 10
    assert "waterplane" in mesh.notes[0]


def test_a_hull_that_stands_on_its_baseline_is_left_there(read):
    mesh = read[Wamit](gdf(panels=POINTS[QUADS] + [0, 0, 4]))
    assert (len(mesh.triangles), mesh.origin) == (12, None)


def test_gravity_gives_the_unit(read):
    assert read[Wamit](gdf().replace("9.80665", "32.174")).units == "ft"


@pytest.mark.parametrize(
    ("importer", "text"), [(Wamit, gdf()), (Nemoh, nemoh()[:-6]), (Nemoh, MESHER_INPUT)]
)
def test_every_truncation_is_refused(read, importer, text):
    for length in range(len(text.rstrip())):
        with pytest.raises(InputError):
            read[importer](text[:length])


@pytest.mark.parametrize(
    ("importer", "text", "message"),
    [
        (Wamit, gdf().replace("\n5\n", "\n5 1\n"), "higher-order WAMIT"),
        (Wamit, gdf().replace("\n5\n", "\n10000001\n"), "limit is 10,000,000"),
        (Wamit, gdf().replace("\n5\n", "\n4\n"), "line 4: it declares 4 panels"),
        (Wamit, gdf().replace(".000", ",000"), "decimal points"),
        (Wamit, gdf().replace("0 0 ISX", "0 1 ISX"), "both sides"),
        (Wamit, gdf().replace("0 0 ISX", "0 -1 ISX"), "line 3: .* ISX ISY"),
        (Wamit, gdf().replace("-4.000", "nan"), "line 5: 'nan'"),
        (Wamit, nemoh(), "not a whole WAMIT file"),
        (Nemoh, gdf(), "not a Nemoh mesh"),
        (Nemoh, nemoh().replace("1 2 4 3", "1 2 4 9"), "panel 1: there is no node 9"),
        (Nemoh, nemoh().replace("1 2 4 3", "1 2 4"), "line 11: a line of the panels"),
        (Nemoh, nemoh().replace("\n2 -10", "\n1 -10"), "two nodes"),
        (Nemoh, nemoh() * 2, "one body"),
    ],
)
def test_bad_files(read, importer, text, message):
    with pytest.raises(InputError, match=message):
        read[importer](text)


@given(st.sampled_from([(Wamit, gdf(1, 1)), (Nemoh, nemoh(1)), (Nemoh, MESHER_INPUT)]), EDITS)
def test_any_damage(read, sample, edits):
    assert_survives(read[sample[0]], sample[1], edits)


def test_the_tanker_has_its_published_volume(shared):
    triangles = Wamit().read(shared / "formats/tanker.gdf").triangles
    assert volume(triangles) == pytest.approx(92313, rel=2e-4)


def test_the_cylinder_is_a_prism_of_24_sides(shared):
    triangles = Nemoh().read(shared / "formats/Cylinder.dat").triangles
    assert volume(triangles) == pytest.approx(10 * 12 * 5**2 * np.sin(np.pi / 12))
