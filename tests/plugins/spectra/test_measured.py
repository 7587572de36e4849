import gzip
import math
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.plugin import InputError
from heelwise_plugins.spectra.spreading import COMPASS_RAD, maximum_entropy_spreading
from seas import sea_from, sea_named, turn_deg

REAL_TIME = ("data_spec", "swdir", "swdir2", "swr1", "swr2")
NEW, OLD = "2024 01 02 04 00", "2024 01 02 03 00"


def agrees(sea, frequency_hz, density, first_harmonic):
    energy = density * np.gradient(frequency_hz)
    assert sea.hs_m == pytest.approx(4 * math.sqrt(energy.sum()))
    assert sea.tz_s == pytest.approx(math.sqrt(energy.sum() / (energy @ frequency_hz**2)))
    mean_deg = np.angle(energy @ first_harmonic, deg=True)
    assert turn_deg(sea.from_deg, mean_deg) == pytest.approx(0, abs=0.05)
    return True


@pytest.mark.parametrize("given_part", REAL_TIME)
def test_a_real_time_set_is_found_from_any_of_its_files(shared, given_part):
    def newest(part, skip):
        line = (shared / "waves" / f"41010.{part}").read_text().splitlines()[1]
        return np.array([each.strip("()") for each in line.split()[skip:]], float).reshape(-1, 2).T

    density, frequency_hz = newest("data_spec", 6)
    alpha1, r1 = newest("swdir", 5)[0], newest("swr1", 5)[0]
    sea = sea_from(shared / "waves" / f"41010.{given_part}")
    assert agrees(sea, frequency_hz, density, (r1 < 999) * r1 * np.exp(1j * np.radians(alpha1)))
    assert sea.label.startswith("NDBC 41010, 2020-06-08 03:50 UTC (the latest of")
    assert (len(sea.files), sea.warnings) == (5, ())


def test_a_historical_set_has_r1_in_hundredths(shared):
    def lines(part):
        text = gzip.decompress((shared / "waves" / f"41010{part}2019part.txt.gz").read_bytes())
        return np.array([line.split()[5:] for line in text.decode().splitlines()[:3]], float)

    harmonic = lines("j")[2] / 100 * np.exp(1j * np.radians(lines("d")[2]))
    sea = sea_from(shared / "waves" / "41010k2019part.txt.gz", "2019-02-06T10:40+09:00")
    assert agrees(sea, lines("w")[0], lines("w")[2], harmonic)
    # The mean direction alone would hardly show a wrong scale.
    peak = lines("w")[2].argmax()
    spread = sea.directional_density(math.tau * lines("w")[0, [peak]])[0]
    length = abs(spread @ np.exp(1j * COMPASS_RAD)) / spread.sum()
    assert length == pytest.approx(abs(harmonic[peak]), abs=1e-3)


def test_swan_agrees_with_a_plain_parse(shared):
    lines = (path := shared / "waves" / "swanfile.spec").read_text().splitlines()
    frequency_hz, directions = np.array(lines[10:34], float), np.array(lines[36:72], float)
    table = float(lines[-25]) * np.array([line.split() for line in lines[-24:]], float)
    harmonic = table @ np.exp(1j * np.radians(directions)) / np.maximum(table.sum(axis=1), 1e-30)
    assert agrees(sea_from(path), frequency_hz, table.sum(axis=1) * 10, harmonic)
    with pytest.raises(InputError, match="run from 2016-10-11 00:00 to 2016-10-15 00:00"):
        sea_from(path, "2016-10-12 06:00")


@given(st.floats(0, 0.9), st.floats(0, 6.3), st.floats(0, 0.8), st.floats(0, 6.3))
def test_spreading_keeps_the_buoys_harmonics_and_is_never_negative(r1, alpha1, free, angle):
    first = r1 * np.exp(1j * alpha1)
    second = first**2 + (1 - r1**2) * free * np.exp(1j * angle)
    given_values = np.array([[r1], [alpha1], [abs(second)], [np.angle(second) / 2]])
    spreading = maximum_entropy_spreading(*given_values)[0] * math.radians(2)
    assert spreading.min() > 0
    found = [spreading @ np.exp(1j * order * COMPASS_RAD) for order in range(3)]
    assert found == pytest.approx([1, first, second], abs=0.01)


def buoy(folder, parts="wdijk", **newest):
    """Hs 4 m from 350 degrees in two records, of which the newer can be changed or left out."""
    usual = {"w": "0 10 0", "d": "999 350 999", "i": "999 350 999", "j": "999 80 9", "k": "9 50 9"}
    for part in parts:
        changed = newest.get(part, usual[part])
        lines = ["#YY MM DD hh mm .1 .2 .3", changed and f"{NEW} {changed}", f"{OLD} {usual[part]}"]
        (folder / f"12345{part}2024.txt").write_text("\n".join(lines))
    return folder / "12345w2024.txt"


@pytest.mark.parametrize(
    "fault", [{"w": "0 999.00 0"}, {"w": "MM 9 0"}, {"w": "99 99 99"}, {"d": "1 999 1"}, {"j": ""}]
)
def test_missing_values_are_never_data(tmp_path, fault):
    sea = sea_from(path := buoy(tmp_path, **fault))
    assert (sea.hs_m, sea.from_deg) == pytest.approx((4, 350), abs=0.01)
    assert "03:00" in sea.label
    assert "have missing values" in sea.warnings[0]
    with pytest.raises(InputError, match="04:00 has missing values"):
        sea_from(path, "2024-01-02 04:00")


def test_a_little_energy_without_direction_is_kept(tmp_path):
    sea = sea_from(buoy(tmp_path, w="0 9 1"))
    assert sea.hs_m == pytest.approx(4)
    assert "no direction for 10%" in sea.warnings[0]


def test_a_calm_buoy_has_no_directions_to_miss(tmp_path):
    assert sea_from(buoy(tmp_path, w="0 0 0", d="999 999 999")).hs_m == 0


def test_a_file_without_directions_needs_one(tmp_path):
    with pytest.raises(InputError, match="has no directions"):
        sea_from(path := buoy(tmp_path, "w"))
    sea = sea_named("measured", file=path, from_deg=10)
    assert (sea.hs_m, sea.from_deg) == pytest.approx((4, 10))
    with pytest.raises(InputError, match=r"lacks 12345k2024\.txt"):
        sea_from(buoy(tmp_path, "wdij"))
    with pytest.raises(InputError, match="line 2: this is not a whole"):
        sea_from(buoy(tmp_path, w="0 1"))


def swan(folder, *sites, convention="NDIR", unit="m2/Hz/degr", factor=1.0):
    """A stationary run. Each site is a keyword, or the row at 0.2 Hz."""
    head = ["SWAN 1", "LOCATIONS", len(sites), *(f"{n} 0" for n in range(len(sites)))]
    axes = [
        "AFREQ",
        3,
        0.1,
        0.2,
        0.3,
        convention,
        4,
        0,
        90,
        180,
        270,
        "QUANT",
        1,
        "Dens",
        unit,
        -99,
    ]
    blocks = [
        each if each.isalpha() else f"FACTOR\n{factor / 9}\n0 0 0 0\n{each}\n0 0 0 0"
        for each in sites
    ]
    (path := folder / "run.sp2").write_text("\n".join(map(str, [*head, *axes, *blocks])))
    return path


@pytest.mark.parametrize(
    ("options", "row", "from_deg"),
    [
        ({}, "0 1 0 0", 90),
        ({"convention": "CDIR"}, "0 1 0 0", 180),  # running north
        ({"convention": "CDIR"}, "1 0 0 0", 270),  # running east
        ({"unit": "J/m2/Hz/degr", "factor": 1025 * 9.81}, "0 0 1 0", 180),
    ],
)
def test_swans_conventions(tmp_path, options, row, from_deg):
    sea = sea_from(swan(tmp_path, row, **options))
    assert (sea.hs_m, sea.from_deg, sea.label) == (
        pytest.approx(4),
        pytest.approx(from_deg),
        "run.sp2",
    )


def test_swans_sites_calms_and_gaps(tmp_path):
    path = swan(tmp_path, "ZERO", "0 4 0 0", "NODATA", "0 -99 1 0")
    assert sea_named("measured", file=path, site=1).hs_m == 0
    assert sea_named("measured", file=path, site=2).hs_m == pytest.approx(8)
    for site, words in {None: "4 sites", 3: "missing", 4: "missing", 5: "1 to 4"}.items():
        with pytest.raises(InputError, match=words):
            sea_named("measured", file=path, site=site)


def test_wavewatch_is_per_radian_and_going_to(tmp_path):
    import xarray

    density = np.zeros((1, 1, 3, 4))
    density[0, 0, 1, 1] = 10 / (math.pi / 2)
    axes = {
        "time": [np.datetime64("2024-01-02T03:00", "ns")],
        "station": [1],
        "frequency": [0.1, 0.2, 0.3],
        "direction": [0.0, 90, 180, 270],
    }
    xarray.Dataset({"efth": (list(axes), density)}, axes).to_netcdf(tmp_path / "ww3.nc")
    for options in ({}, {"format": "ww3"}):
        sea = sea_named("measured", file=tmp_path / "ww3.nc", **options)
        assert (sea.hs_m, sea.from_deg) == pytest.approx((4, 270))
        assert sea.label == "ww3.nc, 2024-01-02 03:00 UTC"


@pytest.mark.parametrize("name", ["copy.json", "copy.oct", "copy.nc"])
def test_one_sea_is_the_same_in_other_formats(shared, tmp_path, name):
    import wavespectra

    data = wavespectra.read_swan(original := shared / "waves" / "swanfile.spec", as_site=True)
    data["wspd"] = data["wdir"] = data["dpt"] = data.spec.hs()
    writers = {"json": data.spec.to_json, "oct": data.spec.to_octopus, "nc": data.to_netcdf}
    writers[name.partition(".")[2]](str(tmp_path / name))
    copy, sea = sea_from(tmp_path / name), sea_from(original)
    assert (copy.hs_m, copy.from_deg) == pytest.approx((sea.hs_m, sea.from_deg), rel=1e-3)


def test_a_missing_extra_is_named_and_ndbc_needs_none(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "wavespectra", None)
    with pytest.raises(InputError, match=r'pip install "heelwise\[waves\]"'):
        sea_from(swan(tmp_path, "ZERO"))
    assert sea_from(buoy(tmp_path)).hs_m == pytest.approx(4)
