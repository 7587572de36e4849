"""The five failure modes on the KCS, with every input that they need."""

import tempfile
from pathlib import Path

import heelwise
from limits import write_case
from timing import Figure, median_s


def figures():
    with tempfile.TemporaryDirectory() as folder:
        case = heelwise.load_case(write_case(Path(folder)))
    seconds = median_s(lambda: heelwise.assess(case, ["sgisc"])) / len(case.conditions)
    yield Figure(
        "All five modes at both levels on the KCS", f"{seconds:.2f} s a condition", "0.5 s"
    )
