"""A cached kernel is used again, and never once anything compiled into it has changed."""

import errno
import importlib
import logging
import sys
from pathlib import Path

import pytest

from heelwise.core import kernel_cache

SOURCES = {
    "kc_constants": """
from typing import NamedTuple
import numpy as np
GAIN = 2.0
OFFSET = 100.0
TABLE = np.array([1000.0])
class Pair(NamedTuple):
    first: float; second: float
""",
    "kc_inner": """
from heelwise.plugin import compiled
from kc_constants import GAIN
@compiled
def inner(x):
    return GAIN * x
""",
    "kc_outer": """
import kc_constants
from heelwise.plugin import compiled
from kc_constants import TABLE
from kc_inner import inner
@compiled
def outer(pair):
    return inner(pair.first) + kc_constants.OFFSET + TABLE[0]
""",
}


@pytest.fixture
def start(tmp_path, monkeypatch, caplog):
    """Imports the kernels as a new run would, and gives the outer one and its argument."""
    for name, source in SOURCES.items():
        (tmp_path / f"{name}.py").write_text(source, encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    caplog.set_level(logging.INFO, "heelwise")

    def forget():
        for name in SOURCES:
            sys.modules.pop(name, None)
        kernel_cache._say_once.cache_clear()

    def start():
        forget()
        caplog.clear()
        pair = importlib.import_module("kc_constants").Pair(first=3.0, second=4.0)
        return importlib.import_module("kc_outer").outer, pair

    yield start
    forget()


def files_of(kernel):
    return list(Path(kernel.stats.cache_path).glob("kc_outer.*"))


def test_only_the_first_run_compiles_and_says_so(start, caplog):
    for told in (1, 0):
        kernel, pair = start()
        assert kernel(pair) == 1106
        assert caplog.text.count("Compiling") == told
    assert kernel.stats.cache_hits


@pytest.mark.parametrize(
    ("module", "old", "new", "expected"),
    [
        ("kc_inner", "GAIN * x", "GAIN + x", 1105),
        ("kc_constants", "GAIN = 2.0", "GAIN = 5.0", 1115),
        ("kc_constants", "OFFSET = 100.0", "OFFSET = 200.0", 1206),
        ("kc_constants", "[1000.0]", "[3000.0]", 3106),
        ("kc_constants", "first: float; second: float", "second: float; first: float", 1106),
    ],
)
def test_an_upgrade_of_another_file_takes_effect(start, tmp_path, module, old, new, expected):
    kernel, pair = start()
    assert kernel(pair) == 1106
    (tmp_path / f"{module}.py").write_text(SOURCES[module].replace(old, new), encoding="utf-8")
    kernel, pair = start()
    assert kernel(pair) == expected
    assert len(files_of(kernel)) == 1


def test_a_file_cut_short_is_compiled_again(start):
    kernel, pair = start()
    kernel(pair)
    (file,) = files_of(kernel)
    file.write_bytes(file.read_bytes()[:500])
    kernel, pair = start()
    assert kernel(pair) == 1106


def test_a_file_of_another_signature_is_not_used(start):
    kernel, pair = start()
    kernel(pair)
    kernel(pair._make([3, 4]))
    one, other = files_of(kernel)
    contents = one.read_bytes(), other.read_bytes()
    other.write_bytes(contents[0])
    one.write_bytes(contents[1])
    kernel, pair = start()
    assert kernel(pair._make([3.5, 4.0])) == 1107
    assert not kernel.stats.cache_hits


def test_a_full_disk_costs_only_time(start, monkeypatch, caplog):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    kernel, pair = start()
    monkeypatch.setattr(Path, "write_bytes", refuse)
    assert kernel(pair) == 1106
    assert caplog.text.count("could not be saved (No space left on device)") == 1
