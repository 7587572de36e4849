import numpy as np
import pytest

from heelwise.core.errors import InputError
from heelwise.plugin import DirectionalSpectrum
from heelwise.tasks.sea import open_sea
from seas import sea_from, study_with

SWELL = {"name": "wind-sea-and-swell", "swell": {"hs_m": 3, "tp_s": 14, "from_deg": 200}}
TABLE = "f (Hz) / from (m2/Hz/deg),0,120,240\n0.1,0,0.1,0\n0.2,0,0.1,0\n0.3,0,0,0\n"


def test_without_a_sea_the_cases_own_is_used_if_it_is_observed():
    assert open_sea(study_with(), None) is None
    assert open_sea(study_with(spectrum=SWELL), None).from_deg == pytest.approx(200)


def test_a_spectrum_from_code_is_taken_as_it_is():
    radar = DirectionalSpectrum(np.array([0.5, 0.6]), np.array([0, np.pi]), np.eye(2), "radar")
    sea = open_sea(study_with(spectrum=SWELL), radar)
    assert (sea.label, sea.files) == ("radar", ())
    assert sea.hs_m == pytest.approx(4 * np.sqrt(0.2 * np.pi))


def test_a_toml_file_names_a_provider_and_files_beside_it(tmp_path):
    (table := tmp_path / "radar.csv").write_text(TABLE)
    (toml := tmp_path / "sea.toml").write_text('name = "tabulated-directional"\nfile = "radar.csv"')
    assert sea_from(toml).files == (toml, table)
    assert sea_from(str(table)).files == (table,)
    assert sea_from(toml).hs_m == pytest.approx(4 * np.sqrt(0.1 * 0.2 * 120))


@pytest.mark.parametrize(
    ("name", "text", "time", "words"),
    [
        ("sea.toml", "hs_m = 3", None, "names no spectrum"),
        ("sea.toml", 'name = "jonswap"', None, "own height and direction"),
        ("sea.toml", 'name = "wind-sea-and-swell"\nswel = 1', None, "Did you mean 'swell'"),
        ("sea.dat", "1 2 3", None, "no spectrum plugin recognises"),
        ("sea.csv", TABLE, "2020-01-01", "has one record"),
        ("sea.spec", "SWAN 1", "noon", "'noon' is not allowed"),
    ],
)
def test_a_faulty_file_is_named(tmp_path, name, text, time, words):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=f"{name}.*{words}"):
        sea_from(tmp_path / name, time)


def test_an_observed_sea_cannot_stand_for_a_climate():
    with pytest.raises(InputError, match="cells of a scatter table"):
        len(study_with(spectrum=SWELL).seaway.sea_states)
