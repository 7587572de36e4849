import math

import numpy as np
import pytest

from heelwise.plugin import InputError
from heelwise.seas.effective_wave import effective_wave
from heelwise.seas.sea_state import SeaState
from heelwise_plugins.spectra.bretschneider import Bretschneider
from heelwise_plugins.spectra.jonswap import Jonswap
from heelwise_plugins.spectra.tabulated import Tabulated
from seas import sea_from, sea_named, study_with, turn_deg, write_workbook

W = np.geomspace(0.2, 25, 300)
S = Bretschneider().density(2, 7, W)
HZ, PERIOD = W / math.tau, math.tau / W


def write(path, *rows):
    path.write_text("\n".join(",".join(map(str, row)) for row in rows), encoding="utf-8")
    return path


def test_two_systems_add_their_effective_waves_energy():
    wind = {"hs_m": 3, "tz_s": 7, "from_deg": 350}
    swell = {"hs_m": 4, "tz_s": 12, "from_deg": 100, "gamma": 5}
    sea = sea_named("wind-sea-and-swell", wind_sea=wind, swell=swell)
    course = np.radians(np.arange(0, 360, 20))
    parts = [
        effective_wave(SeaState(shape, hs_m, tz_s), 200, course - math.radians(from_deg), 0)
        for shape, hs_m, tz_s, from_deg in [
            (Jonswap(), 3, 7, 350),
            (Jonswap(gamma=5, spreading_power=10), 4, 12, 100),
        ]
    ]
    assert (sea.hs_m, sea.warnings) == (pytest.approx(5, rel=1e-4), ())
    assert effective_wave(sea, 200, course, 0).height_m == pytest.approx(
        np.hypot(parts[0].height_m, parts[1].height_m), rel=1e-3
    )


def test_a_system_has_the_peak_period_given():
    sea = sea_named("wind-sea-and-swell", swell={"hs_m": 2, "tp_s": 15, "from_deg": 360})
    assert sea.period_s("tp") == pytest.approx(15, rel=0.003)
    assert turn_deg(sea.from_deg, 0) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "neither"),
        ({"swell": {"hs_m": 2, "from_deg": 0}}, "tp_s or tz_s"),
        ({"swell": {"hs_m": 2, "from_deg": 0, "tp_s": 9}, "spreading_power": 8}, "no effect"),
    ],
)
def test_a_faulty_description_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        sea_named("wind-sea-and-swell", **options)


@pytest.mark.parametrize(
    ("header", "axis", "density", "options"),
    [
        (["w (rad/s)", "S"], W, S, {}),
        (["f_hz", "S [m²/Hz]"], HZ, S * math.tau, {}),
        (["T (s)", "S (m^2/Hz)"], PERIOD, S * math.tau, {}),
        (["Period", "S (m2/s)"], PERIOD, S * W**2 / math.tau, {}),
        ([], PERIOD, S, {"axis": "period", "density_per": "frequency"}),
    ],
)
def test_a_tabulated_shape_is_scaled_to_any_sea_state(tmp_path, header, axis, density, options):
    path = write(tmp_path / "shape.csv", header, *zip(axis, density, strict=True))
    sea, frequency = SeaState(Tabulated(file=path, **options), 6, 11), np.linspace(0.3, 1.5, 50)
    wanted = Bretschneider().density(6, 11, frequency)
    assert sea.density(frequency) == pytest.approx(wanted, abs=0.005 * wanted.max())


def test_a_faulty_first_row_is_not_taken_for_a_header(tmp_path):
    path = write(tmp_path / "a.csv", ["Hz", "S"], ["n/a", 1], [0.1, 4], [0.2, 1], [0.3, 0])
    with pytest.raises(InputError, match="line 2, column 1"):
        SeaState(Tabulated(file=path), 2, 8)
    rows = [[frequency, 1, 90] for frequency in ("n/a", 0.1, 0.2, 0.3)]
    with pytest.raises(InputError, match="line 2, column 1"):
        sea_from(write(path, ["Hz / from (m2/Hz/deg)", 0, 180], *rows))


def test_a_coarse_shape_in_a_workbook_serves_a_climate(tmp_path):
    rows = [["Hz", "S"], [0.05, 1], [0.1, 4], [0.2, 1]]
    path = write_workbook(tmp_path / "shape.xlsx", Shape=rows)
    seaway = study_with(spectrum={"name": "tabulated", "file": path}).seaway
    frequency, step = np.linspace(0.01, 4, 4000, retstep=True)
    area = seaway.density(frequency).sum(axis=1) * step
    assert 4 * np.sqrt(area) == pytest.approx(seaway.sea_states.hs_m, rel=1e-3)


@pytest.mark.parametrize(
    ("header", "options", "words"),
    [
        (["frequency", "S (m2/Hz)"], {}, "does not settle the table's axis"),
        (["f (Hz)", "S"], {"axis": "rad/s"}, "says hz, but the option"),
        (["period", "S"], {}, "density_per"),
    ],
)
def test_a_shapes_units_are_never_guessed(tmp_path, header, options, words):
    path = write(tmp_path / "shape.csv", header, [1, 0], [2, 1], [3, 0])
    with pytest.raises(InputError, match=words):
        SeaState(Tabulated(file=path, **options), 2, 8)


@pytest.mark.parametrize(
    ("unit", "factor", "corner", "axis", "turn"),
    [
        ("m2 s/rad2", 1, "rad/s \\ from", W, 0),
        ("m²/Hz/deg", math.tau * math.pi / 180, "f (Hz) / from (deg)", HZ, 0),
        ("m^2/(Hz rad)", math.tau, "period / to", PERIOD, 180),
        ("m2/(rad/s)/deg", math.pi / 180, "f_hz \\ towards_deg", HZ, 180),
    ],
)
def test_a_table_by_direction_is_an_observed_sea(tmp_path, unit, factor, corner, axis, turn):
    directions = np.arange(0, 360, 15)
    spreading = 2 / math.pi * np.maximum(np.cos(np.radians(directions - turn - 345)), 0) ** 2
    body = np.column_stack([axis, factor * np.outer(S, spreading)])
    sea = sea_from(write(tmp_path / "sea.csv", [f"Radar in {unit}"], [corner, *directions], *body))
    assert (sea.hs_m, sea.tz_s, sea.from_deg) == pytest.approx((2, 7, 345), rel=1e-3)


@pytest.mark.parametrize(
    ("corner", "cell", "words"),
    [
        ("Hz (m2/Hz/deg)", 0, "directions"),
        ("Hz / relative to north (m2/Hz/deg)", 0, "directions"),
        ("Hz / from (cm2/Hz/deg)", 0, "density_unit"),
        ("Hz / from", 0, "density_unit"),
        ("Hz / from (m2 s/rad)", 0, "density_unit"),
        ("from (m2/Hz/deg)", 0, "axis"),
        ("Hz / from (m2/Hz/deg)", 999, "line 3, column 3: 999"),
        ("Hz / from (m2/Hz/deg)", "", "missing"),
    ],
)
def test_a_doubtful_table_by_direction_is_refused(tmp_path, corner, cell, words):
    rows = [corner, 0, 180], [0.1, 0, 0], [0.2, 0, cell], [0.3, 0, 0]
    with pytest.raises(InputError, match=words):
        sea_from(write(tmp_path / "sea.csv", *rows))
