"""Faults that slip past a record's own validation are still laid at the plugin's door."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pydantic import field_validator

import heelwise
from heelwise import plugin
from heelwise.testing import box_barge, context
from ships import changed


def offering(hook, provider):
    return [SimpleNamespace(**{f"heelwise_{hook}": plugin.hookimpl(lambda: [provider])})]


def test_a_pass_given_nan_afterwards():
    class Rule(plugin.Criterion):
        name = "mine"

        @plugin.clause("gm")
        def gm(self, context):
            return plugin.Check.at_least(1, 0).model_copy(update={"value": math.nan})

    check = context(box_barge(), plugins=offering("criteria", Rule)).check("mine.gm")
    assert (check.status, "'mine'" in check.reason) == ("error", True)


def test_damping_given_nan_afterwards():
    class Model(plugin.DampingModel):
        name = "mine"

        def damping(self, floating, speed_m_s):
            return plugin.Damping(alpha_per_s=0.01).model_copy(update={"beta": math.nan})

    case = changed(box_barge(), models={"damping": "mine"})
    with pytest.raises(heelwise.PluginError, match="'mine'"):
        context(case, plugins=offering("damping_models", Model)).damping()


def test_a_history_of_uneven_lengths():
    class Solver(plugin.IrregularSolver):
        name = "mine"

        def history(self, problems, problem):
            time_s = np.linspace(0, problem.trial.duration_s, 9)
            return plugin.History(time_s, 0 * time_s, np.zeros(3), 0 * time_s, np.zeros(0))

    case = changed(box_barge(), models={"irregular_solver": "mine"})
    barge = context(case, plugins=offering("roll_solvers", Solver))
    with pytest.raises(heelwise.PluginError, match=r"'mine'.*roll_rad shaped"):
        barge.simulate([plugin.Trial(4, 8, 0, 0, 600)], plugin.FailureLevels(0.5))


@pytest.mark.parametrize("stated", [{"bow": "fwd"}, {"origin": (0, 0)}, {"bow": "+z", "up": "-z"}])
def test_an_importer_that_states_no_placement(stated, box_hull):
    class Format(plugin.HullImporter):
        name = "mine"
        suffixes = (".mine",)

        def read(self, path):
            return plugin.Mesh(np.ones((4, 3, 3)), **stated)

    hull = heelwise.HullFile(file=box_hull, format="mine")
    with pytest.raises(heelwise.PluginError, match=r"'mine'.*place no hull"):
        heelwise.inspect_hull(hull, 5, plugins=offering("hull_importers", Format))


def test_a_validator_that_raises():
    class Model(plugin.DampingModel):
        name = "mine"
        grade: str

        @field_validator("grade")
        @classmethod
        def _is_known(cls, grade):
            return {"a": "a"}[grade]

        def damping(self, floating, speed_m_s):
            return plugin.Damping(alpha_per_s=0.01)

    case = changed(box_barge(), models={"damping": {"name": "mine", "grade": "b"}})
    with pytest.raises(heelwise.PluginError, match=r"'mine'.*KeyError"):
        heelwise.gz(case, plugins=offering("damping_models", Model))
