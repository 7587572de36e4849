"""The plugins that the manual prints pass the conformance checks."""

import re
from pathlib import Path

import numpy as np
import pytest

from heelwise import testing

PAGES = Path(__file__).parents[2] / "docs/plugins"


def printed(name):
    text = "".join((PAGES / page).read_text("utf-8") for page in ("hooks.md", "writing.md"))
    blocks, names = re.findall(r"```python\n(.*?)```", text, re.DOTALL), {"__name__": __name__}
    exec(next(block for block in blocks if f"class {name}(" in block), names)
    return names[name]


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("Swell", testing.check_spectrum),
        ("Sound", testing.check_climate),
        ("ShareOfCritical", testing.check_damping_model),
        ("Euler", testing.check_roll_solver),
        ("Paravanes", testing.check_roll_device),
        ("Stiffness", testing.check_criterion),
        ("Resonance", testing.check_criterion),
    ],
)
def test_a_model_or_criterion_conforms(name, check):
    check(printed(name))


def test_the_hull_format_conforms(tmp_path):
    # A wedge, 30 m long, 8 m wide at the deck and 4 m deep.
    aft, fore = (np.array([[x, 0, 0], [x, 4, 4], [x, -4, 4]]) for x in (0, 30))
    sides = [(aft[i], aft[i - 1], fore[i - 1], aft[i], fore[i - 1], fore[i]) for i in range(3)]
    np.savetxt(
        sample := tmp_path / "wedge.tri", np.vstack([aft, fore, *sides]).reshape(-1, 9), "%g"
    )
    testing.check_hull_importer(printed("Triangles"), sample, draught_m=2, volume_m3=30 * 4)
