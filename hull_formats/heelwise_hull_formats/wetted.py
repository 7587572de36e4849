"""The conventions of seakeeping panel codes: planes of symmetry, and z = 0 at the waterline."""

import re

import numpy as np

from heelwise.plugin import Floats, InputError, LengthUnit, Mesh
from heelwise_hull_formats.mesh_files import limit_triangles
from heelwise_hull_formats.polygons import split_panels

_ROUNDING = 1e-5  # of the body's size
_COMMENT = re.compile(r"[!#].*")
_RUN_TOGETHER = re.compile(r"-(?<=[\d.]-)")


def spaced(text: str) -> str:
    """Fortran's lists of numbers with only spaces between them, and the same lines."""
    text = _COMMENT.sub("", text) if "!" in text or "#" in text else text
    return _RUN_TOGETHER.sub(" -", text).replace(",", " ")


def wetted_mesh(panels: Floats, mirrors: str, units: LengthUnit | None = None) -> Mesh:
    """The whole body. ``mirrors`` names the axes that the file's symmetries reverse."""
    rounding = _ROUNDING * np.ptp(panels, axis=(0, 1)).max()
    heights = panels[..., 2]
    is_immersed = heights.min() < -rounding
    notes = []
    # Panel codes put a lid on the waterplane against irregular frequencies. It is no deck.
    is_lid = (np.abs(heights) <= rounding).all(axis=1)
    if is_immersed and is_lid.any():
        notes.append(f"Left out {is_lid.sum()} panels that lie in the waterplane, z = 0.")
        panels = panels[~is_lid]

    triangles = split_panels(panels)
    limit_triangles(len(triangles) * 2 ** len(mirrors))
    for name in mirrors:
        axis = "xyz".index(name)
        low, high = panels[..., axis].min(), panels[..., axis].max()
        if min(-low, high) > 100 * rounding:
            raise InputError(
                f"it declares symmetry about {name} = 0, but has panels on both sides of it",
                "Set that symmetry flag to 0 if the panels give both sides",
            )
        triangles = np.concatenate((triangles, triangles[:, ::-1] * (1 - 2 * np.eye(3)[axis])))
        notes.append(f"Mirrored the panels in {name} = 0, as the file declares.")

    wetted = triangles[triangles[..., 2] <= rounding]
    if not is_immersed or not len(wetted):
        return Mesh(triangles, units=units, notes=tuple(notes))
    aft, _, keel = wetted.min(axis=0).tolist()
    notes.append(
        f"The format has z = 0 at the waterline. Unless origin is given, the baseline is put at "
        f"the lowest point, z = {keel:g}, and the aft perpendicular at the wetted hull's least "
        f"x, {aft:g}."
    )
    return Mesh(triangles, units=units, origin=(aft, 0.0, keel), notes=tuple(notes))
