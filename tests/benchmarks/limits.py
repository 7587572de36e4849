"""Limits of the KCS: 10 draughts by 30 values of KG, as a whole process with its files."""

import json
import tempfile
from pathlib import Path

from timing import SHARED, Figure, command

# Made up, of a size that suits the ship.
FITTINGS = """
[windage]
area_m2 = 5800.0
centre_m = 24.0
draught_m = 10.8

[[openings]]
name = "engine room vent"
x_m = 50.0
y_m = 12.0
z_m = 26.0

[[crew_positions]]
name = "bridge"
x_m = 55.0
z_m = 48.0

[resistance]
speed_kn = [0, 10, 15, 20, 24, 28, 32, 40]
force_kilonewton = [0, 240, 520, 980, 1650, 2900, 4600, 8600]

[propeller]
diameter_m = 7.9
thrust_deduction = 0.15
wake_fraction = 0.21
coefficients = [0.53, -0.44, -0.07]
"""


def write_case(folder):
    hulls = (SHARED / "hulls").as_posix()
    text = (SHARED / "cases/kcs.toml").read_text(encoding="utf-8").replace("../hulls", hulls)
    (path := folder / "kcs.toml").write_text(text + FITTINGS, encoding="utf-8")
    return path


def figures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = (write_case(folder), "--only", "is-code,sgisc", "--out", folder)
        seconds, megabytes, _ = command("limits", *arguments, repeats=1)
        result = json.loads((folder / "limits.json").read_text(encoding="utf-8"))
    if result["unanswered"]:
        raise RuntimeError(f"not every check ran: {result['unanswered']}")
    what = "`limits` on the KCS, 10 draughts by 30 KG, the IS Code and all five modes"
    yield Figure(what, f"{seconds:.0f} s, {megabytes:.0f} MB", "about 30 s, under 1 GB")
