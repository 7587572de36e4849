import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.report.spreadsheet import csv_text


def read(text):
    return list(csv.reader(io.StringIO(text.encode().decode("utf-8-sig"), newline="")))


def test_excel_is_told_the_encoding():
    assert csv_text(["船"], []).encode() == b"\xef\xbb\xbf" + "船\r\n".encode()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(1)", " =1", "\t1", "\r1", "\uff1d1"])
def test_text_never_runs_as_a_formula(text):
    assert read(csv_text([text], [[text]])) == [[f"'{text}"]] * 2


def test_numbers_stay_numbers():
    row = [-1.5, -2, np.float64(-1e-7), None]
    assert read(csv_text("abcd", [row]))[1] == ["-1.5", "-2", "-1e-07", ""]


@given(st.text(st.sampled_from('a,;"\n 満=')), st.floats(allow_nan=False))
def test_cells_come_back(text, number):
    cells = read(csv_text(["name", "value"], [[f"x{text}", number]]))[1]
    assert (cells[0], float(cells[1])) == (f"x{text}", number)
