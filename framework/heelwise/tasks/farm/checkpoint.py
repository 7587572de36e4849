"""Finished pieces on disk, one JSON file each."""

import json
import logging
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from heelwise.core.errors import InputError
from heelwise.core.files.writing import write_files
from heelwise.tasks.farm.fingerprint import digest
from heelwise.tasks.farm.piece import Done

_FORMAT_VERSION = 1
_PIECE = re.compile(r"piece-[0-9a-f]{32}\.json")
_DRAFT = re.compile(rf"\.{_PIECE.pattern}\.\d+\.part")
_REMEDY = (
    "Add --restart to discard them, or write to another folder. From Python, give another "
    "checkpoint"
)


class Checkpoint:
    """Refuses a folder with pieces from other inputs. The folder is made with its first piece."""

    def __init__(self, folder: Path, inputs: Mapping[str, str]) -> None:
        self._folder = folder
        self._inputs = dict(inputs)
        self._announced = False
        self._found = 0
        for path in _files(folder, _PIECE):
            if piece := self._read(path):
                self._require_same_inputs(piece["inputs"])
                self._found += 1

    def load(self, key: str) -> Done | None:
        """None if the piece is missing or damaged."""
        piece = self._read(self._folder / _name(key))
        return Done(**piece["done"]) if piece and piece["key"] == key else None

    def save(self, key: str, done: Done) -> None:
        piece = {
            "format_version": _FORMAT_VERSION,
            "key": key,
            "inputs": self._inputs,
            "done": done.model_dump(),
        }
        text = json.dumps({**piece, "checksum": digest(piece)}, allow_nan=False)
        write_files(self._folder, {_name(key): text})

    def announce_resuming(self) -> None:
        if self._found and not self._announced:
            self._announced = True
            logging.getLogger("heelwise").info(
                "Resuming from %s, which holds %d finished pieces.", self._folder, self._found
            )

    def _read(self, path: Path) -> dict[str, Any] | None:
        try:
            piece = json.loads(path.read_bytes())
        except (OSError, ValueError, RecursionError):
            return None
        if not isinstance(piece, dict):
            return None
        version = piece.get("format_version")
        if isinstance(version, int) and version > _FORMAT_VERSION:
            raise InputError("its pieces were saved by a later release", _REMEDY, self._folder)
        return piece if piece.pop("checksum", None) == digest(piece) else None

    def _require_same_inputs(self, inputs: Mapping[str, str]) -> None:
        names = {**self._inputs, **inputs}
        if changed := [name for name in names if inputs.get(name) != self._inputs.get(name)]:
            cause = f"it holds pieces made from other inputs (changed: {', '.join(changed)})"
            raise InputError(cause, _REMEDY, self._folder)


def count_pieces(folder: Path) -> int:
    return len(_files(folder, _PIECE))


def discard_pieces(folder: Path) -> None:
    """Other files in the folder are left alone."""
    for path in (*_files(folder, _PIECE), *_files(folder, _DRAFT)):
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            cause = f"cannot delete this piece ({error.strerror})"
            raise InputError(cause, "Write to another folder", path) from None


def _name(key: str) -> str:
    return f"piece-{key}.json"


def _files(folder: Path, name: re.Pattern[str]) -> list[Path]:
    return sorted(path for path in folder.glob("*") if name.fullmatch(path.name) and path.is_file())
