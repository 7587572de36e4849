"""A real browser, for the pages that Heelwise writes."""

import os
import shutil
from contextlib import contextmanager

import pytest

QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@contextmanager
def chromium():
    if not (program := os.environ.get("HEELWISE_CHROMIUM") or shutil.which("chromium")):
        pytest.skip("chromium is neither on PATH nor named by HEELWISE_CHROMIUM")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=QUIET_FLAGS)
