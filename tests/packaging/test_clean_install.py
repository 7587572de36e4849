"""Heelwise as a user gets it: in a new environment outside the checkout, with no extra.

Every folder has a space and non-ASCII letters in its name, and the locale is C. The tests share one
environment, since filling it is most of the cost.
"""

import json
import os
import shutil
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest

pytestmark = pytest.mark.clean_install

CASE = "例 ships/container-ship.toml"
LOAD_EVERY_MODULE = """
import importlib, pkgutil
for package in "heelwise", "heelwise_plugins", "heelwise_criteria", "heelwise_hull_formats":
    for module in pkgutil.walk_packages(importlib.import_module(package).__path__, package + "."):
        try:
            module.name.endswith("__main__") or importlib.import_module(module.name)
        except ModuleNotFoundError as error:
            print(error.name.partition(".")[0])
"""


class Installation:
    def __init__(self, folder):
        self.folder, self.prefix, self.home = folder, folder / "env", folder / "home"
        self.scripts = self.prefix / ("Scripts" if os.name == "nt" else "bin")
        self.as_user = []
        self.home.mkdir(parents=True)
        venv.create(self.prefix, symlinks=os.name != "nt")

    def install(self, *arguments):
        python = shutil.which("python", path=self.scripts)
        pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet"]
        subprocess.run([*pip, "--no-compile", *arguments], check=True, cwd=self.folder)

    def run(self, *arguments, program="heelwise", home=None, status=0):
        home = str(home or self.home)
        kept = {key: os.environ[key] for key in ("PATH", "SYSTEMROOT") if key in os.environ}
        ran = subprocess.run(
            [*self.as_user, shutil.which(program, path=self.scripts), *arguments],
            env=kept | {"HOME": home, "USERPROFILE": home, "LANG": "C", "LC_ALL": "C"},
            cwd=self.folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=300,
        )
        assert ran.returncode == status, ran.stderr
        assert status or "Traceback" not in ran.stderr
        return ran

    def assess(self, out):
        ran = self.run("assess", CASE, "--out", out, "--json")
        assert "<img" in (self.folder / out / "report.html").read_text("utf-8")
        conditions = json.loads(ran.stdout)["conditions"]
        assert {check["status"] for each in conditions for check in each["checks"]} >= {
            "pass",
            "fail",
        }
        return conditions, ran.stderr

    @contextmanager
    def read_only(self):
        if os.name == "nt":
            pytest.skip("folders are made read-only by POSIX permissions")
        if os.geteuid() == 0:  # who writes anywhere, unless stripped of that capability
            self.as_user = [needed("setpriv"), "--bounding-set=-all", "--inh-caps=-all"]
        subprocess.run(["chmod", "-R", "a-w", self.prefix], check=True)
        try:
            probe = "import heelwise; open(heelwise.__path__[0] + '/probe', 'w')"
            assert "PermissionError" in self.run("-c", probe, program="python", status=1).stderr
            yield
        finally:
            subprocess.run(["chmod", "-R", "u+w", self.prefix], check=True)
            self.as_user = []

    def files(self):
        packages = next(self.prefix.rglob("site-packages")).glob("heelwise*/**/*")
        return {
            path: path.read_bytes()
            for path in packages
            if path.is_file() and "__pycache__" not in path.parts and "dist-info" not in str(path)
        }


def needed(program):
    return shutil.which(program) or pytest.skip(f"{program} is not on PATH")


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("clean") / "船の 安定 é")
    installation.install(wheel)
    installation.run("example", "--out", Path(CASE).parent)
    # This also writes the bytecode that is needed: pip would take far longer to write all of it.
    loaded = installation.run("-c", LOAD_EVERY_MODULE, program="python")
    installation.lacking = set(loaded.stdout.split())
    yield installation
    shutil.rmtree(installation.prefix)


def test_every_module_loads_but_for_the_libraries_of_extras(installed):
    assert installed.lacking <= {"OCP", "rhino3dm", "distributed", "wavespectra", "xarray"}


def test_read_only_with_two_first_runs_at_once(installed):
    shutil.rmtree(installed.home)
    installed.home.mkdir()
    with installed.read_only():
        with ThreadPoolExecutor() as pool:
            (one, told), (other, told_other) = pool.map(installed.assess, ["結果 1", "結果 2"])
        later = installed.run("assess", CASE, "--json")
    assert "Compiling" in told + told_other
    assert "ompil" not in later.stderr
    # To the last digit, whether the kernels were just compiled or came from the cache.
    assert one == other == json.loads(later.stdout)["conditions"]
    assert list(installed.home.rglob("*.nbc"))
    assert list(installed.home.rglob("fontlist*.json"))


def test_with_nowhere_to_write_it_runs_and_says_why_it_is_slow(installed):
    with installed.read_only():
        ran = installed.run("gz", CASE, "--heels", "10,20", "--out", "gz é", home=installed.prefix)
    assert ran.stderr.count("NUMBA_CACHE_DIR") == 1
    assert "happens once" not in ran.stderr
    assert list((installed.folder / "gz é").glob("*.png"))


@pytest.mark.parametrize(
    ("extra", "arguments"),
    [
        ("cad", ["hull", "hull.step", "--draught", "5"]),
        ("cluster", ["sweep", CASE, "--scheduler", "tcp://127.0.0.1:8786"]),
        ("waves", ["advise", CASE, "--speed", "10", "--heading", "0", "--sea", "sea.swn"]),
    ],
)
def test_a_missing_extra_is_named(installed, extra, arguments):
    (installed.folder / "hull.step").write_bytes(b"ISO-10303-21;\nEND-ISO-10303-21;\n")
    (installed.folder / "sea.swn").write_bytes(b"SWAN   1\n")
    with installed.read_only():  # where the kernels are cached already
        told = installed.run(*arguments, status=2).stderr
    assert f"extra '{extra}'" in told
    assert "pip install" in told
    assert "Traceback" not in told


def test_a_git_url_installs_the_same_files(installed, source, tmp_path):
    repository = shutil.copytree(source, tmp_path / source.name)
    (repository / "PKG-INFO").unlink()
    git = [needed("git"), "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], ["commit", "--no-verify", "-m", "All"]):
        subprocess.run([*git, *arguments], cwd=repository, check=True, capture_output=True)
    from_wheel = installed.files()
    installed.install("--no-deps", "--force-reinstall", f"git+{repository.as_uri()}")
    assert "vcs_info" in next(installed.prefix.rglob("heelwise-*/direct_url.json")).read_text(
        "utf-8"
    )
    assert installed.files() == from_wheel
    installed.run("example", "--out", "git é")
    with installed.read_only():
        installed.assess("結果 git")
