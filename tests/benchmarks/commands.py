"""Whole commands, as processes."""

import tempfile

from timing import SHARED, Figure, command

KCS = SHARED / "cases/kcs.toml"


def figures():
    command("assess", KCS, repeats=1)
    seconds, megabytes, _ = command("assess", KCS)
    yield Figure("`assess` on the KCS", f"{seconds:.2f} s, {megabytes:.0f} MB", "2.5 s, 500 MB")
    yield Figure("`--help`", f"{command('--help')[0]:.2f} s", "0.3 s")
    with tempfile.TemporaryDirectory() as empty:
        seconds, _, told = command("assess", KCS, repeats=1, environment={"NUMBA_CACHE_DIR": empty})
    notice = "says so" if "Compiling" in told else "is silent"
    yield Figure("The first `assess`, which compiles", f"{seconds:.1f} s, and {notice}", "30 s")
