"""Damping that the user gives."""

from types import SimpleNamespace

import pytest
from pydantic import ValidationError

from heelwise.plugin import Damping
from heelwise_plugins.damping import Coefficients, heelwise_damping_models

FLOATING = SimpleNamespace(roll_frequency_rad_s=0.25)


def test_names():
    names = [model.name for model in heelwise_damping_models()]
    assert names == ["coefficients", "decay-test", "ikeda-simplified"]


@pytest.mark.parametrize("speed_m_s", [0, 12])
def test_coefficients_hold_at_every_speed(speed_m_s):
    given = {"alpha_per_s": 0.004, "beta": 0.1, "gamma_s": 2.5}
    assert Coefficients(**given).damping(FLOATING, speed_m_s) == Damping(**given)


def test_unlikely_damping_is_used_with_a_warning():
    damping = Coefficients(alpha_per_s=0.1).damping(FLOATING, 0)
    assert damping.alpha_per_s == 0.1
    (warning,) = damping.warnings
    assert "40% of critical" in warning


@pytest.mark.parametrize("options", [{}, {"alpha_per_s": -1}, {"alpha_per_s": 0, "gamma_s": -1}])
def test_missing_or_negative_damping_is_refused(options):
    with pytest.raises(ValidationError):
        Coefficients(**options)
