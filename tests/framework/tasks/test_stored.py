"""Loading a stored result, and reporting it again."""

import json
import shutil
from importlib import import_module

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
from ferry import ferry
from heelwise.core.errors import InputError
from heelwise.tasks.stored import RECORD_OF_KIND, load_result
from ships import BOX_CASE, write_box

LEVEL_1 = "sgisc.parametric-roll.l1"
PLUGIN = """\
from heelwise.plugin import *

class Rule(Criterion):
    name = "acme"

    @clause("gm")
    def gm(self, context):
        curves = [Curve("GM", [0, 1], [1 / 3, 2])]
        return Check.at_least(context.floating.gm_m, 0.3, "m").showing(
            {"whole": 2, "real_m": 2.0, "large_t": 1e20, "flag": True},
            [Table("Long", {"x_m": [each / 7 for each in range(50)]})],
            [LinePlot(title="GM", x_label="x", y_label="y", curves=curves)],
        )

heelwise_criteria = hookimpl(lambda: [Rule])
"""


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def assessment(tmp_path_factory):
    return heelwise.assess(heelwise.load_case(write_box(tmp_path_factory.mktemp("box"))), [LEVEL_1])


def test_the_report_is_the_same_without_case_hull_or_plugin(run, tmp_path):
    (inputs := tmp_path / "inputs").mkdir()
    (inputs / "rule.py").write_text(PLUGIN)
    chosen = ("--plugin", inputs / "rule.py", "--only", f"acme,{LEVEL_1}")
    first = run("assess", write_box(inputs), *chosen, "--out", tmp_path / "first")
    (tmp_path / "piped.json").write_text(run("assess", inputs / "box.toml", *chosen, "--json").out)
    shutil.rmtree(inputs)
    again = run("report", tmp_path / "first/assessment.json", "--out", tmp_path / "again")
    assert (again.status, again.out) == (0, first.out)
    assert run("report", tmp_path / "piped.json").status == 0
    files = contents(tmp_path / "first")
    assert {path.suffix for path in files} == {".html", ".json", ".csv", ".png"}
    assert files == contents(tmp_path / "again") == contents(tmp_path / "piped-report")


def test_every_kind_has_files_and_can_be_loaded(tmp_path):
    for kind, record in RECORD_OF_KIND.items():
        assert callable(import_module(f"heelwise.report.{record.split('.')[0]}.files").files_of)
        (tmp_path / "a.json").write_text(json.dumps({"kind": kind, "format_version": 1}))
        with pytest.raises(InputError, match=r"damaged \(Field required"):
            load_result(tmp_path / "a.json")


def test_other_kinds_come_back_as_they_were(tmp_path):
    case = heelwise.load_case(write_box(tmp_path))
    for result in (heelwise.gz(case), heelwise.bridge(ferry(), [5], [9])):
        heelwise.write_result(result, tmp_path)
        assert load_result(tmp_path / f"{result.kind}.json") == result


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_as_powershell_saves_it(assessment, tmp_path, encoding):
    (tmp_path / "a.json").write_text(assessment.model_dump_json(), encoding=encoding)
    assert load_result(tmp_path / "a.json") == assessment


def test_inputs_are_kept_and_files_have_no_folder(tmp_path):
    keels = "[bilge_keels]\nlength_m = 30.0\nbreadth_m = 0.4\n"
    result = heelwise.assess(heelwise.load_case(write_box(tmp_path, BOX_CASE + keels)), [LEVEL_1])
    assert result.inputs["bilge_keels"] == {"length_m": 30.0, "breadth_m": 0.4}
    assert result.inputs["hull"]["file"] == "box.obj"
    assert result.inputs["openings"] is None
    assert tmp_path.name not in result.model_dump_json()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format_version": 2, "more": 1}, "has format 2, and this version reads up to format 1"),
        ({"format_version": "1"}, "not a result"),
        ({"kind": []}, "not a result"),
        ({"kind": "tow"}, "knows no result of the kind 'tow'"),
        ({"more": 1}, "more: this version of Heelwise does not know this key"),
        ({"conditions": []}, "conditions: the result is damaged"),
        ({"rule_sets": []}, "the checks of 'loaded' are not those of the rule sets"),
    ],
)
def test_a_changed_result_is_refused(assessment, tmp_path, changes, message):
    (tmp_path / "a.json").write_text(json.dumps(assessment.model_dump(mode="json") | changes))
    with pytest.raises(InputError, match=message):
        load_result(tmp_path / "a.json")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (BOX_CASE, "not a result"),
        ("{}", "not a result"),
        ('{"a":' * 100_000, "cut short"),
        (None, "no such file"),
    ],
    ids=["empty", "case", "other", "deep", "missing"],
)
def test_another_file_is_refused_and_nothing_is_written(run, tmp_path, text, message):
    if text is not None:
        (tmp_path / "a.json").write_text(text)
    ran = run("report", tmp_path / "a.json")
    assert (ran.status, ran.out) == (2, "")
    assert "a.json" in ran.err
    assert message in ran.err
    assert not (tmp_path / "a-report").exists()


@given(share=st.floats(0.001, 0.9999))
def test_a_result_cut_anywhere_is_refused(assessment, tmp_path_factory, share):
    text, file = assessment.model_dump_json(), tmp_path_factory.getbasetemp() / "cut.json"
    file.write_text(text[: int(share * len(text))], encoding="utf-8")
    with pytest.raises(InputError, match="cut short"):
        load_result(file)
