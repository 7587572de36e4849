"""Pieces on this machine: the same numbers however they run."""

import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import farm_work
import heelwise
from farm_work import LEVELS, TRIALS, columns, exposures, gm_times, whereabouts
from heelwise.core.compiling import using_threads
from heelwise.core.errors import ComputationError, PluginError
from heelwise.core.progress import reporting_to
from heelwise.roll.irregular.trials import Trial
from heelwise.tasks.farm import worker
from heelwise.tasks.farm.exposing import cut
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.farm.flight import in_flight
from heelwise.tasks.study import Study
from heelwise.tasks.variants import at_gm
from ships import BOX_CASE, case_of, changed, write_box
from tanks import box_with_tank

BOX_GM_M = 4 + 20**2 / (12 * 8) - 7


class AtOnce(Executor):
    """Knows nothing of threads, so studies are shipped to it."""

    _max_workers = 1

    def __init__(self, before=lambda: None):
        self.before, self.with_cargo = before, []

    def submit(self, call, work, shipment, item):
        self.before()
        self.with_cargo.append(shipment.cargo is not None)
        future = Future()
        future.set_result(call(work, shipment, item))
        return future


@pytest.fixture(autouse=True)
def _fresh_worker():
    worker._workshops.clear()


@pytest.fixture
def study(box_hull):
    return Study(case_of(box_hull))


def test_a_seed_gives_the_same_numbers_on_threads_and_processes(box_hull):
    case = box_with_tank(box_hull)
    context = Study(case).context(case.conditions[0])
    uncut = columns(context._irregular.expose(TRIALS, LEVELS, 1))
    assert len(cut(TRIALS)) > 1
    assert sum(uncut["failures"]) > 0
    for threads in (1, 2):
        with using_threads(threads):
            assert exposures(case) == uncut
    with ThreadPoolExecutor(3) as pool:
        assert exposures(case, pool) == uncut
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert exposures(case, pool) == uncut
        with pytest.raises(ComputationError, match="workers were lost"):
            Farm(pool).run(farm_work.die, [(Study(case), 0)], float, "")


def test_each_twin_of_a_context_is_simulated_as_itself(box_hull):
    area = {"name": "bay", "climate": "iacs-rec34-2001", "spectrum": "jonswap"}
    case = changed(box_with_tank(box_hull), areas=[area])
    study = Study(case, farm=Farm(AtOnce()))
    plain, trials = study.context(case.conditions[0]), [Trial(6.0, 8.0, 1.2, 3.0, 900.0)]
    twins = [
        plain,
        plain.with_devices(),
        plain.areas["bay"],
        plain.areas["bay"].with_devices().up_to_hs(7.0),
        study.context(at_gm(plain.floating, 2.0)),
    ]
    found = [columns(each.simulate(trials, LEVELS, 1)) for each in twins]
    assert found == [columns(each._irregular.expose(trials, LEVELS, 1)) for each in twins]
    assert len({each["roll_deviation_rad"][0] for each in found}) == len(twins)


@given(st.lists(st.floats(1, 3e6), min_size=1, max_size=300))
def test_cutting_keeps_every_trial_in_order_in_pieces_of_bounded_cost(durations_s):
    trials = [Trial(5, 9, 0, 0, each, repeat) for repeat, each in enumerate(durations_s)]
    pieces = cut(trials)
    assert [trial for piece in pieces for trial in piece] == trials
    assert all(pieces)
    assert all(sum(each.duration_s for each in piece[1:-1]) <= 2e6 for piece in pieces)


def test_pieces_of_several_cases_come_back_in_order_with_progress(study, box_hull):
    low = Study(case_of(box_hull, condition={"draught_m": 8.0, "kg_m": 6.0}))
    told = []
    with reporting_to(lambda *each: told.append(each)):
        found = Farm().run(gm_times, [(study, 1), (low, 1), (study, 3)], float, "GM")
    assert found == pytest.approx([BOX_GM_M, BOX_GM_M + 1, 3 * BOX_GM_M], abs=1e-3)
    assert told == [("GM", done, 3) for done in range(4)]


def test_only_a_few_pieces_are_in_flight():
    submitted = []

    def submit(index):
        submitted.append(future := Future())
        future.set_result(index)
        return future

    ahead = [len(submitted) - done for done, _ in enumerate(in_flight(100, submit, lambda: 3))]
    assert (len(ahead), max(ahead)) == (100, 6)


def test_a_study_is_shipped_once_and_again_if_the_worker_has_lost_it(study):
    pieces = [(study, factor) for factor in range(3)]
    kept, forgetful = AtOnce(), AtOnce(before=worker._workshops.clear)
    found = [Farm(each).run(gm_times, pieces, float, "") for each in (kept, forgetful)]
    assert found[0] == found[1] == pytest.approx([0, BOX_GM_M, 2 * BOX_GM_M], abs=1e-3)
    assert kept.with_cargo == [True, False, False]
    assert sorted(forgetful.with_cargo) == [False, False, True, True, True]


def test_a_worker_needs_none_of_the_clients_files(tmp_path):
    (folder := tmp_path / "client").mkdir()
    (folder / "acme.py").write_text(farm_work.PLUGIN)
    (tmp_path / "limit.txt").write_text("0.75")
    case_file = write_box(folder, BOX_CASE + '[criteria.tabled]\nfile = "../limit.txt"\n')
    study = Study(heelwise.load_case(case_file), [folder / "acme.py"])

    def delete_all():
        for path in (*folder.iterdir(), tmp_path / "limit.txt"):
            path.unlink()

    assert Farm(AtOnce(delete_all)).run(farm_work.tabled_limit, [(study, 0)], float, "") == [0.75]


def test_a_worker_with_another_version_is_named(study, monkeypatch):
    versions = worker.library_versions() | {"heelwise": "0.0.1"}
    monkeypatch.setattr(worker, "library_versions", lambda: versions)
    with pytest.raises(PluginError, match=rf"worker process {os.getpid()} .* has heelwise 0\.0\.1"):
        Farm(AtOnce()).run(gm_times, [(study, 1)], float, "")


def test_workers_start_no_threads_and_small_jobs_no_processes(study):
    with using_threads(2):
        on_threads = Farm().run(whereabouts, [(study, 0)] * 4, list[int], "")
        small = Farm().run(whereabouts, [(study, 0)] * 4, list[int], "", holds_gil=True)
    assert {threads for *_, threads in on_threads} == {1}
    assert {process for process, *_ in small} == {os.getpid()}


def test_a_script_without_a_main_guard_runs_once_on_processes(box_hull, tmp_path):
    (script := tmp_path / "script.py").write_text(f"""
import os, farm_work, ships
from heelwise.tasks.farm import local
print("started")
local._START_UP_S = 0.001
study = farm_work.Study(ships.case_of({str(box_hull)!r}))
pieces = [(study, 0.01)] * 12
found = farm_work.Farm().run(farm_work.whereabouts, pieces, list[int], "", holds_gil=True)
print(found[2][0] == os.getpid(), {{each[2] for each in found if each[0] != os.getpid()}})
""")
    settings = {"PYTHONPATH": str(Path(farm_work.__file__).parent), "NUMBA_NUM_THREADS": "2"}
    ran = subprocess.run(
        [sys.executable, script], env=os.environ | settings, capture_output=True, text=True
    )
    assert (ran.stdout, ran.stderr) == ("started\nTrue {1}\n", "")


def test_what_is_not_an_executor_is_refused():
    with pytest.raises(TypeError, match="get_executor"):
        Farm("tcp://127.0.0.1:8786")
