"""Work for the farm, in a module that its workers can import."""

import os
import threading
import time
from pathlib import Path
from typing import NamedTuple

import heelwise
from heelwise.core.compiling import thread_count
from heelwise.roll.irregular.trials import FailureLevels, Trial
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.study import Study

PATIENCE_S = 90
LEVELS = FailureLevels(roll_rad=0.15)
TRIALS = [Trial(6.0, 8.0, 1.2, 3.0, 110_000.0, repeat) for repeat in range(4)]

PLUGIN = """\
from heelwise.plugin import Check, Criterion, InputPath, clause, hookimpl


class Tabled(Criterion):
    name = "tabled"
    file: InputPath | None = None

    @clause("gm")
    def gm(self, context):
        return Check.at_least(context.floating.gm_m, float(self.file.read_text()), "m")


@hookimpl
def heelwise_criteria():
    return [Tabled]
"""


class Step(NamedTuple):
    """A short simulation that signs a log, and may first meet a mishap."""

    number: int
    log: str
    mishap: str = ""


def wait_until(is_so):
    end = time.monotonic() + PATIENCE_S
    while not is_so():
        assert time.monotonic() < end, "waited in vain"
        time.sleep(0.02)


def step(study, item):
    log = Path(item.log)
    if item.mishap == "dies" and not (log / "died").exists():
        (log / "died").touch()
        os._exit(1)
    if item.mishap == "waits" and len(times_run(log)) >= 3:
        wait_until((log / "go").exists)
    with (log / f"ran-{item.number}").open("a") as stream:
        stream.write("x")
    trial = Trial(6.0, 8.0, 1.2, 3.0, 600.0, item.number)
    context = study.context(study.case.conditions[0])
    return float(context.simulate([trial], LEVELS, 1).roll_deviation_rad[0])


def run_steps(case_file, log, mishaps, executor=None, checkpoint=None):
    study = Study(heelwise.load_case(case_file))
    pieces = [(study, Step(number, str(log), each)) for number, each in enumerate(mishaps)]
    return Farm(executor, checkpoint).run(step, pieces, float, "Steps")


def times_run(log):
    return [len(path.read_text()) for path in sorted(log.glob("ran-*"))]


def exposures(case, executor=None, checkpoint=None, seed=1, twin=lambda context: context):
    study = Study(case, farm=Farm(executor, checkpoint))
    return columns(twin(study.context(case.conditions[0])).simulate(TRIALS, LEVELS, seed))


def columns(found):
    return {name: list(values) for name, values in vars(found).items()}


def gm_times(study, factor):
    return factor * study.context(study.case.conditions[0]).floating.gm_m


def tabled_limit(study, _):
    return study.context(study.case.conditions[0]).check("tabled.gm").limit


def whereabouts(_, seconds):
    time.sleep(seconds)
    return os.getpid(), threading.get_ident(), thread_count()


def die(*_):
    os._exit(1)
