"""``heelwise plugins new``: each package is found by its entry point, and passes its own tests."""

import importlib
import inspect
import runpy
import shlex
import sys
import tomllib

import pytest

import heelwise
from heelwise import testing
from heelwise.hooks.registry import HOOKS
from heelwise.tasks.new_plugin.kinds import KINDS
from heelwise.tasks.new_plugin.task import write_plugin
from heelwise.tasks.study import Study


@pytest.fixture
def install(monkeypatch):
    """Does what an editable install does, from the package's own pyproject.toml."""
    modules = []

    def install(package):
        project = tomllib.loads((package / "pyproject.toml").read_text())["project"]
        ((entry, module),) = project["entry-points"]["heelwise"].items()
        record = package / f"{module}-{project['version']}.dist-info"
        record.mkdir()
        (record / "METADATA").write_text(f"Name: {project['name']}\nVersion: 0.1.0\n")
        (record / "entry_points.txt").write_text(f"[heelwise]\n{entry} = {module}\n")
        monkeypatch.syspath_prepend(package)
        modules.append(module)
        return importlib.import_module(module)

    yield install
    for module in modules:
        del sys.modules[module]


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_package_is_listed_and_passes_its_tests(kind, run, install, tmp_path):
    package = tmp_path / "heelwise-my-own"
    made = run("plugins", "new", kind, "my.own", "--out", tmp_path, "--json")
    assert made.json == {"package": str(package)}
    assert kind in run("plugins", "new", "--help").out.replace("-\n", "-").replace(" ", "")
    install(package)
    (listed,) = (p for p in run("plugins", "--json").json["providers"] if p["name"] == "my.own")
    assert (listed["plugin"], listed["kind"]) == (package.name, KINDS[kind].protocol.kind)

    written = runpy.run_path(str(package / "tests" / "test_heelwise_my_own.py"))
    assert "test_it_conforms" in written
    for test in (each for name, each in written.items() if name.startswith("test_")):
        test(**dict.fromkeys(inspect.signature(test).parameters, tmp_path))

    tables = tomllib.loads((package / "README.md").read_text().split("```")[1].removeprefix("toml"))
    Study(heelwise.Case.model_validate(testing.box_barge().model_dump() | tables))


@pytest.mark.parametrize("kind", ["criterion", "hull-format", "spectrum"])
def test_the_commands_that_it_suggests_run(kind, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = run("plugins", "new", kind, "mine", "--out", "a folder").out
    (_, folder), *commands = (shlex.split(line) for line in said.splitlines() if line[:1] == " ")
    monkeypatch.chdir(folder)
    ran = [run(*words[1:]) for words in commands if words[0] == "heelwise"]
    assert {each.status for each in ran} == {0}
    assert "mine" in ran[-1].out


def test_every_hook_has_a_template(tmp_path):
    code = "".join(
        path.read_text()
        for kind in KINDS
        for path in write_plugin(tmp_path / kind, kind, "a").glob("*.py")
    )
    assert [hook for hook in HOOKS if f"def {hook}(" not in code] == []


@pytest.mark.parametrize(
    ("kind", "name", "told"),
    [
        ("criteria", "mine", "Did you mean 'criterion'?"),
        ("criterion", "My Rule", "as in 'my-rule'"),
        ("criterion", "../mine", "cannot be a plugin's name"),
        ("criterion", "mine\n", "cannot be a plugin's name"),
        ("criterion", "規則", "as in 'my-plugin'"),
        ("criterion", "", "cannot be a plugin's name"),
        ("criterion", "a" * 41, "up to 40"),
        ("spectrum", "jonswap", "taken by a spectrum of the plugin 'heelwise-spectra'"),
        ("solver", "irregular", "taken by a solver"),
        ("criterion", "sgisc.pure-loss.l1", "taken by a criterion"),
        ("criterion", "sgisc", "heelwise-sgisc is installed"),
        ("climate", "plugins", "heelwise-plugins is installed"),
    ],
)
def test_a_bad_or_taken_name_is_refused(kind, name, told, run, tmp_path):
    ran = run("plugins", "new", kind, name, "--out", tmp_path)
    assert (ran.status, ran.out, list(tmp_path.iterdir())) == (2, "", [])
    assert told in ran.err


def test_nothing_is_overwritten(tmp_path):
    code = write_plugin(tmp_path, "criterion", "mine") / "heelwise_mine.py"
    code.write_text("# my work")
    with pytest.raises(heelwise.InputError, match="exists already"):
        write_plugin(tmp_path, "spectrum", "mine")
    assert code.read_text() == "# my work"


def test_an_option_of_the_list_is_not_lost_in_silence(run, tmp_path):
    assert run("plugins", "--json", "new", "criterion", "mine", "--out", tmp_path).status == 2
