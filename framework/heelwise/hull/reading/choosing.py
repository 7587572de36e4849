"""Which importer reads a hull file."""

from collections.abc import Mapping
from pathlib import Path

from heelwise.case.schema import HullFile
from heelwise.core.errors import HeelwiseError, InputError, suggest
from heelwise.core.files.reading import read_bytes, require_file
from heelwise.core.inputs import validate
from heelwise.core.provider import broken
from heelwise.hull.importer import HullImporter

_Importers = Mapping[str, type[HullImporter]]
# These say nothing of a format, so a file that has one may be of any.
_GENERAL_SUFFIXES = (".asc", ".csv", ".dat", ".out", ".txt")


def choose_importer(
    hull_file: HullFile, importers: _Importers, case_file: Path | None = None
) -> HullImporter:
    """The importer that ``format`` names, or else the suffix and content, with its options."""
    options = hull_file.model_extra or {}
    try:
        importer = _importer_class(hull_file, importers, case_file)
    except InputError:
        # A misspelt ``format`` key is the likelier news.
        known = [key for importer in importers.values() for key in importer.model_fields]
        _require_known_keys(options, known, case_file)
        raise
    _require_known_keys(options, list(importer.model_fields), case_file)
    if hull_file.units and "units" in importer.model_fields:
        options = {**options, "units": hull_file.units}
    return validate(importer, options, case_file, ("hull",))


def _importer_class(
    hull_file: HullFile, importers: _Importers, case_file: Path | None
) -> type[HullImporter]:
    if hull_file.format is not None:
        for name in (hull_file.format, hull_file.format.lower()):
            if name in importers:
                return importers[name]
        cause = f"there is no hull format '{hull_file.format}'"
        raise InputError(cause, suggest(hull_file.format, importers), case_file, "hull.format")

    return _by_suffix_and_content(hull_file.file, importers)


def _by_suffix_and_content(path: Path, importers: _Importers) -> type[HullImporter]:
    file_name = path.name.lower()
    names = (file_name, file_name.removesuffix(".gz"))
    claimants = [
        importer
        for importer in importers.values()
        if any(name.endswith(importer.suffixes) for name in names)
    ]
    owner = claimants[0] if len(claimants) == 1 else None
    try:
        require_file(path)
    except InputError:
        if owner is None:
            raise
        return owner  # faults in its options are reported first
    if owner is not None and _recognises(owner, path) is not False:
        return owner

    answers = {importer: _recognises(importer, path) for importer in importers.values()}
    sure = [importer for importer, answer in answers.items() if answer]
    if owner is not None and not sure:
        return owner  # its reader can say best what is wrong
    if owner is not None and not names[1].endswith(_GENERAL_SUFFIXES):
        raise InputError(
            f"its suffix is that of the format '{owner.name}', but it seems to be "
            f"{' or '.join(map(_described, sure))}",
            f"Set format to {' or '.join(each.name for each in sure)}, or rename the file",
            path,
        )
    fitting = (
        [importer for importer in sure if importer in claimants]
        or sure
        or [importer for importer in claimants if answers[importer] is None]
    )
    if len(fitting) == 1:
        return fitting[0]
    if not read_bytes(path).strip():
        raise InputError("the file is empty", "Copy or export it again", path)
    cause = "several hull formats" if fitting else "no hull format"
    raise InputError(
        f"its content fits {cause}"
        if claimants or fitting
        else f"its suffix and content fit {cause}",
        "Check that it is a hull file, and whole. If so, set format to one of: "
        + ", ".join(sorted(importer.name for importer in fitting or importers.values())),
        path,
    )


def _recognises(importer: type[HullImporter], path: Path) -> bool | None:
    try:
        answer = importer.recognises(path)
    except (HeelwiseError, OSError):
        return None  # reading the file will report it
    except Exception as error:
        fault = f"raised {type(error).__name__} on looking at {path.name}: {error}"
        raise broken(importer.model_construct(), fault) from error
    return None if answer is None else bool(answer)


def _described(importer: type[HullImporter]) -> str:
    summary = importer.summary().partition(":")[0].rstrip(".")
    return f"'{importer.name}' ({summary})" if summary else f"'{importer.name}'"


def _require_known_keys(
    options: Mapping[str, object], importer_keys: list[str], case_file: Path | None
) -> None:
    for key in options:
        if key not in importer_keys:
            remedy = suggest(key, {*HullFile.model_fields, *importer_keys})
            raise InputError(f"unknown key '{key}'", remedy, case_file, f"hull.{key}")
