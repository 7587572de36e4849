import gzip
import struct

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from heelwise.plugin import InputError
from heelwise_hull_formats.stl import Stl

TRIANGLES = np.arange(36.0).reshape(4, 3, 3) / 4 - 3


def as_text(triangles, style="{!r}"):
    lines = ["solid vertex of a facet"]
    for triangle in triangles.tolist():
        corners = ["  vertex " + " ".join(map(style.format, corner)) for corner in triangle]
        lines += ["facet normal nan 0 1", " outer loop", *corners, " endloop", "endfacet"]
    return "\n".join([*lines, "endsolid vertex of a facet\n"])


def as_binary(triangles, header=b""):
    facets = [struct.pack("<12fH", 0, 0, 0, *triangle.ravel(), 0) for triangle in triangles]
    return header.ljust(80) + struct.pack("<I", len(triangles)) + b"".join(facets)


TEXT = as_text(TRIANGLES)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("stl") / "hull.stl"

    def read(content):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Stl().read(path).triangles

    return read


FORMS = {
    "text": TEXT,
    "capitals": TEXT.upper(),
    "indented": "\n  " + TEXT.replace(" ", "\t"),
    "returns": TEXT.replace("\n", "\r"),
    "spaced ends": TEXT.replace("end", "end "),
    "two solids": as_text(TRIANGLES[:1]) + as_text(TRIANGLES[1:]),
    "marked": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "code page": TEXT.replace("of a", "på").encode("cp1252"),
    "gzipped": gzip.compress(TEXT.encode()),
    "binary": as_binary(TRIANGLES),
    "binary called solid": as_binary(TRIANGLES, b"solid hull"),
    "gzipped binary": gzip.compress(as_binary(TRIANGLES)),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_triangles(read, form):
    np.testing.assert_array_equal(read(FORMS[form]), TRIANGLES)


@given(
    triangles=arrays(float, (2, 3, 3), elements=st.floats(-1e9, 1e9)),
    style=st.sampled_from(["{!r}", "{:+.6E}", "{:.25f}", "{:.0f}."]),
)
def test_numbers_agree_with_python(read, triangles, style):
    expected = [float(style.format(value)) for value in triangles.ravel().tolist()]
    found = read(as_text(triangles, style)).ravel()
    np.testing.assert_allclose(found, expected, rtol=1e-15, atol=1e-280)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("x,y,z\n1,2,3\n", "not an STL file"),
        (TEXT[:-40], "cut short"),
        (TEXT.replace("-2.75", "-2,75"), "line 4: a vertex"),
        (TEXT.replace("-2.75", "nan"), "line 4: a vertex"),
        (TEXT.replace("-2.75", "1e999"), "line 4: a vertex"),
        (TEXT.replace(" endloop", "vertex 1 2 3"), "line 7: a facet"),
        (as_binary(TRIANGLES, b"solid")[:-60], "declares 4 triangles and has room for 2"),
    ],
    ids=range(8),
)
def test_bad_files(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@given(form=st.sampled_from(["text", "binary", "gzipped"]), share=st.floats(0, 0.85))
def test_a_file_cut_anywhere_is_refused(read, form, share):
    with pytest.raises(InputError):
        read(FORMS[form][: int(share * len(FORMS[form]))])


@given(at=st.integers(0, len(TEXT)), damage=st.binary(max_size=8))
def test_damage_gives_triangles_or_an_input_error(read, at, damage):
    try:
        triangles = read(TEXT.encode()[:at] + damage + TEXT.encode()[at + 3 :])
    except InputError:
        return
    assert triangles.shape[1:] == (3, 3)
    assert np.isfinite(triangles).all()
