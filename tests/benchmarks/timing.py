"""Measuring calls and whole commands."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"

# A child reports its own peak: there is no portable way to ask for another process's.
_MEASURED_COMMAND = """
import atexit, sys
def report():
    try:
        import resource
    except ImportError:
        return print(0, file=sys.stderr)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    if sys.platform == "linux":  # there, ru_maxrss starts from the parent's
        peak = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
    print(peak / (1e6 if sys.platform == "darwin" else 1e3), file=sys.stderr)
atexit.register(report)
from heelwise.cli.app import main
main()
"""


class Figure(NamedTuple):
    what: str
    measured: str
    target: str = ""


def median_s(call, repeats=9):
    """The median time of a call, after one to warm up."""
    call()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def medians_in_turn_s(*calls, repeats=9):
    """The median time of each call. Taking turns spreads the machine's moods evenly over them."""
    rounds = [[median_s(call, 1) for call in calls] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


def command(*arguments, repeats=5, environment=None):
    """The median seconds and the peak megabytes of a whole process, and what it told the user."""
    times, peaks = [], []
    for _ in range(repeats):
        start = time.perf_counter()
        ran = subprocess.run(
            [sys.executable, "-c", _MEASURED_COMMAND, *map(str, arguments)],
            capture_output=True,
            text=True,
            check=True,
            env={**os.environ, **(environment or {})},
        )
        times.append(time.perf_counter() - start)
        *told, peak = ran.stderr.splitlines()
        peaks.append(float(peak))
    return statistics.median(times), max(peaks), "\n".join(told)
