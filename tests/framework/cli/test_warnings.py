"""What commands say on standard error."""

import pytest

from ships import write_box

QUICK = {
    "gz": (),
    "polar": ("--hs", "2", "--tz", "8.5", "--speeds", "0", "--headings", "0"),
    "response": ("--wave-height", "1", "--solvers", "averaging"),
    "limits": ("--only", "is-code.general", "--draughts", "8", "--gm", "1,2"),
}


@pytest.mark.parametrize("command", QUICK)
def test_a_guessed_code_page_is_told_once_and_kept_in_the_result(run, tmp_path, command):
    case = write_box(tmp_path)
    text = case.read_text("utf-8").replace('name = "', 'name = "Skärgård ', 1)
    case.write_bytes(text.encode("cp1252"))
    ran = run(command, case, *QUICK[command], "--json")
    assert ran.err.count("code page") == 1
    assert "code page" in ran.json["warnings"][0]
