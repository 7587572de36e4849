"""Files as people save them give the clean file's result, or a message that names the cause."""

import gzip
from contextlib import suppress
from zipfile import ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heelwise import load_case
from heelwise.core.errors import InputError
from heelwise.core.files import tables
from heelwise.core.files.code_pages import CODE_PAGES
from heelwise.core.files.numerals import NUMBER, plain
from heelwise.core.files.reading import read_text
from heelwise.core.files.tables import read_table
from heelwise.roll.logs.record import read_roll_record
from heelwise.roll.logs.record_columns import RecordLayout
from heelwise_plugins.climates.scatter_table import UsersScatterTable
from heelwise_plugins.spectra.tabulated import Tabulated, TabulatedDirectional
from seas import write_workbook

CASE = """[ship]
name = "Ferry"
lpp_m = 120.5
breadth_m = 20
depth_m = 12
service_speed_kn = 18
passenger = true
[hull]
file = "hull.stl"
units = "mm"
origin = [-1.5, 0, 0]
[[conditions]]
name = "laden"
draught_m = 5
gm_m = 1.2
"""
SCATTER = "Hs/Tz,5.5,7.5\n0.5,1200.5,-\n1.5,40,3100\n"
SHAPE = "f (Hz),S\n0.05,0.1\n0.1,12.5\n0.2,0.75\n"
SEA = "f (Hz) / from m2/Hz/deg,0,120,240\n0.06,0.2,0.1,0\n0.08,0.4,0.2,0\n0.1,0.1,0,0\n"
LOG = "time_s,roll_deg\n" + "".join(f"{i},{i % 7 - 3}.25\n" for i in range(24))


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "file"

    def saved(text, encoding="utf-8"):
        path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return path

    return saved


def numbers(path):
    return [[row.number(i) for i in range(len(row.cells))] for row in read_table(path)]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Göteborg", "cp1252"),
        ("Ærø", "cp1252"),
        ("第八能登丸", "cp932"),
        ("さんふらわあ", "cp932"),
        ("日本代表", "cp932"),  # its last byte is a backslash
        ("Владивосток", "cp1251"),
        ("Łódź", "cp1250"),
        ("Πειραιάς", "cp1253"),
        ("한바다", "cp949"),
        ("远洋之星", "cp936"),
    ],
)
def test_a_case_in_a_code_page_gives_its_name_and_a_warning(saved, caplog, name, encoding):
    text = CASE.replace("Ferry", name)
    assert load_case(saved(text, encoding)).model_dump() == load_case(saved(text)).model_dump()
    (warning,) = caplog.messages
    assert f"guessed to be {encoding}, which gives {name!r}" in warning


@pytest.mark.parametrize("encoding", ["cp850", "utf-8", "utf-16"])
def test_a_stated_code_page_holds_unless_the_file_is_unicode(saved, caplog, encoding):
    text = "# encoding: cp850\n" + CASE.replace("Ferry", "Göteborg")
    assert load_case(saved(text, encoding)).ship.name == "Göteborg"
    assert not caplog.messages


def test_a_guess_that_touches_only_comments_is_not_told(saved, caplog):
    assert load_case(saved("# 船の表\n" + CASE, "cp932")) == load_case(saved(CASE))
    assert not caplog.messages


def test_any_text_warns_of_a_guess_unless_only_numbers_are_wanted(saved, caplog):
    assert read_text(saved("a\nSjø", "cp1252"), errors="replace") == "a\nSjø"
    assert not caplog.messages
    assert read_text(saved("a\nSjø", "cp1252")) == "a\nSjø"
    assert "gives 'Sjø'" in caplog.text


def test_a_case_whose_numbers_depend_on_the_code_page_is_refused(saved):
    with pytest.raises(InputError, match="numbers depend on which code page"):
        load_case(saved('a = ["表", 1] # "]\n', "cp932"))


def test_no_bytes_are_different_numbers_in_two_code_pages():
    singles = [bytes([lead]) for lead in range(0x80, 0x100)]
    # Digits, signs and spaces lie in these rows of the two-byte code pages.
    leads = [0x81, 0x82, 0x87, 0xA0, 0xA1, 0xA2, 0xA3, 0xA8, 0xA9]
    for code in singles + [bytes([a, b]) for a in leads for b in range(0x40, 0x100)]:
        for cell in (code, code + b"5", b"5" + code, b"5" + code + b"5"):
            texts = {plain(cell.decode(page, "replace")).strip() for page in CODE_PAGES}
            assert len({float(text) for text in texts if NUMBER.fullmatch(text)}) <= 1, cell


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[ship]", "[SHIP]"),
        ("gm_m", "GM_m"),
        ('"mm"', '"MM"'),
        ("true", "TRUE"),
        (" = 120.5", "\u3000\uff1d\xa0\uff11\uff12\uff10\uff0e\uff15"),
        ("-1.5", "\N{MINUS SIGN}1.5"),
    ],
)
def test_ways_to_type_a_case(saved, old, new):
    assert load_case(saved(CASE.replace(old, new))) == load_case(saved(CASE))


def test_names_stay_as_they_are_typed(saved):
    name = "\uff2d\uff36 \N{EN DASH} x = TRUE [1,5, 2] #"
    assert load_case(saved(CASE.replace("Ferry", name))).ship.name == name


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("120.5", "120,5", r"line 3.*Write lpp_m = 120\.5\.$"),
        ("120.5", "1,205", r"lpp_m = 1\.205 or lpp_m = 1205,"),
        ("120.5", "1.205,5", r"lpp_m = 1205\.5"),
        ("120.5", '"120,5"', "has a comma"),
        ("120.5", "120.5 m", r"lpp_m = 120\.5 with no unit"),
        ('"Ferry"', "Ferry", 'Write name = "Ferry"'),
        ("-1.5, 0, 0", "-1,5, 0", "line 11.*may be decimal marks"),
        ("gm_m", "GM_M = 2\ngm_m", "gm_m is given twice"),
    ],
)
def test_a_doubtful_case_is_told_the_right_spelling(saved, old, new, message):
    with pytest.raises(InputError, match=message):
        load_case(saved(CASE.replace(old, new)))


@pytest.mark.parametrize(
    "text",
    [
        '"1,200.5",-2\n"3,100",4\n',
        "1.200,5;-2\n3.100;4\n",
        "1\xa0200,5;\N{EN DASH}2\n3 100;4\n",
        "1200,5 -2\n3100,0 4\n",
        "```csv\n1200.5,-2\n\ufeff3100,4\n```\n",
        '"SEP=;";;\n1200,5;-2\n3100;4\n',
    ],
)
def test_ways_to_write_numbers(saved, text):
    assert numbers(saved(text)) == [[1200.5, -2], [3100, 4]]


def test_full_width_numbers_in_shift_jis(saved):
    assert numbers(saved("# 表\n\uff11\uff0e\uff15,\uff0d\uff12\n", "cp932")) == [[1.5, -2]]


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [("1.234;850", 1.234, 1234), ("1,234;850", 1234, 1.234), ("1.234\t1\n850\t2", 1.234, 1234)],
)
def test_a_mark_that_may_group_thousands_must_be_stated(saved, text, with_point, with_comma):
    with pytest.raises(InputError, match=r"line 1, column 1.*may group thousands"):
        read_table(saved(text))
    assert numbers(saved(f"# decimal: point\n{text}"))[0][0] == with_point
    assert numbers(saved(f"# decimal: comma\n{text}"))[0][0] == with_comma


@pytest.mark.parametrize("cell", ["10²", "①", "5¹", "1½"])
def test_powers_and_footnotes_are_not_digits(saved, cell):
    with pytest.raises(InputError, match="not a number"):
        numbers(saved(f"1,{cell}"))


def test_titles_and_wrapped_cells(saved):
    rows = read_table(saved('Yard, north\nDock, two\nRev, one\n"S\n(m²)";b\n1,5;2\n3;4\n'))
    assert [(row.line, row.cell(0)) for row in rows[3:]] == [(4, "S (m2)"), (6, "1,5"), (7, "3")]


@pytest.mark.parametrize("header", ["time_s,roll_deg", "roll_deg"])
def test_a_roll_is_never_cut_at_its_decimal_comma(saved, header):
    text = header + "\n" + "".join(f"{f'{i},' * (',' in header)}{i % 7},25\n" for i in range(30))
    with pytest.raises(InputError, match=r"line 2.*decimal mark"):
        read_roll_record(saved(text), RecordLayout(sample_rate_hz=1))


def test_a_shape_with_swapped_columns_is_refused(saved):
    with pytest.raises(InputError, match="Swap the two columns"):
        Tabulated(file=saved("S,f (Hz)\n1,0.1\n3,0.2\n2,0.3\n"), axis="hz")._read()


def test_a_sheet_of_notes_is_passed_over(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Notes=[["Made in", 2024]], Data=[[1, 2], [3, 4]])
    assert numbers(path) == [[1, 2], [3, 4]]


def test_other_spreadsheets_are_refused_by_name(saved):
    with pytest.raises(InputError, match=r"old Excel \(.xls\).*Save it as xlsx"):
        read_table(saved(b"\xd0\xcf\x11\xe0" + bytes(600)))
    with pytest.raises(InputError, match="web page"):
        read_table(saved("<html><table><tr><td>1</td></tr></table>"))
    with ZipFile(path := saved(""), "w") as archive:
        archive.writestr("content.xml", "<office/>")
    with pytest.raises(InputError, match=r"\(.ods\).*Save it as xlsx"):
        read_table(path)


@pytest.mark.parametrize("members", [1, 3])
def test_an_unpacked_table_is_capped(saved, monkeypatch, members):
    monkeypatch.setattr(tables, "MOST_TABLE_BYTES", 1000)
    with pytest.raises(InputError, match=r"holds more than .* when unpacked"):
        read_table(saved(gzip.compress(b"1,2\n" * (300 // members)) * members))


PIECES = [*(bytes([each]) for each in b"\n\r\t \"'#,;.-=[]\\019e\0\x81\x95\xb2\xff"), b"", b'"""']


@pytest.mark.parametrize(
    ("text", "read"),
    [
        (CASE, load_case),
        (SCATTER, lambda path: UsersScatterTable(file=path).scatter_table()),
        (SHAPE, lambda path: Tabulated(file=path)._read()),
        (SEA, lambda path: TabulatedDirectional(file=path).observe()),
        (LOG, lambda path: read_roll_record(path, RecordLayout())),
    ],
    ids=["case", "scatter", "shape", "sea", "log"],
)
@settings(max_examples=100)
@given(edits=st.lists(st.tuples(st.integers(0, 300), st.integers(0, 9), st.sampled_from(PIECES))))
def test_damage_gives_a_result_or_an_input_error(saved, text, read, edits):
    content = bytearray(text.encode())
    assert read(saved(bytes(content))) is not None
    for start, length, piece in edits:
        start %= len(content) + 1
        content[start : start + length] = piece
    with suppress(InputError):
        read(saved(bytes(content)))
