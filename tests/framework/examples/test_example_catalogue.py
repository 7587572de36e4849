"""Writing an example, and what the engine makes of it."""

import re

import pytest

import heelwise
from heelwise.core.errors import InputError
from heelwise.examples.catalogue import EXAMPLES, write_example

FILES = ["container-ship.csv", "container-ship.toml"]
PARAMETRIC_ROLL = "sgisc.parametric-roll"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_a_case_file_and_a_small_hull(tmp_path, name):
    folder = tmp_path / "new" / "folder"
    assert write_example(folder, name) == folder / f"{name}.toml"
    assert sorted(contents(folder)) == sorted(
        [f"{name}.csv", f"{name}.toml", *EXAMPLES[name].tables]
    )
    assert heelwise.load_case(folder / f"{name}.toml").hull.file.stat().st_size < 100_000


def test_the_list_names_each_example_and_writes_nothing(run, tmp_path):
    shown = run("example", "--list", "--out", tmp_path)
    assert shown.status == 0
    assert shown.out.splitlines()[::2] == ["container-ship", "fast-launch"]
    assert run("example", "--list", "--json").json["examples"] == [
        {"name": name, "description": each.description} for name, each in EXAMPLES.items()
    ]
    assert not contents(tmp_path)


def test_the_default_is_the_container_ship(run, tmp_path):
    assert run("example", "--out", tmp_path).status == 0
    assert sorted(contents(tmp_path)) == FILES


def test_a_users_own_scatter_table_is_kept(tmp_path):
    (tmp_path / "fast-launch-coast.csv").write_bytes(b"my own sea")
    with pytest.raises(InputError, match="Choose another folder"):
        write_example(tmp_path, "fast-launch")
    assert contents(tmp_path) == {"fast-launch-coast.csv": b"my own sea"}


def test_an_unknown_name_offers_the_nearest(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'container-ship'"):
        write_example(tmp_path, "containership")
    assert not contents(tmp_path)


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("content", [b"", b"my own work", b"\xff\xfe\x00"])
def test_a_different_file_is_kept_and_nothing_is_written(tmp_path, file, content):
    (tmp_path / file).write_bytes(content)
    with pytest.raises(InputError, match="Choose another folder") as raised:
        write_example(tmp_path)
    assert raised.value.file == tmp_path / file
    assert contents(tmp_path) == {file: content}


@pytest.mark.parametrize("newline", [b"\n", b"\r\n"])
def test_writing_again_keeps_the_same_file_and_restores_a_lost_one(tmp_path, newline):
    case = write_example(tmp_path)
    case.write_bytes(newline.join(case.read_bytes().splitlines()))
    before = contents(tmp_path)
    assert write_example(tmp_path) == case
    (tmp_path / "container-ship.csv").unlink()
    write_example(tmp_path)
    assert contents(tmp_path) == before


def test_the_commented_settings_are_valid_and_the_models_are_the_defaults(tmp_path):
    path = write_example(tmp_path)
    defaults = heelwise.load_case(path).models
    text = re.sub(r"^# (?=\w+ = |\[)", "", path.read_text("utf-8"), flags=re.MULTILINE)
    path.write_text(text, "utf-8")
    case = heelwise.load_case(path)
    assert case.hull.units == "mm"
    assert case.models.model_fields_set == {"spectrum", "climate", "damping", "solver"}
    assert case.models.model_dump() == defaults.model_dump()


@pytest.fixture(scope="module")
def assessed(tmp_path_factory):
    case = heelwise.load_case(write_example(tmp_path_factory.mktemp("example")))
    return {each.name: each for each in heelwise.assess(case, only=[PARAMETRIC_ROLL]).conditions}


@pytest.mark.parametrize("level", ["l1", "c1", "c2"])
def test_full_load_clearly_fails_each_level_and_part_load_clearly_passes(assessed, level):
    full = assessed["full load"].check(f"{PARAMETRIC_ROLL}.{level}")
    part = assessed["part load"].check(f"{PARAMETRIC_ROLL}.{level}")
    assert (full.status, part.status) == ("fail", "pass")
    assert full.value > 1.5 * full.limit
    assert part.value < 0.8 * part.limit


@pytest.mark.parametrize(("name", "status"), [("full load", "fail"), ("part load", "pass")])
def test_the_verdicts_come_without_warnings(assessed, name, status):
    assert [verdict.status for verdict in assessed[name].verdicts] == [status]
    assert not assessed[name].warnings
