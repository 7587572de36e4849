"""Two workers against one: simulations on threads and on Dask, and a sweep on processes."""

import math
import time
from statistics import median

import heelwise
from heelwise.core.compiling import using_threads
from heelwise.roll.irregular.trials import Trial
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.study import Study
from timing import SHARED, Figure, command

TRIALS = [
    Trial(hs_m, 10.5, math.radians(heading_deg), speed_m_s, 36_000.0)
    for hs_m in (2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5, 9.5)
    for speed_m_s in range(0, 12, 2)
    for heading_deg in range(0, 181, 15)
]
TARGET = "at least 1.7 times"


def simulated(executor=None):
    """The seconds that the trials take once the workers are warm, and what they find."""
    study = Study(heelwise.load_case(SHARED / "cases/dtc.toml"), farm=Farm(executor))
    context = study.context(study.case.conditions[0])
    levels = context.failure_levels()
    context.simulate(TRIALS[:24], levels)
    start = time.perf_counter()
    found = context.simulate(TRIALS, levels)
    return time.perf_counter() - start, found.max_roll_rad.tolist()


def on_threads(count):
    with using_threads(count):
        return simulated()


def on_dask(count):
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=count, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **local
    )
    with cluster, Client(cluster) as client:
        return simulated(client.get_executor())


def swept_s(workers):
    grid = ("--draughts", "12:15:0.25", "--gm", "0.5:5:0.25", "--only", "sgisc")
    return command("sweep", SHARED / "cases/dtc.toml", *grid, "--workers", workers, repeats=1)[0]


def compared(what, pairs_s):
    """A core's speed drifts, so each ratio is of two runs made in turn."""
    ratios = [one_s / two_s for one_s, two_s in pairs_s]
    spread = f"{min(ratios):.2f} to {max(ratios):.2f} in {len(ratios)} pairs"
    return Figure(f"Two workers against one: {what}", f"{median(ratios):.2f} ({spread})", TARGET)


def figures():
    found = []
    for name, run, count in (("threads", on_threads, 7), ("a local Dask cluster", on_dask, 3)):
        pairs = [(run(1), run(2)) for _ in range(count)]
        found += [numbers for pair in pairs for _, numbers in pair]
        if any(each != found[0] for each in found):
            raise RuntimeError(f"the numbers differ on {name}")
        what = f"{len(TRIALS)} trials of 10 hours on the DTC, on {name}"
        yield compared(what, [(one[0], two[0]) for one, two in pairs])
    what = "`sweep` of the DTC, 13 draughts by 19 GM, start-up included"
    yield compared(what, [(swept_s(1), swept_s(2)) for _ in range(3)])
