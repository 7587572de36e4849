"""Run with pytest, once the package is installed."""

import numpy as np
import pytest
from heelwise_ivp_solver import Ivp

from heelwise import Models
from heelwise.testing import check_roll_solver, container_ship, context


def solved_by(solver):
    return context(container_ship().model_copy(update={"models": Models(solver=solver)}))


def test_it_conforms():
    check_roll_solver(Ivp)


def test_it_agrees_with_the_built_in_solver():
    own, built_in = solved_by("ivp"), solved_by("time-domain")
    heights_m = np.array([[1.0], [4.0], [8.0]])
    encounter_rad_s = own.floating.roll_frequency_rad_s * np.array([-2, 1.5, 2, 2.25, 2.5, 3.5])
    found, known = (each.roll(heights_m, encounter_rad_s, 3.0) for each in (own, built_in))
    assert np.degrees(known.amplitude_rad).max() > 25
    assert np.degrees(found.amplitude_rad) == pytest.approx(
        np.degrees(known.amplitude_rad), abs=0.2
    )
    assert (found.outcome == known.outcome).all()


def test_roll_that_has_not_settled_is_warned_of():
    hasty = solved_by({"name": "ivp", "most_periods": 40})
    hasty.roll(np.linspace(1, 3, 21), 2 * hasty.floating.roll_frequency_rad_s, 3.0)
    assert any("still growing after 40 periods" in each for each in hasty.warnings)
