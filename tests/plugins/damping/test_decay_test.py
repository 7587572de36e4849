import pytest

import heelwise
from heelwise.roll.logs import decay
from heelwise.tasks.study import Study
from roll_records import free_decay, write_record
from ships import BOX_CASE, write_box


def damping_of(folder, period_s):
    line = 'damping = { name = "decay-test", file = "decay.csv", model_scale = 25 }'
    text = "\n".join(line if "damping" in each else each for each in BOX_CASE.splitlines())
    study = Study(heelwise.load_case(write_box(folder, f"{text}\nroll_period_s = {period_s}")))
    floating = study.floating(study.conditions()[0])
    return lambda speed_m_s: study.damping_model.damping(floating, speed_m_s)


def test_the_record_is_fitted_once_until_it_changes(tmp_path, monkeypatch):
    fits, fit_decay = [], decay.fit_decay
    monkeypatch.setattr(decay, "fit_decay", lambda *given: fits.append(1) or fit_decay(*given))
    time, roll = free_decay()
    write_record(tmp_path / "decay.csv", time / 5, roll)
    (found,) = set(map(damping_of(tmp_path, 16), range(13)))
    assert (found.alpha_per_s, found.beta) == pytest.approx((0.008, 0.4), rel=1e-3)
    assert (found.warnings, fits) == ((), [1])

    time, roll = free_decay(0.012, start_deg=8)
    write_record(tmp_path / "decay.csv", time / 5, roll)
    found = damping_of(tmp_path, 20)(0.0)
    assert found.alpha_per_s == pytest.approx(0.012, rel=1e-3)
    assert "16.0 s at full scale and the condition's is 20.0 s" in found.warnings[0]
    assert "extrapolated" in found.warnings[1]
