import pytest
from hypothesis import given
from hypothesis import strategies as st

from heelwise.core.errors import InputError
from heelwise.core.files.tables import read_table


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table.csv"

    def read(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return read_table(path)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "a,b\n1.5,-2\n",
        "# one; two; three\n\n a , b ,,\n,,,\n 1.5 , -2 ,,",
        "a;b\r\n1,5;-2\r\n",
        "a\tb\n1,5\t\N{MINUS SIGN}2\n",
        "a   b\n  15e-1  -2.\n",
        '"a","b"\n"1,5","-2"\n',
        "sep=|\na|b\n1.5|-2\n",
        ",a,b\n,1.5,-2\n",
        "a,\tb\n1.5,\t-2\n",
    ],
)
def test_ways_to_save_one_table(read, text):
    header, row = read(text)
    assert header.cells == ("a", "b")
    assert [row.number(0), row.number(1)] == [1.5, -2]


def test_comments_may_be_in_a_code_page(read):
    assert read("# på\n1,2\n", "cp1252")[0].cells == ("1", "2")


@pytest.mark.parametrize("text", ["a;b\n1,250;3\n", "a;b\n1,5;2.5\n"])
def test_a_doubtful_comma_is_refused(read, text):
    with pytest.raises(InputError, match=r"line 2, column 1.*decimal mark"):
        read(text)


@pytest.mark.parametrize("cell", ["nan", "inf", "1e999", "1_0", "1.2.3", "5 m", ""])
def test_only_finite_numbers_pass(read, cell):
    with pytest.raises(InputError, match="line 3, column 2"):
        read(f"a,b\n\n1,{cell}\n")[1].number(1)


@given(st.text('01.,;\t\n\r "#e-\0'))
def test_any_text_gives_rows_or_an_input_error(read, text):
    try:
        rows = read(text)
    except InputError:
        return
    assert all(row.cells[-1] for row in rows)
