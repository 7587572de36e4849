"""Print the benchmarks as a Markdown table. Arguments name the ones to run."""

import os
import platform
import sys
from importlib import import_module

from timing import ROOT, SHARED

BENCHMARKS = (
    "peer",
    "commands",
    "rules",
    "limits",
    "charts",
    "advice",
    "roll_logs",
    "big_hull",
    "irregular",
    "level_3",
    "probabilistic_charts",
    "workers",
    "accuracy",
)

if __name__ == "__main__":
    if not SHARED.is_dir():
        sys.exit(f"The benchmarks need the real ships, in {SHARED}.")
    sys.path.append(str(ROOT / "tests/support"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| What | Measured | Target |\n|---|---|---|")
    for name in sys.argv[1:] or BENCHMARKS:
        for figure in import_module(name).figures():
            print(f"| {' | '.join(figure)} |", flush=True)
