import gzip

import pytest

from heelwise.core.errors import InputError
from heelwise.core.files import reading
from heelwise.core.files.reading import read_bytes, read_text

TEXT = "name = 'Sjø 丸'\nlpp_m = 100\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_and_line_endings(tmp_path, encoding, ending):
    (tmp_path / "a").write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(tmp_path / "a") == TEXT


def test_gzip_is_known_by_content_and_capped(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(gzip.compress(b"0" * 1000))
    assert read_bytes(tmp_path / "a") == b"0" * 1000
    monkeypatch.setattr(reading, "MOST_BYTES", 999)
    with pytest.raises(InputError, match="holds more than"):
        read_bytes(tmp_path / "a")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Göteborg, Ærø\n".encode() + b"Sj\xf8", "line 2: the text is not valid UTF-8"),
        (bytes(range(256)), "not a text file"),
        (gzip.compress(TEXT.encode())[:-9], "cut short"),
    ],
    ids=["stray byte", "binary", "half a gzip"],
)
def test_bad_content(tmp_path, content, message):
    (tmp_path / "a").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / "a")


def test_bad_paths(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "a")
    with pytest.raises(InputError, match="a folder"):
        read_text(tmp_path)
