"""The manual's examples run, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

import heelwise
from heelwise.hooks.registry import HOOKS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def first_python_block(page):
    return re.search(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_example(container_ship, monkeypatch, capsys):
    monkeypatch.chdir(container_ship.parent)
    exec(first_python_block("README.md"), {})
    assert capsys.readouterr().out.startswith("full load fail")


def test_the_plugin_example(container_ship, tmp_path):
    (tmp_path / "acme.py").write_text(first_python_block("docs/plugins.md"))
    case = heelwise.load_case(container_ship)
    result = heelwise.assess(case, ["acme"], plugins=[tmp_path / "acme.py"])
    assert [each.verdicts[0].status for each in result.conditions] == ["fail", "pass"]


def test_every_hook_is_documented():
    page = (ROOT / "docs/plugins.md").read_text("utf-8")
    assert [hook for hook in HOOKS if f"`{hook}`" not in page] == []
