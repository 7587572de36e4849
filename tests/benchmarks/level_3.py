"""Level 3 of parametric roll for one loading condition of the DTC, as a whole process."""

import json
import tempfile
from pathlib import Path

from timing import SHARED, Figure, command

L3 = "sgisc.parametric-roll.l3"
WARM_UP = 'l3_criteria = ["probabilistic"]\nl3_probabilistic_hours = 0.1'


def assessed(folder, options):
    """Seconds, peak megabytes and the check."""
    text = (SHARED / "cases/dtc.toml").read_text(encoding="utf-8")
    text = text.replace('"../hulls/', f'"{SHARED.as_posix()}/hulls/')
    case = folder / "dtc.toml"
    case.write_text(f'{text}\n[criteria."sgisc.parametric-roll"]\n{options}\n', encoding="utf-8")
    arguments = ("--only", L3, "--condition", "tender", "--out", folder / "out")
    seconds, megabytes, _ = command("assess", case, *arguments, repeats=1)
    result = json.loads((folder / "out/assessment.json").read_text(encoding="utf-8"))
    return seconds, megabytes, result["conditions"][0]["checks"][0]


def figures(options=""):
    """``options`` are lines of the case file, for a trial on a smaller grid."""
    # Each run has a folder of its own, so that none finds pieces to resume from.
    with tempfile.TemporaryDirectory() as warm, tempfile.TemporaryDirectory() as folder:
        assessed(Path(warm), WARM_UP)  # fills the compile cache
        seconds, megabytes, check = assessed(Path(folder), options)
    found = check["values"]
    what = (
        f"Level 3 of the DTC, tender, with its report: {found['situations']:,} situations, "
        f"{found['simulated_h']:,.0f} h, and the design situations"
    )
    yield Figure(what, f"{seconds:.0f} s, {megabytes:.0f} MB", "180 s, 1000 MB")
