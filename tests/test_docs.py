"""The manual's examples run, its links lead somewhere, and it leaves nothing out."""

import functools
import json
import re
import runpy
import shutil
import tomllib

import pytest
from jsonschema import Draft7Validator
from typer.main import get_command

import heelwise
import manual
from built_in import only_built_in_plugins
from heelwise.cli.app import app
from heelwise.hooks.registry import HOOKS
from heelwise.tasks.schema import case_schema
from manual import PAGES, ROOT, blocks, name_of

DOCS = ROOT / "docs"
EXAMPLE_PLUGINS = sorted(DOCS.glob("plugins/examples/*/heelwise_*.py"))


def pages_with(found):
    return pytest.mark.parametrize("page", [page for page in PAGES if found(page)], ids=name_of)


def write(folder, block):
    path = folder / block.file
    path.parent.mkdir(exist_ok=True)
    path.write_text(block.text, "utf-8")


@pytest.fixture(scope="module", autouse=True)
def _no_other_plugins():
    with only_built_in_plugins():
        yield


@pytest.fixture(scope="module")
def furnished(tmp_path_factory):
    """What the examples take for granted: both ships, a stored result and the manual's files."""
    folder = tmp_path_factory.mktemp("manual")
    case = heelwise.load_case(heelwise.write_example(folder))
    heelwise.write_example(folder, "fast-launch")
    (folder / "report").mkdir()
    stored = heelwise.assess(case, ["is-code.general.gm"], condition="full load")
    (folder / "report/assessment.json").write_text(stored.model_dump_json(), "utf-8")
    for block in (block for page in PAGES for block in blocks(page) if block.file):
        write(folder, block)
    return folder


@pytest.fixture
def folder(furnished, tmp_path, monkeypatch):
    shutil.copytree(furnished, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    return tmp_path


def plugins_of(page, folder):
    """Each of the page's whole plugins, as a file."""
    whole = [
        each.text
        for each in blocks(page, "python")
        if each.runs and "@hookimpl" in each.text and "from heelwise.plugin import" in each.text
    ]
    files = [folder / f"plugin_{number}.py" for number in range(len(whole))]
    for file, text in zip(files, whole, strict=True):
        file.write_text(text, "utf-8")
    return files


# Examples


@pages_with(lambda page: blocks(page, "python"))
def test_python_examples_run(page, folder):
    """A page's blocks run in order, and share their names."""
    names = {}
    for number, block in enumerate(blocks(page, "python")):
        compile(block.text, name_of(page), "exec")
        if block.runs:
            script = folder / f"example_{number}.py"
            script.write_text(block.text, "utf-8")
            names = runpy.run_path(str(script), names, "example")
    for plugin in plugins_of(page, folder):
        offered = heelwise.list_plugins(plugins=[plugin]).providers
        assert len(offered) > len(heelwise.list_plugins().providers)


def test_few_examples_are_left_out():
    python = [block for page in PAGES for block in blocks(page, "python")]
    assert sum(not block.runs for block in python) <= len(python) / 4


def test_the_tutorial_goes_as_it_says(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page, printed = DOCS / "tutorial.md", []
    for block in blocks(page):
        if block.file:
            assert (tmp_path / block.file).exists(), "the reader edits what a command wrote"
            write(tmp_path, block)
        elif block.language == "text":
            assert {line.strip() for line in block.text.splitlines()} - set(printed) == set()
        for arguments in manual.command_lines(block.text):
            ran = run(*arguments)
            assert ran.status == 0, ran.err
            printed = [line.strip() for line in ran.out.splitlines()]
    named = [span for span in manual.code_spans(page) if re.fullmatch(r"\w+/\S+\.\w+", span)]
    assert len(named) >= 4
    assert [file for file in named if not (tmp_path / file).exists()] == []


def command_of(arguments):
    """The command that the first words name, and the other words."""
    command, words = get_command(app), list(arguments)
    while words and not words[0].startswith("-") and hasattr(command, "commands"):
        if words[0] == "COMMAND":
            return command, []
        assert words[0] in command.commands, f"there is no such command: {arguments}"
        command = command.commands[words.pop(0)]
    return command, words


def all_commands(group, path=()):
    for name, command in getattr(group, "commands", {}).items():
        yield " ".join((*path, name)), command
        yield from all_commands(command, (*path, name))


def flags_of(command):
    return {
        "--help",
        *(flag for each in command.params for flag in each.opts + each.secondary_opts),
    }


@pages_with(lambda page: manual.whole_commands(page) + manual.mentioned_commands(page))
def test_commands_parse(page):
    for arguments in manual.whole_commands(page) + manual.mentioned_commands(page):
        command, words = command_of(arguments)
        assert {word for word in words if word.startswith("--")} <= flags_of(command), arguments
    for command, words in map(command_of, manual.whole_commands(page)):
        if not {"--help", "--version"} & set(words):
            command.make_context(command.name, words)


def test_flags_in_the_text_exist():
    commands = [get_command(app), *(each for _, each in all_commands(get_command(app)))]
    known = set().union(*map(flags_of, commands))
    pages = [page for page in PAGES if page.name not in ("install.md", "development.md")]
    spans = [span for page in pages for span in manual.code_spans(page) if span.startswith("--")]
    assert {flag for span in spans for flag in re.findall(r"--[a-z-]+", span)} - known == set()


@functools.cache
def schema_with(*plugins):
    """For a part of a case, which need not have the keys that a whole one must."""
    schema = case_schema(plugins=plugins)
    for table in (schema, *(schema["definitions"][name] for name in ("Ship", "Condition"))):
        del table["required"]
    return schema


def faults(tables, *plugins):
    return [each.message for each in Draft7Validator(schema_with(*plugins)).iter_errors(tables)]


@pages_with(lambda page: blocks(page, "toml"))
def test_toml_examples_fit_the_schema(page, tmp_path):
    plugins = [*plugins_of(page, tmp_path), *EXAMPLE_PLUGINS]
    for block in blocks(page, "toml"):
        tables = json.loads(json.dumps(tomllib.loads(block.text), default=str))  # times are text
        if tables.keys() & {"project", "build-system", "tool"}:
            continue
        if "name" in tables:  # a sea file is a spectrum's table
            tables = {"models": {"spectrum": tables}}
        if found := faults(tables):
            assert any(not faults(tables, plugin) for plugin in plugins), found


# Links


@pages_with(manual.links)
def test_links_lead_somewhere(page):
    links = manual.links(page)
    assert [file for file, _ in links if not file.exists()] == []
    assert [(file, at) for file, at in links if at and at not in manual.anchors(file)] == []


def test_every_page_and_picture_is_reached_from_the_readme():
    reached, ahead = set(), {ROOT / "README.md"}
    while ahead:
        reached |= ahead
        pages = [each for each in ahead if each in PAGES]
        ahead = {file for page in pages for file, _ in manual.links(page)} - reached
    reached |= {each / "README.md" for each in reached}  # a folder shows its README
    assert {*PAGES, *DOCS.glob("pictures/*")} - reached == set()


# Nothing is left out


@pytest.mark.parametrize("hook", HOOKS)
def test_a_hook_has_a_section_and_a_test(hook):
    assert any(hook in heading for heading in manual.headings(DOCS / "plugins/hooks.md"))
    tests = (ROOT / "tests").rglob("test_*.py")
    implements = re.compile(rf"def {hook}\(|\b{hook} ?= ?hookimpl")
    assert any(implements.search(each.read_text("utf-8")) for each in tests), "it has no test"


def test_every_command_is_documented():
    rows = re.findall(
        r"^\| `([a-z -]+?)(?: [A-Z][^`]*)?`", manual.prose(DOCS / "commands.md"), re.M
    )
    assert {name for name, _ in all_commands(get_command(app))} - set(rows) == set()


def keys_and_names(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", ())
        if isinstance(schema.get("const"), str):
            yield schema["const"]
    if isinstance(schema, dict | list):
        for each in schema.values() if isinstance(schema, dict) else schema:
            yield from keys_and_names(each)


def test_every_case_key_and_model_is_documented():
    code = [span for page in PAGES for span in manual.code_spans(page)]
    code += [block.text for page in PAGES for block in blocks(page, "toml")]
    text = "\n".join(code)
    wanted = set(keys_and_names(case_schema()))
    assert {"lpp_m", "c2_limit", "jonswap"} <= wanted
    assert {key for key in wanted if not re.search(rf"\b{re.escape(key)}\b", text)} == set()
