"""Saving pieces, resuming from them, and refusing those of other inputs."""

import json

import pytest

import farm_work
import heelwise
from heelwise.core.compiling import using_threads
from heelwise.core.errors import InputError
from heelwise.tasks.farm import fingerprint
from heelwise.tasks.farm.checkpoint import discard_pieces
from heelwise.tasks.farm.farm import Farm
from heelwise.tasks.study import Study
from ships import BOX_CASE, write_box

ran = []


def third(_, number):
    ran.append(number)
    if number < 0:
        raise KeyboardInterrupt
    return number / 3


def thirds(folder, numbers=range(4), seed=1):
    ran.clear()
    study = Study(heelwise.load_case(folder / "box.toml"), [folder / "acme.py"])
    pieces = [(study, number) for number in numbers]
    with using_threads(1):
        return Farm(None, folder / "pieces").run(third, pieces, float, "", inputs={"seed": seed})


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "job").mkdir()
    write_box(folder, BOX_CASE + '[criteria.tabled]\nfile = "limit.txt"\n')
    (folder / "acme.py").write_text(farm_work.PLUGIN)
    (folder / "limit.txt").write_text("0.7")
    return folder


def test_an_interrupted_run_resumes_even_in_another_folder(folder):
    with pytest.raises(KeyboardInterrupt):
        thirds(folder, [0, 1, -1, 3])
    assert thirds(folder.rename(folder.with_name("moved"))) == [0, 1 / 3, 2 / 3, 1]
    assert ran == [2, 3]


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:50],
        lambda _: "",
        lambda _: "[]",
        lambda text: text.replace("0.333", "0.334"),
    ],
    ids=["cut short", "empty", "other JSON", "a digit changed"],
)
def test_a_damaged_piece_is_redone(folder, damage):
    whole = thirds(folder)
    (path,) = (each for each in (folder / "pieces").iterdir() if "0.333" in each.read_text())
    path.write_text(damage(path.read_text()))
    assert (thirds(folder), ran) == (whole, [1])
    assert json.loads(path.read_text())["format_version"] == 1


def test_a_piece_under_anothers_name_is_redone(folder):
    whole = thirds(folder)
    first, second, *_ = (folder / "pieces").iterdir()
    first.write_bytes(second.read_bytes())
    assert (thirds(folder), len(ran)) == (whole, 1)


@pytest.mark.parametrize(
    ("file", "old", "new", "named"),
    [
        ("box.toml", "kg_m = 7.0", "kg_m = 7.1", "case"),
        ("box.obj", "16.000000000", "16.000000001", "hull"),
        ("acme.py", "at_least", "at_most", "plugin code"),
        ("limit.txt", "0.7", "0.8", "tables"),
    ],
)
def test_pieces_from_other_files_are_refused(folder, file, old, new, named):
    thirds(folder)
    (folder / file).write_text((folder / file).read_text().replace(old, new))
    with pytest.raises(InputError, match=rf"other inputs \(changed: {named}\).*--restart"):
        thirds(folder)
    assert ran == []


def test_pieces_from_another_seed_or_version_are_refused(folder, monkeypatch):
    thirds(folder)
    with pytest.raises(InputError, match="changed: seed"):
        thirds(folder, seed=2)
    monkeypatch.setattr(fingerprint, "version", lambda _: "99")
    with pytest.raises(InputError, match="changed: versions"):
        thirds(folder)


def test_pieces_of_a_later_release_are_refused_and_kept(folder):
    thirds(folder)
    path = next((folder / "pieces").iterdir())
    path.write_text('{"format_version": 2}')
    with pytest.raises(InputError, match="later release"):
        thirds(folder)
    assert path.read_text() == '{"format_version": 2}'


def test_discarding_leaves_other_files(folder):
    thirds(folder)
    others = {folder / "pieces" / name for name in ("notes.json", "piece-of-mine.json")}
    for path in others:
        path.write_text("{}")
    discard_pieces(folder / "pieces")
    assert set((folder / "pieces").iterdir()) == others


def test_what_a_model_has_cached_is_no_input(folder):
    study = Study(heelwise.load_case(folder / "box.toml"), [folder / "acme.py"])
    before = fingerprint.fingerprint_of(study)
    vars(study.climate)["cached"] = object()
    assert fingerprint.fingerprint_of(study) == before
