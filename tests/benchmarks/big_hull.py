"""Loading, repairing and slicing the DTC, subdivided past a million triangles and damaged."""

import tempfile
from pathlib import Path

import numpy as np

from heelwise_hull_formats import heelwise_hull_importers
from timing import SHARED, Figure, command

FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    quarters = ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))
    return np.concatenate([np.stack(quarter, axis=1) for quarter in quarters])


def damaged(triangles):
    """With no deck, every tenth face reversed and every hundredth doubled."""
    triangles = triangles[triangles[..., 2].min(axis=1) < 0.999 * triangles[..., 2].max()]
    triangles[::10] = triangles[::10, ::-1]
    return np.concatenate((triangles, triangles[::100]))


def write_stl(path, triangles):
    facets = np.zeros(len(triangles), FACET)
    facets["corners"] = triangles
    path.write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())


def figures():
    stl = next(each for each in heelwise_hull_importers() if each.name == "stl")()
    triangles = stl.read(SHARED / "hulls/DTC-scaled.stl.gz").triangles
    case = (SHARED / "cases/dtc.toml").read_text().replace("../hulls/DTC-scaled.stl.gz", "big.stl")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "big.toml").write_text(case)
        for target in ("", "10 s, 2000 MB"):
            triangles = quartered(triangles)
            write_stl(folder / "big.stl", mesh := damaged(triangles))
            seconds, peak_mb, _ = command("gz", folder / "big.toml", "--heels", 30, repeats=3)
            yield Figure(
                f"`gz` on a damaged DTC of {len(mesh):,} triangles, whole process",
                f"{seconds:.1f} s, {peak_mb:.0f} MB",
                target,
            )
