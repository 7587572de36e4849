"""The manual's pages, taken apart into blocks, commands, links and anchors.

A comment on the line above a fenced block tells the tests what to do with it:

    <!-- not run: it needs a cluster -->    Python that is only compiled
    <!-- file: sea.toml -->                 a file that the examples use
"""

import re
import shlex
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [
    ROOT / "README.md",
    *sorted(
        page
        for page in (ROOT / "docs").rglob("*.md")
        if not any(part.startswith(".") for part in page.relative_to(ROOT).parts)
    ),
]

_FENCED = re.compile(
    r"^(?: *<!-- (?P<mark>[^\n]*?) -->\n)? *```(?P<language>\w*)[^\n]*\n(?P<text>.*?)^ *```$",
    re.DOTALL | re.MULTILINE,
)
_COMMAND = r"(?:\$ )?(?:\S*bin/)?heelwise(?: |$)"


class Block(NamedTuple):
    language: str
    text: str
    mark: str

    @property
    def file(self):
        return self.mark.removeprefix("file: ") if self.mark.startswith("file: ") else None

    @property
    def runs(self):
        return not self.mark.startswith("not run: ")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page, language=None):
    found = _FENCED.finditer(page.read_text("utf-8"))
    every = [Block(each["language"], dedent(each["text"]), each["mark"] or "") for each in found]
    return [each for each in every if language in (None, each.language)]


def prose(page):
    return _FENCED.sub("", page.read_text("utf-8"))


def code_spans(page):
    return [" ".join(span.split()) for span in re.findall(r"`([^`]+)`", prose(page))]


def command_lines(text):
    """The arguments of each line that starts with ``heelwise``."""
    lines = text.replace("\\\n", " ").splitlines()
    return [_arguments(line) for line in lines if re.match(rf" *{_COMMAND}", line)]


def whole_commands(page):
    """Those in fenced or indented blocks, which a reader would paste."""
    indented = [line for line in prose(page).splitlines() if line.startswith("    ")]
    fenced = [each.text for each in blocks(page) if each.language not in ("python", "toml")]
    return command_lines("\n".join([*indented, *fenced]))


def mentioned_commands(page):
    """Those within a sentence, which may leave arguments out."""
    return command_lines("\n".join(code_spans(page)))


def _arguments(line):
    line = re.sub(rf"^ *{_COMMAND}", "", line)
    return shlex.split(re.split(r" (?:[>|]|&&) ", line)[0], comments=True)


def links(page):
    """The file and anchor of each link that stays within the project."""
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]+`", "", prose(page)))
    local = [target.partition("#") for target in targets if "://" not in target]
    return [((page.parent / file).resolve() if file else page, anchor) for file, _, anchor in local]


def headings(page):
    return re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)


def anchors(page):
    """As GitHub makes them."""
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings(page)}
