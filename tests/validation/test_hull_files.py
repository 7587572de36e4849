"""Other people's hull files through ``heelwise hull`` and ``init``, against their known values."""

import pytest

import heelwise

FINE, COARSE = (0.005, 0.05), (0.015, 0.1)
"""The tolerances of volume, as a share, and of KM in metres."""
TABLE_SIZE = "--option length_m=146 --option waterline_spacing_m=1.5"

# The volume and KM are those of the files themselves, by an independent integration.
REFERENCE = [
    ("hulls/DTC-scaled.stl.gz", "--scale 59.407", 14.5, 173398, 24.93, FINE),
    ("hulls/KCS_sirehna.stl", "--up -z", 10.8, 52002, 14.945, FINE),
    ("hulls/kcs.iges", "--scale 31.6 --bow -x --origin 3.64,0,-0.34177", 10.8, 52026, 14.944, FINE),
    ("hulls/dtmb5415.stl", "", 6.15, 8386, 9.485, FINE),
    ("hulls/goteborg.iges", "--scale 24.825 --bow -x --origin 3,0,-0.15", 6.15, 8447, 9.494, FINE),
    ("hulls/lq_kvlcc2.stl", "", 20.8, 312013, 24.3, FINE),
    ("hulls/wigley.stl.gz", "--scale 100 --origin -0.5,0,-0.0625", 6.25, 2768.9, 5.284, FINE),
    ("hulls/xdyn_test_ship.stl", "--up -z", 3.111, 247.8, 3.512, FINE),
    ("formats/s175.mgf", "", 9.5, 24015, 10.544, COARSE),
    ("formats/tanker.gdf", "--origin -5,0,-10", 10, 92311, 22.525, FINE),
    ("formats/hull_30fr.gf", "", 5, 5029, None, COARSE),
    ("formats/OffsetTable.txt", TABLE_SIZE, 9, 24337, 9.56, COARSE),
]
OTHERS = [
    ("Catamaran_DemiHull.step", "--bow -x --origin 1000,0,-191", 0.1),
    ("Cotas.xlsx", "", 1),
    ("Cylinder.dat", "", 10),
    ("MOULDED_OFFSET.xlsx", "--option length_m=174", 8),
    ("Round_hull_import_demo.txt", "", 1.5),
    ("geomet.out", "", 0.965),
    ("model_test_mesh.3dm", "", 0.6),
]
REFUSED = [
    ("fpso_highorder_stub.gdf", "higher-order WAMIT"),
    ("s175_shipx.hyd", "ShipX hydrostatics report"),
    ("README.md", "no hull format"),
]


def by_file(rows):
    return [pytest.param(*row, id=row[0].rpartition("/")[2]) for row in rows]


@pytest.mark.parametrize(("file", "flags", "draught", "volume", "km", "within"), by_file(REFERENCE))
def test_reference_hydrostatics(run, shared, file, flags, draught, volume, km, within):
    ran = run("hull", shared / file, "--draught", draught, *flags.split(), "--json")
    assert ran.status == 0, ran.err
    assert ran.json["volume_m3"] == pytest.approx(volume, rel=within[0])
    assert km is None or ran.json["km_m"] == pytest.approx(km, abs=within[1])
    assert "seems" not in ran.err


@pytest.mark.parametrize(("file", "flags", "draught"), by_file(OTHERS))
def test_other_samples_open(run, shared, file, flags, draught):
    ran = run("hull", shared / "formats" / file, "--draught", draught, *flags.split(), "--json")
    assert ran.status == 0, ran.err
    (row,) = (each for each in ran.json["hydrostatics"] if each["draught_m"] == draught)
    assert 0.1 < row["block_coefficient"] < 1


@pytest.mark.parametrize(("file", "name"), by_file(REFUSED))
def test_the_rest_are_refused_by_name(run, shared, file, name):
    ran = run("hull", shared / "formats" / file, "--draught", 5)
    assert (ran.status, ran.out) == (2, "")
    assert file in ran.err
    assert name in ran.err


def test_no_sample_is_left_out(shared):
    samples = {each.name for folder in ("hulls", "formats") for each in (shared / folder).iterdir()}
    assert samples == {row[0].rpartition("/")[2] for row in REFERENCE + OTHERS + REFUSED}


@pytest.mark.parametrize(
    ("file", "lpp_m", "expected"),
    [
        ("KCS_sirehna.stl", None, {"bow": "+x", "up": "-z", "origin": [0, 0, 0], "lpp_m": 230}),
        ("DTC-scaled.stl.gz", 355, {"bow": "+x", "up": "+z", "scale": 59.407, "breadth_m": 51}),
        ("wigley.stl.gz", 100, {"scale": 100, "origin": [-0.5, 0, -0.0625], "draught_m": 6.25}),
    ],
)
def test_init_finds_how_a_file_lies(shared, tmp_path, file, lpp_m, expected):
    proposal = heelwise.propose_case(shared / "hulls" / file, tmp_path, lpp_m=lpp_m)
    found = {each.key: each.value for each in proposal.values}
    for key, value in expected.items():
        assert found[key] == (value if isinstance(value, str) else pytest.approx(value, rel=0.01))


@pytest.mark.parametrize("file", ["s175.mgf", "tanker.gdf", "geomet.out"])
def test_init_takes_no_waterline_for_a_deck(shared, tmp_path, file):
    case = heelwise.load_case(heelwise.propose_case(shared / "formats" / file, tmp_path).case_file)
    (condition,) = heelwise.assess(case, ["is-code.general"]).conditions
    assert [each.status for each in condition.verdicts] == ["not-assessed"]
