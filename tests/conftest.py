"""Fixtures and settings for all tests."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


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
