"""Opening the sea that is there now, from a file, from code or from the case."""

import os
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from heelwise.case.toml_text import read_toml
from heelwise.core.errors import InputError, suggest
from heelwise.core.files.reading import require_file
from heelwise.core.inputs import validate
from heelwise.core.provider import blaming, broken
from heelwise.seas.observed import DirectionalSpectrum, ObservedSpectrum
from heelwise.seas.observed_sea import ObservedSea
from heelwise.tasks.study import Study

SeaSource = str | os.PathLike[str] | DirectionalSpectrum


def open_sea(
    study: Study, sea: SeaSource | None, time: str | datetime | None = None
) -> ObservedSea | None:
    """The sea given, or else the case's own if its spectrum is an observed one.

    A TOML file holds a spectrum's ``name`` and options. Any other file goes to the spectrum that
    recognises it. ``time`` picks one record of several.
    """
    length_m = study.case.ship.lpp_m
    if isinstance(sea, DirectionalSpectrum):
        _refuse_time(time, "a spectrum given in code has one record")
        return ObservedSea(sea, length_m)
    if sea is None:
        if not isinstance(study.spectrum, ObservedSpectrum):
            _refuse_time(time, "no measured or forecast sea is given")
            return None
        options = study.case.models.spectrum.model_extra or {}
        source, place = study.case.source, ["models", "spectrum"]
        provider = _built(type(study.spectrum), options, time, source, place)
        return _observed(provider, length_m, None)
    path = Path(sea)
    require_file(path)
    offered = {
        name: each
        for name, each in study.registry.spectra.items()
        if issubclass(each, ObservedSpectrum)
    }
    if path.suffix.lower() == ".toml":
        options = read_toml(path)
        provider = _built(_named(options.pop("name", None), offered, path), options, time, path, [])
    else:
        try:
            provider = _built(_reader_of(path, offered), {"file": path}, time, None, [])
        except InputError as error:
            raise error.at(path) from None
    return _observed(provider, length_m, path)


def _named(
    name: object, offered: dict[str, type[ObservedSpectrum]], path: Path
) -> type[ObservedSpectrum]:
    if not isinstance(name, str):
        remedy = f'Begin the file with name = "...". {suggest("", offered)}'
        raise InputError("the file names no spectrum", remedy, path)
    if name not in offered:
        cause = f"no plugin offers a spectrum named '{name}' with its own height and direction"
        raise InputError(cause, suggest(name, offered), path, "name")
    return offered[name]


def _reader_of(path: Path, offered: dict[str, type[ObservedSpectrum]]) -> type[ObservedSpectrum]:
    readers = [name for name, each in offered.items() if each.recognises(path)]
    if len(readers) == 1:
        return offered[readers[0]]
    raise InputError(
        f"{'more than one' if readers else 'no'} spectrum plugin recognises this file",
        "Give a TOML file in its place, with the spectrum's name, this file and its format. "
        + suggest("", readers or offered),
    )


def _built(
    provider: type[ObservedSpectrum],
    options: dict[str, Any],
    time: str | datetime | None,
    source: Path | None,
    place: list[str],
) -> ObservedSpectrum:
    if "time" not in provider.model_fields:
        _refuse_time(time, f"the spectrum '{provider.name}' has one record")
    return validate(provider, options if time is None else {**options, "time": time}, source, place)


def _refuse_time(time: str | datetime | None, because: str) -> None:
    if time is not None:
        raise InputError(f"a time is given, but {because}", "Leave the time out")


def _observed(provider: ObservedSpectrum, length_m: float, path: Path | None) -> ObservedSea:
    named = [value for _, value in provider if isinstance(value, Path)]
    files = [path, *named] if path else named
    try:
        with blaming(provider):
            spectrum = provider.observe()
        if not isinstance(spectrum, DirectionalSpectrum):
            raise broken(provider, f"returned a {type(spectrum).__name__}, not a spectrum")
        label = spectrum.label or (files[-1].name if files else provider.name)
        return ObservedSea(
            replace(spectrum, label=label, files=(*files, *spectrum.files)), length_m
        )
    except InputError as error:
        raise error.at(files[-1] if files else None) from None
