"""A box for the mesh formats to write, and what their tests share."""

import numpy as np
from hypothesis import strategies as st

from heelwise.plugin import InputError

# 20 by 6 by 4, wound outward. The top comes last.
POINTS = np.array([(x, y, z) for x in (-10, 10) for y in (-3, 3) for z in (-4, 0)], float)
QUADS = np.array(
    [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
)
VOLUME = 480


def volume(triangles):
    """Signed. It is right for a body that is open at z = 0 too."""
    return np.linalg.det(triangles).sum() / 6


def rows(table, form="{:g}"):
    return "".join(" ".join(form.format(cell) for cell in row) + "\n" for row in table)


def reader(importer, folder):
    def read(content):
        path = folder / f"hull{importer.suffixes[0]}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return importer().read(path)

    return read


_PIECES = [b"0", b"-1", b"1e400", b"nan", b"99999999999", b"1.5", b"\n", b" ", b",", b"\0", b"#"]
EDITS = st.lists(
    st.tuples(
        st.floats(0, 1), st.integers(0, 12), st.sampled_from(_PIECES) | st.binary(max_size=4)
    ),
    min_size=1,
    max_size=4,
)


def damaged(content, edits):
    content = bytearray(content.encode() if isinstance(content, str) else content)
    for where, length, piece in edits:
        at = int(where * len(content))
        content[at : at + length] = piece
    return bytes(content)


def assert_survives(read, content, edits):
    """Damage gives finite triangles or an `InputError`."""
    try:
        triangles = read(damaged(content, edits)).triangles
    except InputError:
        return
    assert triangles.shape[1:] == (3, 3)
    assert np.isfinite(triangles).all()
