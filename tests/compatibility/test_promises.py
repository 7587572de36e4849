"""Programs, plugins, case files and results of a release keep working in every later one.

Lines are added to promised.txt and never taken away. The files in format-1 are never rewritten.
"""

import json
from pathlib import Path

import pytest

import heelwise
from heelwise.tasks.stored import RECORD_OF_KIND
from surface import surface

HERE = Path(__file__).parent
PROMISED = set((HERE / "promised.txt").read_text("utf-8").splitlines())
RESULTS = sorted((HERE / "format-1").glob("*.json"))


def lost(stored, loaded, place=""):
    """The places in a stored result that loading dropped or changed."""
    if isinstance(stored, dict) and isinstance(loaded, dict):
        for key, value in stored.items():
            yield from lost(value, loaded.get(key, KeyError), f"{place}.{key}")
    elif isinstance(stored, list) and isinstance(loaded, list) and len(stored) == len(loaded):
        for index, pair in enumerate(zip(stored, loaded, strict=True)):
            yield from lost(*pair, f"{place}[{index}]")
    elif stored != loaded:
        yield place


def test_nothing_promised_is_gone():
    assert sorted(PROMISED.difference(surface())) == []


def test_nothing_is_public_by_accident():
    assert [line for line in surface() if line not in PROMISED] == []


def test_a_result_of_every_kind_is_kept():
    assert {path.stem for path in RESULTS} == RECORD_OF_KIND.keys()


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.stem)
def test_a_stored_result_opens_whole(path):
    loaded = heelwise.load_result(path).model_dump(mode="json")
    assert list(lost(json.loads(path.read_bytes()), loaded)) == []


def test_a_stored_assessment_is_reported_again(tmp_path):
    result = heelwise.load_result(HERE / "format-1/assessment.json")
    heelwise.write_result(result, tmp_path)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert all(check.id in page for check in result.conditions[0].checks)


def test_a_stored_case_gives_the_stored_verdicts():
    stored = heelwise.load_result(HERE / "format-1/assessment.json")
    case = heelwise.load_case(HERE / "format-1/barge.toml")
    (now,) = heelwise.assess(case, [rule.id for rule in stored.rule_sets]).conditions
    (then,) = stored.conditions
    assert [now.check(each.id).status for each in then.checks] == [e.status for e in then.checks]
    assert now.hydrostatics.volume_m3 == pytest.approx(100 * 20 * 8)
