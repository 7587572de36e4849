"""The damping coefficients."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from heelwise.plugin import Damping


@given(st.floats(0, 0.1), st.floats(0, 1), st.floats(0, 10), st.floats(0.01, 1), st.floats(0.1, 2))
def test_equivalent_alpha_takes_the_same_energy_from_a_cycle(alpha, beta, gamma, amplitude, omega):
    velocity = amplitude * omega * np.cos(np.linspace(0, math.tau, 2000, endpoint=False))
    moment = 2 * alpha * velocity + beta * velocity * abs(velocity) + gamma * velocity**3
    damping = Damping(alpha_per_s=alpha, beta=beta, gamma_s=gamma)
    assert damping.equivalent_alpha_per_s(amplitude, omega) == pytest.approx(
        (moment @ velocity) / (2 * velocity @ velocity)
    )


@pytest.mark.parametrize("field", ["alpha_per_s", "beta", "gamma_s"])
@pytest.mark.parametrize("value", [-1e-9, math.nan, math.inf])
def test_damping_is_finite_and_never_feeds_the_roll(field, value):
    with pytest.raises(ValidationError, match=field):
        Damping(**{"alpha_per_s": 0.01, field: value})
