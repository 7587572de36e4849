from pathlib import Path

import pytest

from heelwise import InputError
from heelwise.core.files.writing import write_files


def test_a_full_disk_leaves_the_old_files_whole(tmp_path, monkeypatch):
    write_files(tmp_path, {"a.txt": "old", "b.txt": "old"})
    write_bytes = Path.write_bytes

    def fill_up(path, content):
        write_bytes(path, content[:1])
        if "b.txt" in path.name:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(InputError, match="No space left"):
        write_files(tmp_path, {"a.txt": "new", "b.txt": "new"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "a.txt": "old",
        "b.txt": "old",
    }


def test_names_may_begin_with_folders(tmp_path):
    paths = write_files(tmp_path / "out", {"a.txt": "1", "b/c/d.txt": "2"})
    assert paths == [tmp_path / "out/a.txt", tmp_path / "out/b/c/d.txt"]
    assert [path.read_text() for path in paths] == ["1", "2"]


def test_a_file_in_the_way_of_a_sub_folder_is_named(tmp_path):
    (tmp_path / "charts").write_text("mine")
    with pytest.raises(InputError, match=r"charts.*this is a file"):
        write_files(tmp_path, {"a.txt": "1", "charts/b.txt": "2"})
    assert [path.name for path in tmp_path.iterdir()] == ["charts"]
