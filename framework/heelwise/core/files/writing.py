"""Writing results, so that a failure leaves no file half written."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from heelwise.core.errors import InputError


def write_files(folder: Path, contents: Mapping[str, str | bytes]) -> list[Path]:
    """Write files by name, text as UTF-8. None is put in place until all are on the disk.

    A name may begin with sub-folders, as in ``charts/a.png``.
    """
    paths = [folder / name for name in contents]
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in paths}
    place = folder
    try:
        for place in sorted({folder, *(path.parent for path in paths)}):
            place.mkdir(parents=True, exist_ok=True)
        place = folder
        for (path, draft), content in zip(drafts.items(), contents.values(), strict=True):
            if path.is_dir():
                raise InputError("a folder has this name", "Move it, or write elsewhere", path)
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        cause = "this is a file" if place.is_file() else error.strerror
        raise InputError(
            f"cannot write to this folder ({cause})",
            "Choose another folder, or close any program that holds its files open",
            place,
        ) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
    return list(drafts)
