"""Bad input gets one paragraph, with the file, the place and a remedy, and exit status 2."""

import pytest

from ships import BOX_CASE, write_box

BY_WEIGHT = "displacement_t = {}\nlcg_m = {}"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("draught_m", "draft_m", ["conditions['loaded']", "Did you mean 'draught_m'"]),
        ("[ship]", "[shpi]", ["Did you mean 'ship'"]),
        ('"coefficients"', '"coeficients"', ["models.damping", "Did you mean 'coefficients'"]),
        ("gamma_s", "gama_s", ["models.damping", "Did you mean 'gamma_s'"]),
        ("[models]", '[models]\nspectrum = "pierson-moskowitz"', ["no free period"]),
        ("[models]", '[criteria."sgisc.parametric-rol"]\n[models]', ["'sgisc.parametric-roll'"]),
        ("[models]", '[criteria."sgisc.parametric-roll"]\nc3_limit = 1\n[models]', ["c3_limit"]),
        ("[models]", '[assess]\nonly = ["sgsic"]\n[models]', ["assess.only", "'sgsic'"]),
        ("kg_m = 7.0", "kg_m = nan", ["conditions['loaded'].kg_m", "finite"]),
        ("kg_m = 7.0", "kg_m = true", ["kg_m", "true or false"]),
        ("kg_m = 7.0", "kg_m = 7,0", ["line 17", "kg_m = 7.0"]),
        ("kg_m = 7.0", "kg_m = 7.0\ngm_m = 1.0", ["Keep one"]),
        ("kg_m = 7.0", "", ["neither kg_m nor gm_m"]),
        ("lpp_m = 100.0", "lpp_m = -100.0", ["ship.lpp_m", "greater than 0"]),
        ("draught_m = 8.0", "draught_m = 16.5", ["conditions['loaded']", "above the deck"]),
        ("draught_m = 8.0", "draught_m = 12.0\ntrim_m = 9.0", ["above the top of the hull"]),
        ("draught_m = 8.0", BY_WEIGHT.format(16.4e6, 50), ["cannot float", "32800 t"]),
        ("draught_m = 8.0", BY_WEIGHT.format(16400, 0), ["aft perpendicular"]),
        ('"box.obj"', '"box.obj"\nscale = 1000', ["scale"]),
        ('"box.obj"', '"box.obj"\nformat = "ojb"', ["Did you mean 'obj'"]),
        ('"box.obj"', '"C:\\hulls\\box.obj"', ["line 9", "single quotes"]),
        ("[ship]", "format_version = 2\n[ship]", ["Upgrade Heelwise"]),
        (BOX_CASE, "", ["empty"]),
    ],
)
def test_a_faulty_case(run, tmp_path, old, new, expected):
    assert old in BOX_CASE
    case = write_box(tmp_path, BOX_CASE.replace(old, new))
    ran = run("assess", case, "--json", "--out", tmp_path / "out")
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert [text for text in ["box.", *expected] if text not in ran.err] == []
    assert not (tmp_path / "out").exists()
    assert "at least 1 item" not in ran.err


@pytest.mark.parametrize("missing", ["box.toml", "box.obj"])
def test_a_missing_file(run, tmp_path, missing):
    case = write_box(tmp_path)
    (tmp_path / missing).unlink()
    ran = run("assess", case)
    assert ran.status == 2
    assert missing in ran.err


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["assess", "--only", "sgisc.paramteric"], "Did you mean"),
        (["assess", "--only", ","], "--only"),
        (["assess", "--condition", "laden"], "Did you mean 'loaded'"),
        (["assess", "--plugin", "absent.py"], "absent.py"),
        (["gz", "--heels", "10,2o"], "'2o' is not a number"),
        (["gz", "--heels", "10,nan"], "'nan' is not a number"),
        (["gz", "--heels", "200"], "180"),
        (["gz", "--wave-height", "nan"], "finite"),
        (["gz", "--wave-height", "-2"], "wave_height_m"),
        (["gz", "--wave-height", "0.1", "--wave-length", "1"], "too short"),
    ],
)
def test_a_faulty_option(run, tmp_path, arguments, expected):
    ran = run(arguments[0], write_box(tmp_path), *arguments[1:])
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert expected in ran.err


def test_an_output_folder_that_is_a_file(run, tmp_path):
    case = write_box(tmp_path)
    ran = run("gz", case, "--out", case)
    assert ran.status == 2
    assert case.read_text() == BOX_CASE
