"""The manual's three packages, installed by pip and used as their owners would use them.

They go into a folder of their own, so no other test sees them.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import heelwise

EXAMPLES = Path(__file__).parents[2] / "docs/plugins/examples"
PACKAGES = {"class-rule": "example-register", "ivp-solver": "ivp", "yard-format": "frame-list"}
C2 = "sgisc.parametric-roll.c2"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Copies of the packages, with ``site``, where they are installed."""
    folder = tmp_path_factory.mktemp("outsiders")
    shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
    offline = ["--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    python(folder, "pip", "install", *offline, "--target", "site", *(folder / p for p in PACKAGES))
    return folder


@pytest.fixture(scope="module")
def coaster(folder):
    """The yard's sample, with so little GM that it rolls."""
    sample = folder / "yard-format/sample/coaster.toml"
    tender = sample.with_name("tender.toml")
    text = sample.read_text("utf-8").replace("gm_m = 0.8", "gm_m = 0.25")
    tender.write_text(f"{text}\n[criteria.example-register]\nleast_area_m_rad = 0.09\n", "utf-8")
    return tender


def python(folder, module, *arguments):
    paths = [str(folder / "site"), *filter(None, [os.environ.get("PYTHONPATH")])]
    ran = subprocess.run(
        [sys.executable, "-m", module, *map(str, arguments)],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert ran.returncode == 0, ran.stdout + ran.stderr
    return ran.stdout


def command(folder, *arguments):
    return json.loads(python(folder, "heelwise", *arguments, "--json"))


def with_built_in_solver(call, case, *arguments, **options):
    plugins = list(EXAMPLES.glob("*/heelwise_*.py"))  # the format and the rule
    return call(heelwise.load_case(case), *arguments, plugins=plugins, **options)


def test_their_own_tests_pass(folder):
    said = python(folder, "pytest", "-v", *(f"{each}/tests" for each in PACKAGES))
    assert said.count("test_it_conforms PASSED") == len(PACKAGES)


def test_they_import_only_the_public_modules():
    lines = [
        line for path in EXAMPLES.rglob("*.py") for line in path.read_text("utf-8").split("\n")
    ]
    imported = {line.split()[1] for line in lines if line.strip().startswith(("from ", "import "))}
    engine = {module for module in imported if module.startswith("heelwise.")}
    assert engine == {"heelwise.plugin", "heelwise.testing"}


def test_they_are_listed(folder):
    origins = {each["name"]: each["plugin"] for each in command(folder, "plugins")["providers"]}
    assert {origins[name]: name for name in PACKAGES.values()} == PACKAGES


def test_they_are_in_the_assessment_and_its_report(folder, coaster):
    only = f"example-register,{C2}"
    result = command(folder, "assess", coaster, "--solver", "ivp", "--only", only, "--out", "out")
    checks = {check["id"]: check for check in result["conditions"][0]["checks"]}
    area = checks["example-register.wave-area"]
    assert (area["status"], area["limit"]) == ("fail", 0.09)
    known = with_built_in_solver(heelwise.assess, coaster, [C2]).conditions[0].checks[0].value
    assert known > 0.001
    assert checks[C2]["value"] == pytest.approx(known, rel=0.02)

    report = (folder / "out/report.html").read_text("utf-8")
    shown = [
        "Example Rules, Part 4, 2.1",
        "GZ in a wave",
        ">ivp<",
        ">frame-list<",
        "coaster.frames",
    ]
    shown += [f"heelwise-{each}" for each in PACKAGES]
    assert [text for text in shown if text not in report] == []


def test_they_set_the_limits(folder, coaster):
    scan = ["--only", f"example-register,{C2}", "--draughts", "4.6", "--gm", "0.6,1.0"]
    result = command(folder, "limits", coaster, "--solver", "ivp", *scan)
    (band,) = result["draughts"][0]["bands"]
    assert band["least_gm"]["check"] == "example-register.wave-area"
    assert 0.6 < band["least_gm"]["gm_m"] < 0.8
    assert result["provenance"]["models"]["solver"]["plugin"] == "ivp-solver"


def test_they_draw_the_polar_chart(folder, coaster):
    grid = ["--hs", "6", "--tz", "7", "--speeds", "0,2,4", "--headings", "0,180"]
    result = command(folder, "polar", coaster, "--solver", "ivp", *grid)
    known = with_built_in_solver(
        heelwise.polar, coaster, [6], tz_s=[7], speeds_kn=[0, 2, 4], headings_deg=[0, 180]
    )
    roll_deg, known_deg = (
        np.ravel(result["conditions"][0]["roll_deg"]),
        known.conditions[0].roll_deg,
    )
    assert roll_deg.max() > 10
    assert roll_deg == pytest.approx(np.ravel(known_deg), abs=0.5)
    assert result["provenance"]["models"]["solver"]["plugin"] == "ivp-solver"
