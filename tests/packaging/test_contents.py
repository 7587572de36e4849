"""What the wheel and the sdist hold, and what they ask for."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from zipfile import ZipFile

import pytest

PACKAGES = {
    "heelwise": "framework",
    "heelwise_plugins": "plugins",
    "heelwise_criteria": "criteria",
    "heelwise_hull_formats": "hull_formats",
}


def files_under(folder):
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path.as_posix() for path in paths if "__pycache__" not in path.parts}


def plain(requirement):
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


@pytest.fixture(scope="module")
def packed(wheel):
    with ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist() if "dist-info/" not in name}


def test_the_wheel_holds_every_file_of_the_four_packages_and_no_other(packed, checkout):
    assert set(packed) == {
        f"{package}/{file}"
        for package, folder in PACKAGES.items()
        for file in files_under(checkout / folder / package)
        if not file.endswith(".DS_Store")
    }


def test_the_wheel_is_typed(packed):
    assert {"heelwise/__init__.pyi", *(f"{name}/py.typed" for name in PACKAGES)} <= set(packed)


def test_the_sdist_holds_the_project_and_nothing_made_from_it(source):
    assert {path.name for path in source.iterdir()} == {
        *PACKAGES.values(),
        *(".ci", ".gitignore", "Makefile", "PKG-INFO", "README.md", "pyproject.toml"),
        *("docs", "tests"),
    }
    assert not list(source.rglob("__pycache__"))


def test_every_file_can_be_unpacked_on_windows(source):
    files = files_under(source)
    forbidden = re.compile(r'[<>:"\\|?*]|(^|/)(con|prn|aux|nul|com\d|lpt\d)(\.|/|$)', re.IGNORECASE)
    assert not [file for file in files if forbidden.search(file)]
    assert len({file.lower() for file in files}) == len(files)


def test_every_library_imported_is_declared(packed, checkout):
    """Imports inside functions too, which loading the modules would not try."""
    project = tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    wanted = project["dependencies"] + extras["cad"] + extras["cluster"] + extras["waves"]
    declared = {*map(plain, wanted), "pydantic-core"}  # pydantic pins its own core
    imported = set()
    for name, content in packed.items():
        for node in ast.walk(ast.parse(content if name.endswith(".py") else "")):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    owners = packages_distributions()
    libraries = imported - sys.stdlib_module_names - PACKAGES.keys()
    assert "numba" in libraries
    assert not {name for name in libraries if declared.isdisjoint(map(plain, owners.get(name, ())))}
