"""Simple ships whose hydrostatics are known in closed form."""

import itertools

import numpy as np

import heelwise

BOX = {"lpp_m": 100.0, "breadth_m": 20.0, "depth_m": 16.0}
BOX_CASE = """\
[ship]
name = "Box"
lpp_m = 100.0
breadth_m = 20.0
depth_m = 16.0
service_speed_kn = 14.0

[hull]
file = "box.obj"

[models]
damping = { name = "coefficients", alpha_per_s = 0.01, gamma_s = 1.0 }

[[conditions]]
name = "loaded"
draught_m = 8.0
kg_m = 7.0
"""


def write_loft(path, rings):
    """An OBJ file of the skin over rings of (x, y, z) points, closed at both ends."""
    rings = np.asarray(rings, dtype=float)
    count, around = rings.shape[:2]
    lines = [f"v {x:.9f} {y:.9f} {z:.9f}" for x, y, z in rings.reshape(-1, 3)]
    for ring, point in itertools.product(range(count - 1), range(around)):
        here, beside = ring * around + point + 1, ring * around + (point + 1) % around + 1
        lines.append(f"f {here} {beside} {beside + around} {here + around}")
    for ring, order in ((0, -1), (count - 1, 1)):
        corners = range(ring * around + 1, (ring + 1) * around + 1)[::order]
        lines.append("f " + " ".join(map(str, corners)))
    path.write_text("\n".join(lines))
    return path


def write_prism(path, half_section, length_m=100.0):
    outline = [*half_section, *((-y, z) for y, z in reversed(half_section))]
    return write_loft(path, [[(x, y, z) for y, z in outline] for x in (0.0, length_m)])


def write_box(folder, text=BOX_CASE):
    """The box's hull and a case file for it."""
    write_prism(folder / "box.obj", [(10, 0), (10, 16)])
    (folder / "box.toml").write_text(text, encoding="utf-8")
    return folder / "box.toml"


def case_of(hull, particulars=BOX, condition=None, **tables):
    """A case with one condition, named "one"."""
    return heelwise.Case(
        ship={"name": "Test ship", "service_speed_kn": 14.0, **particulars},
        hull={"file": hull},
        conditions=[{"name": "one", **(condition or {"draught_m": 8.0, "kg_m": 7.0})}],
        **tables,
    )


def changed(case, **tables):
    """The case with some tables replaced, and checked again. Devices go with their conditions."""
    if "conditions" in tables:
        tables.setdefault("devices", [])
    return heelwise.Case.model_validate({**case.model_dump(), **tables})
