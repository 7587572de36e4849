"""The protocol of a hull format."""

from abc import abstractmethod
from pathlib import Path
from typing import ClassVar

from heelwise.core.provider import Provider
from heelwise.hull.shapes import Mesh, Sections


class HullImporter(Provider):
    """Reads one file format. Its options are further keys of ``[hull]``."""

    kind = "hull format"
    suffixes: ClassVar[tuple[str, ...]]
    """In lower case, with the dot, such as ``(".stl",)``."""

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        """Whether the content is of this format, for a suffix that formats share. None: unsure."""
        return None

    @abstractmethod
    def read(self, path: Path) -> Mesh | Sections:
        """The geometry as the file has it. The engine scales, orients and checks it."""
