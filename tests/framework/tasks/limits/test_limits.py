import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heelwise
import limit_rules
from heelwise.hooks import registry
from heelwise.plugin import Check, Criterion, clause, hookimpl
from heelwise.tasks.limits.task import limits
from ships import case_of, changed

SCAN = {"draughts_m": [8], "gm_m": np.arange(0, 4.1, 0.25)}


@pytest.fixture(scope="module")
def box(box_hull):
    return case_of(box_hull, condition={"draught_m": 8.0, "kg_m": 7.0, "free_surface_m": 0.1})


@pytest.fixture
def no_built_in_criteria(monkeypatch):
    others = [each for each in registry.installed_plugins() if "criteria" not in str(each.hooks)]
    monkeypatch.setattr(registry, "installed_plugins", lambda: tuple(others))


def found(case, only="acme", options=None, **arguments):
    case = changed(case, criteria=options or {})
    return limits(case, only, **{**SCAN, **arguments}, plugins=[limit_rules])


def spans(bands):
    return [(each.least_gm.gm_m, each.greatest_gm.gm_m) for each in bands]


def test_two_bands_and_the_check_that_sets_each_edge(box):
    result = found(box, draughts_m=None, gm_m=None)
    assert [len(each.scanned_gm_m) for each in result.draughts] == [30] * 10
    assert (result.draughts[0].draught_m, result.draughts[-1].draught_m) == (4.8, 8)
    for at in result.draughts:
        draught_m = at.draught_m
        km_m = draught_m / 2 + 20**2 / (12 * draught_m)
        edges = [edge for band in at.bands for edge in (band.least_gm, band.greatest_gm)]
        checks = ["bands.tender", "bands.tender", "bands.stiff", "window.most"]
        assert [edge.check for edge in edges] == [f"acme.{each}" for each in checks]
        exact_m = [0.333, draught_m / 6, 2.004, 3.217]
        for edge, gm_m, inward in zip(edges, exact_m, [1, -1, 1, -1], strict=True):
            assert -1e-9 <= inward * (edge.gm_m - gm_m) <= 0.01 + 1e-9
            assert -1e-9 <= inward * (km_m - gm_m - edge.corrected_kg_m) <= 0.011
            assert edge.kg_m == pytest.approx(edge.corrected_kg_m - 0.1)
    assert result.conditions[0].allowed


@given(st.floats(0.1, 3), st.floats(0.03, 0.9), st.floats(0.2, 2))
def test_a_window_between_two_checks_is_found_whatever_the_step(box, least_m, width_m, step_m):
    options = {"acme.window": {"least_m": least_m, "most_m": least_m + width_m}}
    result = found(box, "acme.window", options, gm_m=np.arange(0, 6.1, step_m))
    [(low_m, high_m)] = spans(result.draughts[0].bands)
    assert -1e-9 <= low_m - least_m <= 0.011
    assert -1e-9 <= least_m + width_m - high_m <= 0.011


def test_the_end_of_the_scan_is_open_and_kg_is_solid(box):
    [band] = found(box, "acme.window", gm_m=None, kg_m=[6, 7, 8]).draughts[0].bands
    assert (band.greatest_gm.open, band.greatest_gm.kg_m, band.greatest_gm.check) == (True, 6, None)
    assert (band.least_gm.open, band.least_gm.gm_m, band.least_gm.beyond) == (False, 0.16, "fail")


@pytest.mark.parametrize(
    ("only", "expected"),
    [("acme.window.most", [(0, 3.21)]), ("acme.bands.stiff", [(2.01, 4)]), ("other.never", [])],
)
def test_single_checks_judge_alone(box, only, expected):
    assert spans(found(box, only).draughts[0].bands) == expected
    listed = changed(box, assess={"only": [only]})
    assert spans(found(listed, None).draughts[0].bands) == expected


@pytest.mark.usefixtures("no_built_in_criteria")
def test_a_criterion_assessed_nowhere_is_left_out_by_name_unless_asked_for(box):
    result = found(box, None)
    assert list(result.criteria) == ["acme.bands", "acme.window"]
    assert [(each.id, "crew_positions" in each.reason) for each in result.left_out] == [
        ("other.lacking", True)
    ]
    assert spans(result.draughts[0].bands) == [(0.34, 1.33), (2.01, 3.21)]
    named = found(box, ["acme", "other.lacking"])
    assert (named.draughts[0].bands, named.left_out) == ((), ())
    assert "crew_positions" in named.unanswered[0].reason


@pytest.mark.usefixtures("no_built_in_criteria")
def test_leaving_out_the_only_criterion_does_not_allow_everything(box):
    class Alone:
        @hookimpl
        def heelwise_criteria(self):
            return [limit_rules.Lacking]

    result = limits(box, **SCAN, plugins=[Alone()])
    assert (result.draughts[0].bands, list(result.criteria)) == ((), ["other.lacking"])


@pytest.mark.usefixtures("no_built_in_criteria")
@pytest.mark.parametrize("status", ["not-assessed", "error"])
def test_a_part_with_no_answer_is_marked_and_not_allowed(box, status):
    result = found(box, None, {"other.lacking": {"above_m": 2.555, "raises": status == "error"}})
    [at] = result.draughts
    assert spans(at.bands) == [(0.34, 1.33), (2.01, 2.55)]
    assert at.bands[1].greatest_gm.beyond == status
    [gap] = at.criteria[-1].unknown
    assert (gap.status, gap.least_gm_m, gap.greatest_gm_m) == (status, 2.56, 4)
    assert (result.has_errors, result.left_out) == (status == "error", ())


def test_an_edge_is_put_to_every_criterion(box):
    """The gap from 1.33 to 2.01 m lies between two scanned values, and holds the window's edge."""
    options = {"acme.window": {"least_m": 1.5}}
    assert spans(found(box, "acme", options, gm_m=[1, 3]).draughts[0].bands) == [(2.01, 3)]


@given(st.floats(0.1, 1.5))
def test_gaps_just_inside_an_edge_are_found_whatever_the_step(box, step_m):
    result = found(box, "other.sawtooth", gm_m=[*np.arange(0, 3, step_m).round(2), 3])
    *slivers, main = spans(result.draughts[0].bands)
    assert main == (1.64, 3)
    assert set(slivers) <= {(1.29, 1.32), (1.43, 1.56)}


def test_trials_inherit_from_the_nearest_condition_and_keep_the_full_draught(box):
    seen = []

    class Spy(Criterion):
        name = "spy"

        @clause("all")
        def look(self, context):
            seen.append(context)
            return Check.passed("Seen.")

    class Plugin:
        @hookimpl
        def heelwise_criteria(self):
            return [Spy]

    windage = {"area_m2": 900, "centre_m": 12}
    deep = {"name": "deep", "draught_m": 9, "gm_m": 1, "roll_period_s": 18, "windage": windage}
    light = {"name": "light", "displacement_t": 10250, "lcg_m": 49, "gm_m": 2, "free_surface_m": 1}
    case = changed(box, conditions=[deep, light])
    scan = {"draughts_m": [11, 6], "gm_m": [2, 4], "plugins": [Plugin()]}
    result = limits(case, "spy", **scan)
    assert [each.based_on for each in result.draughts] == ["light", "deep"]
    shallow, _, _, stiff = seen[:4]
    assert (shallow.condition.free_surface_m, shallow.floating.upright.trim_m) == (1, 0)
    assert (shallow.condition.name, stiff.condition.name) == ("light", "deep")
    assert stiff.floating.roll_period_s == pytest.approx(18 / math.sqrt(4))
    assert (stiff.condition.windage.draught_m, stiff.full_draught_m) == (9, 9)
    one = limits(case, "spy", **scan, condition="light")
    assert {each.based_on for each in one.draughts} == {"light"}
    assert one.trim_m == one.conditions[0].hydrostatics.trim_m > 0.5


def test_assess_passes_at_the_edge_and_fails_just_beyond(container_ship):
    case, only = changed(heelwise.load_case(container_ship), devices=[]), ["sgisc.parametric-roll"]
    result = limits(case, only, draughts_m=[12.5], gm_m=[1.3, 2], condition="full load")
    edge = result.draughts[0].bands[-1].least_gm
    loads = [
        {"name": f"{step}", "draught_m": 12.5, "kg_m": edge.kg_m + step} for step in (0, 0.011)
    ]
    judged = heelwise.assess(changed(case, conditions=loads), only)
    assert [each.verdicts[0].status for each in judged.conditions] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"kg_m": [6, 7]}, "either --kg or --gm"),
        ({"gm_m": [1, 1]}, "two values"),
        ({"gm_m": [1, 2000]}, "in metres"),
        ({"draughts_m": [17]}, "above the deck"),
        ({"draughts_m": [-1]}, "draughts_m"),
        ({"draughts_m": []}, "draughts_m"),
        ({"trim_m": math.nan}, "trim_m"),
        ({"condition": "on"}, "Did you mean 'one'"),
        ({"gm_m": np.linspace(0, 1, 30_000)}, "Ask for fewer"),
    ],
)
def test_bad_requests_are_refused(box, arguments, words):
    with pytest.raises(heelwise.InputError, match=words):
        found(box, **arguments)


def test_a_hull_is_needed(box):
    with pytest.raises(heelwise.InputError, match="needs a hull"):
        found(changed(box, hull=None))
