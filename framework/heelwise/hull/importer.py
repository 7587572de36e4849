"""The protocol of a hull format."""

from abc import abstractmethod
from pathlib import Path
from typing import ClassVar

from heelwise.core.provider import Provider
from heelwise.hull.shapes import Mesh, Sections


class HullImporter(Provider):
    """Reads one file format. Its options are further keys of ``[hull]``.

    An option named ``units`` receives that key of ``[hull]``, for a format that must know it.
    """

    kind = "hull format"
    suffixes: ClassVar[tuple[str, ...]]
    """In lower case, with the dot, such as ``(".stl",)``."""

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        """Whether the content is of this format, or None if unsure. It should be quick.

        This settles a suffix that is shared or unknown, and names a file under a wrong suffix.
        """
        return None

    @abstractmethod
    def read(self, path: Path) -> Mesh | Sections:
        """The geometry as the file has it. The engine scales, orients and checks it."""
