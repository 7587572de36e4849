"""The DTMB 5415 in the forms that damaged files take, against the clean file."""

import numpy as np
import pytest

import heelwise
from heelwise.core.errors import InputError
from heelwise_hull_formats import heelwise_hull_importers

HEELS_DEG = [10.0, 20.0, 30.0, 40.0, 50.0, 60.0]


@pytest.fixture(scope="module")
def clean(shared):
    stl = next(each for each in heelwise_hull_importers() if each.name == "stl")()
    return stl.read(shared / "hulls/dtmb5415.stl").triangles


@pytest.fixture
def gz_of(shared, tmp_path):
    def gz_of(triangles, keys=""):
        corners = "".join(f"v {x} {y} {z}\n" for x, y, z in triangles.reshape(-1, 3).tolist())
        faces = "".join(f"f {i} {i + 1} {i + 2}\n" for i in range(1, 3 * len(triangles), 3))
        (tmp_path / "hull.obj").write_text(corners + faces)
        case = (shared / "cases/dtmb5415.toml").read_text()
        case = case.replace('"../hulls/dtmb5415.stl"', f'"hull.obj"\n{keys}')
        (tmp_path / "case.toml").write_text(case)
        result = heelwise.gz(heelwise.load_case(tmp_path / "case.toml"), HEELS_DEG)
        return np.array(result.conditions[0].gz_m)

    return gz_of


def facing(triangles):
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def every_tenth_reversed(triangles):
    return np.where(np.arange(len(triangles))[:, None, None] % 10, triangles, triangles[:, ::-1])


@pytest.mark.parametrize(
    ("damage", "keys"),
    [
        (lambda t: t[:, ::-1], ""),
        (every_tenth_reversed, ""),
        (lambda t: t[(facing(t)[:, 0] > -0.8) | (t[:, 0, 0] > 2)], ""),
        (lambda t: t[t[..., 1].mean(axis=1) < 0], ""),
        (lambda t: 1000 * t, 'units = "mm"'),
    ],
    ids=["reversed", "every tenth reversed", "no transom", "half", "millimetres"],
)
def test_gz_is_that_of_the_clean_file(clean, gz_of, damage, keys):
    assert gz_of(damage(clean), keys) == pytest.approx(gz_of(clean), abs=0.01)


def test_a_missing_deck_matters_only_once_it_is_deep_under_water(clean, gz_of):
    # The file's deck is hollow by 6 cm, which no lid can know. Its edge goes under near 25 degrees.
    open_topped = clean[(facing(clean)[:, 2] < 0.8) | (clean[:, 0, 2] < 9)]
    assert gz_of(open_topped)[:4] == pytest.approx(gz_of(clean)[:4], abs=0.01)


def test_millimetres_with_no_unit_are_told_the_unit(clean, gz_of):
    with pytest.raises(InputError, match='units = "mm"'):
        gz_of(1000 * clean)
