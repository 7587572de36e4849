import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import InputError
from heelwise_hull_formats.obj import Obj

VERTICES = "v 0 0 0\nv 2 0 0 1.0\nv 0 3 0 0.5 0.5 0.5 # red\nvn 0 0 1\nvt 0 0\ng side\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("obj") / "hull.obj"

    def read(text):
        path.write_bytes(text.encode())
        return Obj().read(path).triangles

    return read


@pytest.mark.parametrize(
    "face",
    ["1 2 3", "1/1 2/1 3/1", "1//1 2//1 3//1", "1/1/1 2/1/1 \\\n3/1/1", "-3 -2 -1\nv 9 9 9\n"],
)
def test_ways_to_write_a_face(read, face):
    assert read(f"{VERTICES}f {face}").tolist() == [[[0, 0, 0], [2, 0, 0], [0, 3, 0]]]


@given(radii=st.lists(st.integers(1, 9), min_size=4, max_size=12), way=st.sampled_from([1, -1]))
def test_concave_polygons_keep_their_area(read, radii, way):
    step = 2 * np.pi / len(radii)
    corners = [f"v 5 {r * np.cos(i * step)} {r * np.sin(i * step)}\n" for i, r in enumerate(radii)]
    face = " ".join(map(str, range(1, len(radii) + 1)))
    a, b, c = read("".join(corners[::way]) + f"f {face}\n").swapaxes(0, 1)
    area = np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    assert area == pytest.approx(np.dot(radii, np.roll(radii, 1)) * np.sin(step) / 2)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("solid hull\nendsolid\n", "no OBJ faces"),
        (VERTICES + "f 1 2", "line 7: a face"),
        (VERTICES + "f 1 2 4", "line 7: a face names"),
        (VERTICES + "f 0 1 2", "line 7: a face names"),
        (VERTICES + "f -4 1 2", "line 7: a face names"),
        (VERTICES + "v 1 2", "line 7: a vertex"),
        (VERTICES + "v 1 2 nan", "line 7: a vertex"),
        (VERTICES + "v 1 1 1\nf 1 2 3", "cut short"),
        (VERTICES + "f 1 2 3 \\", "cut short"),
        (VERTICES + "f 1 2 " + "9" * 30, "line 7: a face"),
        (VERTICES + "surf 0 1 0 1 1 2 3", "curved surface"),
    ],
)
def test_bad_files(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@given(st.lists(st.sampled_from(["\nf", "\nv", "1", "2", "3", "-1", "1/", "1e400", "\\", "#"])))
def test_any_words_give_triangles_or_an_input_error(read, words):
    try:
        triangles = read(VERTICES + "f 1 2 3 " + " ".join(words))
    except InputError:
        return
    assert triangles.shape[1:] == (3, 3)
    assert np.isfinite(triangles).all()
