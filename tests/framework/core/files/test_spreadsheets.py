from datetime import date
from zipfile import ZipFile

import pytest

from heelwise.core.errors import InputError
from heelwise.core.files.tables import read_table
from seas import write_workbook


def rewrite(path, old, new):
    with ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))


def test_a_sheet_reads_as_its_csv_would(tmp_path):
    rows = [["# note"], [None, "Title"], [], [None, 0.1, 1e-7, " 3 ", date(2020, 2, 3), True]]
    title, row = read_table(write_workbook(tmp_path / "t.xlsx", ["B2:D2"], Data=rows, Empty=[]))
    assert title.cells == ("Title",)
    assert [row.number_or_none(column) for column in range(5)] == [0.1, 1e-7, 3, None, None]
    with pytest.raises(InputError, match=r"sheet 'Data', cell E4: '2020-02-03"):
        row.number(3)


def test_one_of_several_sheets_must_be_named(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Summer=[[0]], Winter=[[2]])
    assert read_table(path, "WINTER")[0].number(0) == 2
    with pytest.raises(InputError, match="several sheets: 'Summer', 'Winter'"):
        read_table(path)
    with pytest.raises(InputError, match="Did you mean 'Winter'"):
        read_table(path, "Wintr")


def test_a_formula_gives_its_stored_result_and_never_a_blank(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Data=[[1, "=A1+1"]])
    with pytest.raises(InputError, match="cell B1: this formula has never been calculated"):
        read_table(path)
    with ZipFile(path) as archive:
        empty = b"<v />" if b"<v />" in archive.read("xl/worksheets/sheet1.xml") else b"<v></v>"
    rewrite(path, empty, b"<v>2</v>")
    assert read_table(path)[0].cells == ("1", "2")


@pytest.mark.parametrize(("old", "new"), [(b"A1:B1", b"A1:XFD1048576"), (b'"C1"', b'"XFD999999"')])
def test_a_vast_sheet_is_refused(tmp_path, old, new):
    path = write_workbook(tmp_path / "t.xlsx", ["A1:B1"], Data=[[1, None, 3]])
    rewrite(path, old, new)
    with pytest.raises(InputError, match="too large"):
        read_table(path)


def test_a_damaged_workbook_is_refused(tmp_path):
    path = write_workbook(tmp_path / "t.xlsx", Data=[[1]])
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        read_table(path)
