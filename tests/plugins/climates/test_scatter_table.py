import numpy as np
import pytest

from heelwise.plugin import InputError
from heelwise_plugins.climates.north_atlantic import NorthAtlantic2022
from heelwise_plugins.climates.scatter_table import UsersScatterTable
from seas import study_with, write_workbook


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (path := tmp_path / "area.csv").write_text(text.replace("¶", "\n"), encoding="utf-8")
        return UsersScatterTable(file=path, **options).scatter_table()

    return read


def is_the_sample(table):
    assert (list(table.hs_m), list(table.period_s)) == ([0.5, 1.5], [5, 7, 9])
    assert table.occurrences / table.occurrences.sum() == pytest.approx(
        np.array([[0.1, 0.2, 0], [0, 0.3, 0.4]])
    )
    return True


@pytest.mark.parametrize(
    "text",
    [
        r"Hs\Tz,5,7,9¶0.5,1,2,0¶1.5,0,3,4",
        "Hs/Tz,9,7,5¶1.5,40%,30%,-¶0.5,,20%,10%",
        "Tz (s) / Hs (m),0.5,1.5¶5,1,0¶7,2,3¶9,0,4",
        "Hs/Tz,<6,6-8,8+¶0 - 1,1,2¶1 to 2 m,\N{EN DASH},3,4",
        'Hs/Tz,"(4, 6]","(6, 8]","(8, 10]"¶<1,1,2¶1-2,,3,4',
        "Hs/Tz;5;7;9¶0,0-1,0;0,1;0,2;0¶1,0-2,0;0;0,3;0,4",
        "Hs/Tz,5,7,9,Sum,Mean¶0.5,1,2,0,3,6.3¶1.5,0,3,4,7,8.1¶Total,1,5,4,10¶P90,1,2,2¶Hindcast",
        "Area 9,,,¶,Zero-crossing period¶Hs,5,7,9¶0.5,1,2,0¶1.5,0,3,4",
        ",,Hs (m)¶,,0.5,1.5¶Tz,5,1,0¶,7,2,3¶,9,0,4",
    ],
)
def test_every_layout_gives_the_same_table(read, text):
    table = read(text)
    assert is_the_sample(table)
    assert (table.period_kind, table.warnings) == ("tz", ())


@pytest.mark.parametrize(
    ("name", "kind"),
    {"Tm02": "tz", "TP": "tp", "Tm01": "t01", "T1": "t01", "Tm-10": "te", "T0m1_s": "te"}.items(),
)
def test_the_kind_of_period_is_read_from_the_header(read, name, kind):
    assert read(f"Hs/{name},5,7¶1,1,1").period_kind == kind


def test_options_say_what_the_header_does_not(read):
    table = read(",0.5,1.5¶5,1,0¶7,2,3¶9,0,4", period="tp", rows="period")
    assert is_the_sample(table)
    assert table.period_kind == "tp"


def test_a_workbook_with_merged_headings(tmp_path):
    rows = [
        [None, None, "Tp [s]"],
        [None, None, 5, 7, 9],
        ["Hs", 0.5, 1, 2],
        [None, 1.5, "-", 3, 4],
    ]
    path = write_workbook(tmp_path / "a.xlsx", ["C1:E1", "A3:A4"], Notes=[["x"]], Year=rows)
    table = UsersScatterTable(file=path, sheet="Year").scatter_table()
    assert is_the_sample(table)
    assert table.period_kind == "tp"


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("Hs/T,5,7¶1,1,1", {}, "names no kind of period"),
        ("Hs/mean period,5,7¶1,1,1", {}, "names no kind of period"),
        ("Hs/Tp,5,7¶1,1,1", {"period": "tz"}, "names the period tp, but the option says tz"),
        ("Tz/Hs,5,7¶1,1,1¶2,1,1", {}, "too steep"),
        ("Hs (ft)/Tz,5,7¶1,1,1", {}, "in ft"),
        ("Hs/Tz,5,7¶0,1,1¶1,1,1", {}, "lower ends"),
        ("Hs/Tz,5,7¶1,1,1¶1,1,1", {}, "repeats"),
        ("Hs/Tz,5,7¶<1,1,1¶<2,2,2", {}, "overlaps"),
        ("Hs/Tz,5,7¶1,1,1¶2.O,1,1", {}, "line 3, column 1.*neither a class nor a sum"),
        ("Hs/Tz,5,7¶1,1,1,2", {}, "column 4.*neither"),
        ("Hs/Tz,5,7¶1,1,n/a", {}, "not a number"),
        ("Hs/Tz,5,7¶1,1,-999", {}, "negative"),
        ("Hs/Tz,5,7¶1,0,0", {}, "no sea state"),
        ("Hs,Tz,count¶1,5,20¶2,6,10", {}, "no row of classes"),
    ],
)
def test_a_doubtful_table_is_refused(read, text, options, words):
    with pytest.raises(InputError, match=words):
        read(text, **options)


def test_an_open_top_class_and_lost_percent_are_warned_of(read):
    open_class, percent = read("Hs/Tz (%),5,7¶0-2,40,30¶>2,0,10").warnings
    assert "12.50% of the time, and is taken as 3 m" in open_class
    assert "add up to 80" in percent


def test_a_hindcasts_table_agrees_with_its_own_margins(shared):
    path = shared / "waves" / "metocean_stats_Hs_Tp_scatter.csv"
    seaway = study_with(climate={"name": "scatter-table", "file": path}).seaway
    seas = seaway.sea_states
    assert seas.weight[seas.hs_m == 1.5].sum() == pytest.approx(0.3542, abs=5e-4)
    by_tp = np.isclose(seas.tz_s * 1.4077, 8.5, rtol=1e-3)
    assert seas.weight[by_tp].sum() == pytest.approx(0.1686, abs=5e-4)
    assert seaway.warnings == ()


def test_rev2_is_by_energy_period_and_names_its_spectrum():
    table = NorthAtlantic2022().scatter_table()
    assert table.occurrences.sum() == pytest.approx(100_000, abs=0.5)
    plain = study_with(climate="iacs-rec34-2022").seaway
    assert plain.sea_states.tz_s.min() == pytest.approx(4.5 / 1.2067, rel=1e-3)
    assert "gamma = 1.5, spreading_power = 3" in plain.warnings[0]
    own = {"name": "jonswap", "gamma": 1.5, "spreading_power": 3}
    assert study_with(climate="iacs-rec34-2022", spectrum=own).seaway.warnings == ()
