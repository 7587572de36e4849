import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise import InputError
from heelwise.roll.logs.record import read_roll_record
from heelwise.roll.logs.record_columns import RecordLayout
from roll_records import write_record

TIME = np.arange(120) * 0.5
ROLL = 5 * np.sin(TIME / 2)
STAMPS = np.datetime64("2026-02-28T23:59:30.0") + (TIME * 1000).astype("m8[ms]")
CLOCK = [str(each)[11:] for each in STAMPS]


@pytest.fixture
def read(tmp_path):
    def read(time=TIME, roll=ROLL, header="time_s,roll_deg", **layout):
        path = write_record(tmp_path / "roll.csv", time, roll, header)
        return read_roll_record(path, RecordLayout(**layout))

    return read


@pytest.mark.parametrize(
    "given_as",
    [
        {"time": CLOCK, "header": "Time,Heel (°)"},
        {"time": [each[3:] for each in CLOCK]},
        {"time": [f"{each}Z" for each in STAMPS], "header": "timestamp,roll"},
        {"time": [f"{str(s)[8:10]}/01/2026 {c}" for s, c in zip(STAMPS, CLOCK, strict=True)]},
        {"time": [f"{'11' if c[0] == '2' else '12'}{c[2:]} {'AP'[c[0] == '2']}M" for c in CLOCK]},
        {"time": TIME * 1000 + 7, "header": "TimeMs,RollDeg"},
        {"roll": np.radians(ROLL), "header": "Run,7\ntime,phi\n[s],[rad]"},
        {"header": "time,roll_deg\n(UTC),(port up)"},
        {"time": TIME[::-1], "roll": ROLL[::-1]},
        {"time": [f"{t},3" for t in TIME], "header": "t,roll (deg/s),roll (deg)"},
        {"header": "", "time_column": 1, "roll_column": "2"},
        {"time": TIME.round(), "sample_rate_hz": 2},
    ],
)
def test_every_form_gives_the_same_record(read, given_as):
    record = read(**given_as)
    assert record.time_s == pytest.approx(TIME)
    assert record.roll_deg == pytest.approx(ROLL, abs=1e-4)
    assert not record.warnings


@pytest.mark.parametrize(
    ("given_as", "cause"),
    [
        ({"header": "a,b"}, "no header names a roll"),
        ({"header": "roll 1,roll 2"}, "2 columns could be the roll"),
        ({"header": "n,roll_deg"}, "no header names a time"),
        ({"header": "time,roll", "roll": ROLL / 10}, "degrees or in radians"),
        ({"header": "time,roll_rad"}, "beyond 90 degrees"),
        ({"header": "time,roll_mrad"}, "not an angle"),
        ({"angle_unit": "rad"}, "contradicts"),
        ({"time": 46000 + TIME / 86400}, "count days"),
        ({"time": TIME // 1}, "share a time"),
        ({"time": TIME % 40}, "line 82: the time goes backwards"),
        ({"time": ["12:30"] * 120}, "not a time to the second"),
        ({"roll_column": "pitch"}, "no column is called"),
    ],
)
def test_doubtful_files_are_refused(read, given_as, cause):
    with pytest.raises(InputError, match=cause):
        read(**given_as)


def test_marks_repeats_and_spikes_are_left_out_and_counted(read):
    roll = ROLL.copy()
    roll[[10, 11, 30, 60, 61, 90]] = np.nan, -999, 99.9, 30, 31, -25
    record = read(np.insert(TIME, 5, TIME[5]), np.insert(roll, 5, roll[5]))
    assert record.roll_deg == pytest.approx(5 * np.sin(record.time_s / 2), abs=1e-5)
    assert "3 with no value, 1 with a repeated time" in record.warnings[0]
    assert len(record.time_s) >= 112


@given(st.integers(0, 119), st.sampled_from([-40, -8, 8, 40]))
def test_a_spike_is_found_anywhere(tmp_path_factory, place, height):
    roll = ROLL + height * (np.arange(120) == place)
    path = write_record(tmp_path_factory.mktemp("spike") / "roll.csv", TIME, roll)
    assert np.isin(
        read_roll_record(path, RecordLayout()).roll_deg.round(4), ROLL.round(6).round(4)
    ).all()
