"""IGES, STEP and Rhino files, and the checks of them that need no CAD library."""

import re
from pathlib import Path

from heelwise.plugin import HullImporter, InputError, Mesh, decode_text
from heelwise_hull_formats.cad_process import read_apart
from heelwise_hull_formats.mesh_files import (
    EXPORT_AGAIN,
    content_of,
    cut_short,
    head_bytes,
    head_text,
)

_IGES_START = re.compile(r"^.{64,72}[SG][ 0]{6}1", re.MULTILINE)
_IGES_END = re.compile(rb"S *(\d+) *G *(\d+) *D *(\d+) *P *(\d+)")
_IGES_COLUMNS = 80
_STEP_START = re.compile(r"\s*(/\*.*?\*/\s*)?ISO-10303-21\s*;", re.DOTALL)
_STEP_LINK = re.compile(rb"DOCUMENT_FILE\s*\(\s*'([^']*\.ste?p)'", re.IGNORECASE)
_RHINO_START = b"3D Geometry File Format "


class Iges(HullImporter):
    """IGES surfaces, sewn and meshed. Needs the extra ``cad``."""

    name = "iges"
    suffixes = (".iges", ".igs")

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return bool(_IGES_START.search(head_text(path)))

    def read(self, path: Path) -> Mesh:
        content = content_of(path)
        if not self.recognises(path):
            cause = "this is not an IGES file: it has no start record of 80 columns"
            raise InputError(cause, EXPORT_AGAIN, path)
        records = _iges_records(_plain(content, path))
        return read_apart("opencascade:read_iges", records, "OCP", self.name)


class Step(HullImporter):
    """STEP solids or surfaces, sewn and meshed. Needs the extra ``cad``."""

    name = "step"
    suffixes = (".step", ".stp")

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return bool(_STEP_START.match(head_text(path)))

    def read(self, path: Path) -> Mesh:
        content = content_of(path)
        if not self.recognises(path):
            cause = "this is not a STEP file: it does not begin with 'ISO-10303-21;'"
            raise InputError(cause, EXPORT_AGAIN, path)
        content = _plain(content, path)
        if b"END-ISO-10303-21" not in content:
            raise cut_short("it does not end with 'END-ISO-10303-21;'")
        if link := _STEP_LINK.search(content):
            cause = f"this assembly keeps a part in another file, '{link[1].decode()}'"
            raise InputError(cause, "Export the hull as one file", path)
        return read_apart("opencascade:read_step", content, "OCP", self.name)


class Rhino(HullImporter):
    """Rhino model: its meshes and saved render meshes. Needs the extra ``cad``."""

    name = "rhino"
    suffixes = (".3dm",)

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return head_bytes(path).startswith(_RHINO_START)

    def read(self, path: Path) -> Mesh:
        content = content_of(path)
        if not content.startswith(_RHINO_START):
            raise InputError("this is not a Rhino file", EXPORT_AGAIN, path)
        # The type code of the chunk that ends the file, and then two lengths of 4 or 8 bytes.
        if b"\xff\x7f\0\0" not in content[-24:]:
            raise cut_short("it lacks Rhino's end mark")
        return read_apart("rhino_objects:read_model", content, "rhino3dm", self.name)


def _plain(content: bytes, path: Path) -> bytes:
    """ASCII with line feeds. Other letters stand only in names, and IGES counts their bytes."""
    if b"\0" in content[:400]:
        content = decode_text(content, path, errors="replace").encode()
    content = content.removeprefix(b"\xef\xbb\xbf").rstrip(b"\x1a\0")
    content = content.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.translate(bytes(range(128)) + b"?" * 128)


def _iges_records(content: bytes) -> bytes:
    """The records, one a line, checked against the counts in the last of them."""
    lines = [line for line in content.split(b"\n") if line.strip()]
    if len(lines) == 1:  # fixed-length records need no line ends
        lines = re.findall(rb".{1,%d}" % _IGES_COLUMNS, lines[0])
    lines = [line.rstrip() for line in lines]
    declared = _IGES_END.match(lines[-1])
    if not declared or lines[-1][-8:-7] != b"T":
        raise cut_short("it does not end with IGES's terminate record")
    sections = b"".join(line[-8:-7] for line in lines)
    for letter, name in ((3, "directory"), (4, "parameter")):
        held = sections.count(name[0].upper().encode())
        if held != int(declared[letter]):
            cause = f"it declares {int(declared[letter])} {name} records and holds {held}"
            raise InputError(cause, EXPORT_AGAIN)
    return b"\n".join(lines) + b"\n"
