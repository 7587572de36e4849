import numpy as np
import pytest

from heelwise import InputError
from heelwise.roll.logs.decay import DecayOptions, fit_decay
from roll_records import free_decay, record_of, roll_at_sea

TIME, ROLL = free_decay()


def fit(time, roll, **options):
    return fit_decay(record_of(time, roll), DecayOptions(**options))


@pytest.mark.parametrize("gz", [1.5, -2])
def test_known_coefficients_return_through_hold_offset_and_curved_gz(gz):
    time, roll = free_decay(0.008, 0.2, 1.5, gz=gz, start_deg=-20)
    found = fit(time, roll + 2, terms=("linear", "quadratic", "cubic"))
    values = found.alpha_per_s, found.beta, found.gamma_s, found.period_s, found.offset_deg
    assert values == pytest.approx((0.008, 0.2, 1.5, 16, 2), rel=2e-3)
    assert not found.warnings


def test_noise_and_a_long_rest_change_little():
    time, roll = free_decay(cycles=60)
    found = fit(time, roll + np.random.default_rng(0).normal(0, 0.1, len(time)))
    assert (found.alpha_per_s, found.beta) == pytest.approx((0.008, 0.4), rel=0.03)
    assert found.residual_deg == pytest.approx(0.1, rel=0.1)
    assert not found.warnings


def test_a_model_gives_the_ship_by_froude_scaling():
    time, roll = free_decay(0.008, 0, 3)
    found = fit(time / 7, roll, model_scale=49, terms=("linear", "cubic"))
    assert (found.alpha_per_s, found.gamma_s, found.period_s) == pytest.approx((0.008, 3, 16), 1e-3)
    assert "model_scale" in fit(time / 7, roll, terms=("linear", "cubic")).warnings[0]


def test_no_coefficient_is_negative():
    assert fit(*free_decay(0.015, -0.1)).beta == pytest.approx(0, abs=1e-4)


def test_a_second_release_is_left_out():
    found = fit(np.arange(2 * len(TIME)) * 0.25, np.append(ROLL, 0.8 * ROLL))
    assert (found.alpha_per_s, found.beta) == pytest.approx((0.008, 0.4), rel=0.01)
    assert "new push" in found.warnings[0]


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (free_decay(cycles=3), "too few cycles"),
        ((TIME, 0 * ROLL), "too few cycles"),
        (free_decay(0, 0), "does not decay"),
        (free_decay(-0.003, 0), "does not decay"),
        (roll_at_sea(0), "does not decay"),
        ((TIME[::10], ROLL[::10]), "too coarse"),
    ],
)
def test_other_records_are_refused(record, words):
    with pytest.raises(InputError, match=words):
        fit(*record)
