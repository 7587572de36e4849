import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import InputError
from heelwise_hull_formats.ply import Ply
from mesh_samples import EDITS, POINTS, QUADS, VOLUME, assert_survives, reader, rows, volume

ENCODINGS = ["ascii", "binary_little_endian", "binary_big_endian"]
MIXED = [[1, 5, 7], [1, 7, 3], *QUADS[:5].tolist()]


def ply(encoding="ascii", faces=MIXED, points=POINTS, line_end="\n"):
    header = (
        f"ply\nformat {encoding} 1.0\ncomment before end_header\nelement vertex {len(points)}\n"
        "property uchar red\nproperty float x\nproperty float y\nproperty double z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nproperty short part\n"
        "element edge 0\nproperty int vertex1\nend_header\n"
    )
    table = [("Bffd", (10, *point)) for point in points]
    table += [(f"B{len(face)}ih", (len(face), *face, 7)) for face in faces]
    if encoding == "ascii":
        return (header + rows(row for _, row in table)).replace("\n", line_end).encode()
    order = "<" if "little" in encoding else ">"
    body = b"".join(struct.pack(order + layout, *row) for layout, row in table)
    return header.replace("\n", line_end).encode() + body


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return reader(Ply, tmp_path_factory.mktemp("ply"))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("faces", [QUADS, MIXED, MIXED[::-1]])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_box(read, encoding, faces, line_end):
    triangles = read(ply(encoding, faces, line_end=line_end)).triangles
    assert (len(triangles), volume(triangles)) == (12, pytest.approx(VOLUME))


def test_concave_polygon(read):
    corners = [(x, y, 3) for x, y in [(2, 1), (1, 1), (1, 2), (0, 2), (0, 0), (2, 0)]]
    triangles = read(ply(faces=[range(6)], points=corners)).triangles
    assert sum(abs(volume(each[None])) for each in triangles) == pytest.approx(3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_encodings(read, encoding):
    assert volume(read(ply().decode().encode(encoding)).triangles) == pytest.approx(VOLUME)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_truncation_is_refused(read, encoding):
    content = ply(encoding).rstrip(b"\n")
    for length in range(len(content)):
        with pytest.raises(InputError):
            read(content[:length])


def test_text_cut_within_its_last_index(read):
    whole = ply(points=[*POINTS, *POINTS], faces=QUADS + 8).replace(b" 7\n", b"\n")
    assert len(read(whole.replace(b"property short part\n", b"")[:-1]).triangles) == 12
    with pytest.raises(InputError, match="cut short"):
        read(whole.replace(b"property short part\n", b"")[:-2])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"ply", b"solid", "not a PLY file"),
        (b"face 7", b"face 10000001", "limit is 10,000,000"),
        (b"vertex 8", b"vertex 99999999999999", "cut short"),
        (b"face 7", b"face 6", "more data"),
        (b"face 7", b"face 0", "no faces"),
        (b"float x", b"quad x", "line 6: this is not a line"),
        (b"float x", b"float u", "lack x, y or z"),
        (b"3 1 7 3", b"3 1 8 3", "face 1: a face names"),
        (b"3 1 7 3", b"2 1 7", "face 1: a face has fewer"),
        (b"3 1 7 3", b"3 1 7,5 3", "line 24: '7,5' is not"),
    ],
)
def test_bad_files(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(ply().replace(old, new))


@given(st.sampled_from(ENCODINGS), EDITS)
def test_any_damage(read, encoding, edits):
    assert_survives(read, ply(encoding), edits)
