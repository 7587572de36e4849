"""One hull written in each section format, and its volume and centre as Heelwise reads them."""

import numpy as np

from heelwise.case.schema import HullFile
from heelwise.hull.loading import load_hull
from heelwise.hull.reading.choosing import choose_importer
from heelwise_hull_formats import heelwise_hull_importers

IMPORTERS = {importer.name: importer for importer in heelwise_hull_importers()}
FOOT = 0.3048

# Wall-sided, 100 m long and 6 m deep, with a transom and a sharp bow.
HALF_BREADTHS = {0: 3.0, 25: 8.0, 50: 8.0, 75: 5.0, 100: 0.0}
VOLUME = 12 * np.trapezoid(list(HALF_BREADTHS.values()), list(HALF_BREADTHS))
_X = np.linspace(0, 100, 100_001)
_Y = np.interp(_X, list(HALF_BREADTHS), list(HALF_BREADTHS.values()))
CENTRE_X = np.trapezoid(_X * _Y) / np.trapezoid(_Y)


def load(path, text=None, **keys):
    if text is not None:
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    hull_file = HullFile(file=path, **keys)
    return load_hull(hull_file, choose_importer(hull_file, IMPORTERS), 40)


def volume_and_centre(hull):
    y0, z0, y1, z1 = hull.edges_m.T
    owners = np.repeat(np.arange(len(hull.section_x_m)), np.diff(hull.first_edge))
    areas = np.bincount(owners, (y0 + y1) / 2 * (z1 - z0), len(hull.section_x_m))
    volumes = areas[hull.station_section] * hull.station_length_m
    return volumes.sum(), volumes @ hull.station_x_m / volumes.sum()


def shipx():
    lines = ["Wedge", "", "", "", "100.0"]
    for number, (x, y) in enumerate(HALF_BREADTHS.items(), start=1):
        lines += [f"{number}", f"{50 - x:.4f}", "3", f"{y:.4f} 6.0000", f"{y:.4f} 3.0000"]
        lines.append(f"{y:.4f} 0.0000")
    return "\n".join(lines) + "\n"


def freeship(flag=0):
    per_m = 1 / FOOT if flag else 1
    stations = [
        "".join(f"{x * per_m} {y * per_m} {z * per_m}\n" for y, z in ((0, 0), (y, 0), (y, 6)))
        for x, y in HALF_BREADTHS.items()
    ]
    return f"{flag}\n" + "\n".join(stations) + "EOF\n"


def pdstrip():
    sections = [
        f"{x - 50} 3 0\n0.000 {y:.3f}\n{y:.3f}\n-6.000 -6.000 0.000\n"
        for x, y in HALF_BREADTHS.items()
    ]
    return "5 T 6.0\n" + "".join(sections)


def ghs_file(*components, header="", kind=1):
    """Each component is its side, effectiveness, shift, and half outlines by x."""
    lines = ["Title", header]
    for index, (side, effectiveness, shift, outlines) in enumerate(components):
        lines += ["*", f"s{index}", f"{len(outlines)}"]
        for x, points in outlines.items():
            lines += [f"{x},{len(points)}", *(f"{y},{z}" for y, z in points)]
        lines += ["0,0,0", "**", f"C{index}", f"{side}", f"{effectiveness}", shift, f"s{index}"]
    lines += ["***", "HULL\\the hull", "SEA WATER", f"{kind}", "1.025", "0,0,0"]
    lines += [f"{len(components)}", *(f"C{index}" for index in range(len(components)))]
    return "\n".join([*lines, "*CRT", "1,Vent", "1,2,3", "****", ""])


def ghs():
    outlines = {
        -x / FOOT: [(0, 0), (y / FOOT, 0), (y / FOOT, 6 / FOOT)]
        for x, y in reversed(HALF_BREADTHS.items())
    }
    return ghs_file((0, 1, "0,0,0", outlines))


def grid():
    return "x,0,3,6\n" + "".join(f"{x},{y},{y},{y}\n" for x, y in HALF_BREADTHS.items())


def point_list():
    return "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x, y in HALF_BREADTHS.items() for z in (0, 6))


FILES = {
    "a.mgf": shipx(),
    "a.txt": freeship(),
    "geomet.out": pdstrip(),
    "a.gf": ghs(),
    "grid.csv": grid(),
    "list.csv": point_list(),
}
