"""Which importer reads a hull file."""

from collections.abc import Mapping
from pathlib import Path

from heelwise.case.schema import HullFile
from heelwise.core.errors import InputError, suggest
from heelwise.core.inputs import validate
from heelwise.core.reading import require_file
from heelwise.hull.importer import HullImporter


def choose_importer(
    hull_file: HullFile, importers: Mapping[str, type[HullImporter]], case_file: Path | None = None
) -> HullImporter:
    """The importer that ``format`` or else the suffix names, with its options from ``[hull]``."""
    options = hull_file.model_extra or {}
    try:
        importer = _importer_class(hull_file, importers, case_file)
    except InputError:
        # A misspelt ``format`` key is the likelier news.
        known = [key for importer in importers.values() for key in importer.model_fields]
        _require_known_keys(options, known, case_file)
        raise
    _require_known_keys(options, list(importer.model_fields), case_file)
    return validate(importer, options, case_file, ("hull",))


def _importer_class(
    hull_file: HullFile, importers: Mapping[str, type[HullImporter]], case_file: Path | None
) -> type[HullImporter]:
    if hull_file.format is not None:
        for name in (hull_file.format, hull_file.format.lower()):
            if name in importers:
                return importers[name]
        cause = f"there is no hull format '{hull_file.format}'"
        raise InputError(cause, suggest(hull_file.format, importers), case_file, "hull.format")

    file_name = hull_file.file.name.lower()
    names = sorted(
        name
        for name, importer in importers.items()
        if any(
            each.endswith(importer.suffixes) for each in (file_name, file_name.removesuffix(".gz"))
        )
    )
    if len(names) == 1:
        return importers[names[0]]
    require_file(hull_file.file)
    raise InputError(
        f"its suffix fits {'several hull formats' if names else 'no hull format'}",
        f"Set format to one of: {', '.join(names or sorted(importers))}",
        hull_file.file,
    )


def _require_known_keys(
    options: Mapping[str, object], importer_keys: list[str], case_file: Path | None
) -> None:
    for key in options:
        if key not in importer_keys:
            remedy = suggest(key, {*HullFile.model_fields, *importer_keys})
            raise InputError(f"unknown key '{key}'", remedy, case_file, f"hull.{key}")
