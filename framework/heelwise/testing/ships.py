"""Ships that need no file from the user. Their hulls lie in a temporary folder until exit."""

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

from heelwise.case.loading import load_case
from heelwise.case.schema import Case
from heelwise.core.inputs import validate
from heelwise.examples.catalogue import write_example

_BOX_OFFSETS = "x,y,z\n" + "".join(
    f"{x},{y},{z}\n" for x in range(0, 101, 10) for y, z in ((0, 0), (10, 0), (10, 16), (0, 16))
)


def box_barge(*, draught_m: float = 8.0, kg_m: float = 7.0) -> Case:
    """A box of 100 by 20 by 16 m, with one loading condition and fixed roll damping.

    At the draught d, KB = d/2 and BM = 20^2/(12 d). Until the deck edge or the bilge meets the
    water, GZ = (GM + BM tan^2(phi)/2) sin(phi).
    """
    particulars = {"lpp_m": 100.0, "breadth_m": 20.0, "depth_m": 16.0, "service_speed_kn": 14.0}
    tables = {
        "ship": {"name": "Box barge", **particulars},
        "hull": {"file": _box_hull()},
        "conditions": [{"name": "loaded", "draught_m": draught_m, "kg_m": kg_m}],
        "models": {"damping": {"name": "coefficients", "alpha_per_s": 0.01, "gamma_s": 1.0}},
    }
    return validate(Case, tables, None)


def container_ship() -> Case:
    """The example of 260 m: vulnerable to parametric roll at "full load", not at "part load"."""
    return load_case(_example("container-ship"))


def fast_launch() -> Case:
    """The example of 20 m: fast enough for pure loss of stability and surf-riding."""
    return load_case(_example("fast-launch"))


@cache
def _box_hull() -> Path:
    path = _folder() / "box-barge.csv"
    path.write_text(_BOX_OFFSETS, encoding="utf-8")
    return path


@cache
def _example(name: str) -> Path:
    return write_example(_folder(), name)


@cache
def _folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="heelwise-ships-"))
    atexit.register(_remove, folder, os.getpid())
    return folder


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:  # not when a forked worker ends
        shutil.rmtree(folder, ignore_errors=True)
