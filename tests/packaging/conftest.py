"""The distribution, built once."""

import subprocess
import sys
import tarfile
from pathlib import Path

import pytest


def build(project, target, out):
    command = [sys.executable, "-m", "hatchling", "build", "--target", target, "--directory", out]
    subprocess.run(command, cwd=project, check=True, capture_output=True)
    (built,) = out.iterdir()
    return built


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def source(checkout, tmp_path_factory):
    """The sdist, unpacked."""
    folder = tmp_path_factory.mktemp("source") / "源 code é"
    with tarfile.open(build(checkout, "sdist", tmp_path_factory.mktemp("sdist"))) as archive:
        for member in archive:
            path = folder / member.name.partition("/")[2]
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture(scope="session")
def wheel(source, tmp_path_factory):
    """Built from the sdist, so that it lacks whatever the sdist lacks."""
    return build(source, "wheel", tmp_path_factory.mktemp("wheel"))
