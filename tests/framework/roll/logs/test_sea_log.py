import numpy as np
import pytest

from heelwise import InputError
from heelwise.roll.logs.sea_log import logged_period
from roll_records import record_of, roll_at_sea

TIME, ROLL = roll_at_sea(1)


def test_the_period_is_unbiased_and_its_interval_covers_it():
    logs = [logged_period(record_of(*roll_at_sea(seed))) for seed in range(30)]
    assert np.mean([log.period_s for log in logs]) == pytest.approx(14, rel=0.01)
    assert sum(log.interval_s[0] < 14 < log.interval_s[1] for log in logs) >= 27
    assert np.median([log.interval_s[1] / log.period_s for log in logs]) < 1.07  # damping is 5 %


def test_the_interval_allows_for_the_pull_of_a_peaked_sea():
    logs = [logged_period(record_of(*roll_at_sea(seed, peakedness=3.3))) for seed in range(20)]
    assert sum(log.interval_s[0] < 14 < log.interval_s[1] for log in logs) >= 18


def test_uneven_samples_and_a_gap_leave_the_period():
    kept = (np.random.default_rng(0).random(len(TIME)) > 0.3) & (abs(TIME - 900) > 60)
    log = logged_period(record_of(TIME[kept], ROLL[kept]))
    assert log.interval_s[0] < 14 < log.interval_s[1]
    assert log.list_deg == pytest.approx(1.5, abs=0.1)
    assert "Gaps" in log.warnings[0]


def test_a_steady_sine_gives_its_period():
    log = logged_period(record_of(TIME, 4 * np.sin(2 * np.pi * TIME / 17.3)))
    assert log.period_s == pytest.approx(17.3, rel=0.005)


def test_a_second_peak_is_named():
    log = logged_period(record_of(TIME, ROLL + roll_at_sea(2, 7.0, peak_s=7.0)[1]))
    assert not log.clear_resonance
    assert log.second_period_s == pytest.approx(7, rel=0.05)


def test_a_ship_that_only_follows_the_waves_is_flagged():
    log = logged_period(record_of(*roll_at_sea(3, period_s=30, peak_s=8)))
    assert not log.clear_resonance
    assert "waves'" in log.warnings[0]


@pytest.mark.parametrize(
    ("time", "roll", "words"),
    [
        (TIME[:400], ROLL[:400], r"too short.* \d minutes"),
        (TIME[:25], ROLL[:25], r"too short.* minutes"),
        (TIME[::7], ROLL[::7], "too coarse"),
        (TIME[::40], ROLL[::40], "too coarse"),
        (TIME, ROLL / 100, "too quiet"),
        (TIME, 0 * ROLL + 2, "too quiet"),
        (TIME, np.random.default_rng(0).normal(size=len(TIME)), "too quiet"),
        (TIME + TIME // 60 * 60, ROLL, "between gaps"),
    ],
)
def test_a_record_that_cannot_tell_is_refused(time, roll, words):
    with pytest.raises(InputError, match=words):
        logged_period(record_of(time, roll))
