"""Fixtures and settings for all tests."""

import json
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

import heelwise
from heelwise.cli.app import main
from ships import write_box

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=pytest.fail)


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's hulls and reference values, beside the checkout."""
    if not (SHARED / "reference").is_dir():
        pytest.skip("the shared folder is not beside the checkout")
    return SHARED


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where every test must run, as in CI, a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("HEELWISE_FORBID_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, which HEELWISE_FORBID_SKIPS forbids: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def box_hull(tmp_path_factory):
    """The hull file of a 100 by 20 by 16 m box."""
    return write_box(tmp_path_factory.mktemp("box")).with_suffix(".obj")


@pytest.fixture(scope="session")
def container_ship(tmp_path_factory):
    """The case file of the example."""
    return heelwise.write_example(tmp_path_factory.mktemp("example"))


@pytest.fixture
def run(capsys):
    """Runs a command, and gives its exit status, standard output and standard error."""

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main([str(each) for each in arguments])
        return Ran(ending.value.code, *capsys.readouterr())

    return run
