"""A real Dask cluster on loopback, whose workers are processes in a folder of their own."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import farm_work
import heelwise
from farm_work import exposures, gm_times, run_steps, wait_until
from heelwise.core.errors import ComputationError, InputError, PluginError
from heelwise.tasks.farm import cluster as dask_cluster
from heelwise.tasks.farm.checkpoint import count_pieces
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.study import Study
from ships import write_box

ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(farm_work.__file__).parent)}
ANY_PORT = "127.0.0.1:0"


def bare_scheduler():
    return LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=ANY_PORT,
        scheduler_kwargs={"dashboard": False},
    )


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """Of two workers, one of which a test kills."""
    folder = tmp_path_factory.mktemp("workers")
    with bare_scheduler() as cluster, Client(cluster, set_as_default=False) as client:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", ANY_PORT, "--local-directory", str(folder)]
        settings = ENVIRONMENT | {"TMPDIR": str(folder)}
        workers = [
            subprocess.Popen([*command, "--name", name], cwd=folder, env=settings)
            for name in ("deckhand-1", "deckhand-2")
        ]
        try:
            client.wait_for_workers(2, timeout=farm_work.PATIENCE_S)
            yield client
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


@pytest.fixture
def case_file(tmp_path, monkeypatch):
    """By a path that holds only in the client's working folder."""
    monkeypatch.chdir(tmp_path)
    return Path(write_box(tmp_path).name)


@pytest.fixture
def log(tmp_path):
    (tmp_path / "log").mkdir()
    return tmp_path / "log"


def test_a_seed_gives_the_same_numbers_as_here(client, case_file):
    case = heelwise.load_case(case_file)
    assert exposures(case, client.get_executor()) == exposures(case)


def test_a_command_gives_the_same_result_as_here(client, case_file, run):
    sea = ("--hs", 6, "--tz", 8, "--speed", 5, "--heading", 70, "--hours", 1, "--seed", 3)
    there = run("simulate", case_file, *sea, "--json", "--scheduler", client.scheduler.address)
    assert there.json == run("simulate", case_file, *sea, "--json").json


def test_a_worker_that_lacks_a_plugin_is_named(client, case_file, tmp_path, monkeypatch):
    (package := tmp_path / "site/acme_rules-1.2.dist-info").mkdir(parents=True)
    (package / "METADATA").write_text("Metadata-Version: 2.1\nName: acme-rules\nVersion: 1.2\n")
    (package / "entry_points.txt").write_text("[heelwise]\nacme = acme_rules\n")
    (package.parent / "acme_rules.py").write_text(farm_work.PLUGIN)
    monkeypatch.syspath_prepend(package.parent)
    study = Study(heelwise.load_case(case_file))
    named = r"worker 'deckhand-\d' at tcp://127.0.0.1:\d+ lacks the plugin 'acme'.*acme-rules 1.2"
    with pytest.raises(PluginError, match=named):
        Farm(client.get_executor()).run(gm_times, [(study, 1)], float, "")


def test_killing_the_client_loses_and_doubles_nothing(client, case_file, log):
    mishaps = ["waits"] * 8  # once three have run, in whatever order
    script = (
        "import farm_work\n"
        "from heelwise.tasks.farm.cluster import connected_to\n"
        f"with connected_to({client.scheduler.address!r}) as executor:\n"
        f"    farm_work.run_steps('box.toml', {str(log)!r}, {mishaps}, executor, 'pieces')"
    )
    with subprocess.Popen([sys.executable, "-c", script], env=ENVIRONMENT) as doomed:
        try:
            wait_until(lambda: count_pieces(Path("pieces")) >= 3 or doomed.poll() is not None)
        finally:
            doomed.kill()
            (log / "go").touch()
    saved = {path: path.stat().st_mtime_ns for path in Path("pieces").glob("piece-*")}
    assert 3 <= len(saved) < 8
    resumed = run_steps(case_file, log, mishaps, client.get_executor(), "pieces")
    assert {path: path.stat().st_mtime_ns for path in saved} == saved
    assert count_pieces(Path("pieces")) == len(set(resumed)) == 8
    assert resumed == run_steps(case_file, log, mishaps)


def test_killing_a_worker_loses_and_doubles_nothing(client, case_file, log):
    mishaps = ["", "", "", "dies", "", "", "", ""]
    found = run_steps(case_file, log, mishaps, client.get_executor(), "pieces")
    assert len(client.nthreads()) == 1
    assert count_pieces(Path("pieces")) == len(set(found)) == 8
    assert found == run_steps(case_file, log, mishaps)


def test_a_cluster_without_workers_is_not_waited_for(case_file, monkeypatch):
    monkeypatch.setattr(dask_cluster, "_CONNECT_S", 1.0)
    monkeypatch.setattr(dask_cluster, "_DESERTED_S", 0.0)
    study = Study(heelwise.load_case(case_file))
    with bare_scheduler() as cluster, Client(cluster, set_as_default=False) as client:
        connecting = dask_cluster.connected_to(cluster.scheduler_address)
        with pytest.raises(InputError, match="has no workers"), connecting:
            pass
        with pytest.raises(ComputationError, match="has had no worker"):
            Farm(client.get_executor()).run(gm_times, [(study, 1)], float, "")
    with pytest.raises(ComputationError, match="scheduler no longer answers"):
        Farm(client.get_executor()).run(gm_times, [(study, 1)], float, "")


def test_a_scheduler_that_does_not_answer_is_bad_input(case_file, run, monkeypatch):
    monkeypatch.setattr(dask_cluster, "_CONNECT_S", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        status, _, err = run("assess", case_file, "--scheduler", address)
    assert status == 2
    assert f"no Dask scheduler answers at {address}" in err


def test_the_missing_extra_is_named(case_file, run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = run("assess", case_file, "--scheduler", ANY_PORT)
    assert (status, 'pip install "heelwise[cluster]"' in err) == (2, True)
