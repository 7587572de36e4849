"""Proposing a case for a hull file."""

import math
import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from heelwise.case.schema import Case, HullFile, Numerics
from heelwise.core.errors import InputError, MissingInputError
from heelwise.core.files.writing import write_files
from heelwise.core.inputs import validate
from heelwise.core.units import GRAVITY_M_S2, KNOT_M_S
from heelwise.floating.buoyancy import Buoyancy
from heelwise.floating.condition import FloatingCondition
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.hull import doubts
from heelwise.tasks.hull.source import HullOrPath, HullSource
from heelwise.tasks.hull.task import Particulars
from heelwise.tasks.init.axes import model_doubts, proposed_axes, proposed_size
from heelwise.tasks.init.particulars import Dimensions, measured, rounded
from heelwise.tasks.init.results import CaseProposal, Proposed, guess, known
from heelwise.tasks.init.toml import case_toml
from heelwise.tasks.provenance import hashed

_USUAL_FROUDE_NUMBER = 0.2
_MEASURING_STATIONS = 400


def propose_case(
    hull: HullOrPath,
    folder: str | os.PathLike[str] = ".",
    *,
    lpp_m: float | None = None,
    draught_m: float | None = None,
    depth_m: float | None = None,
    plugins: Iterable[PluginSource] = (),
) -> CaseProposal:
    """Write a commented case for a hull file into a folder, guessing whatever is not given.

    ``hull`` is a path, or a `HullFile` whose keys are kept. The case is named after the file, and
    is tried before it is written. Nothing is overwritten.
    """
    user = Particulars.of(draught_m, depth_m, lpp_m)
    source = HullSource(hull, plugins)
    name = Path(source.path.name.removesuffix(".gz")).stem
    case_file = Path(folder, f"{name}.toml")
    if os.path.lexists(case_file):
        cause = "exists already, so nothing was written"
        raise InputError(cause, "Choose another folder, or move this file away", case_file)

    placing, particulars, warnings = _proposed(source, user)
    values = [
        Proposed(key="name", value=name, basis="file", reason="after the file"),
        *particulars,
        Proposed(key="file", value=_path_from(case_file.parent, source.path), basis="given"),
        *placing,
        *_other_keys(source, case_file.parent, {each.key for each in placing}),
    ]
    repairs, of_trial = _tried(source, name, placing, particulars)
    warnings += of_trial
    write_files(case_file.parent, {case_file.name: case_toml(values, warnings)})
    return CaseProposal(
        source=hashed(source.path),
        case_file=str(case_file),
        values=tuple(values),
        repairs=repairs,
        warnings=tuple(warnings),
    )


def _proposed(
    source: HullSource, user: Particulars
) -> tuple[list[Proposed], list[Proposed], list[str]]:
    """The keys that place the hull, those of the ship and its condition, and warnings."""
    bow, up, on_keel = proposed_axes(source)
    length = float(np.ptp(source.bounds, axis=0)["xyz".index(str(bow.value)[1])])
    size = proposed_size(source, length, user.lpp_m)
    given, stated = source.given.origin, source.shape.origin
    origin = known("origin", [*given] if given else None, [*map(float, stated)] if stated else None)
    trial_origin = origin or guess("origin", on_keel.tolist(), "")

    def trial(user: Particulars) -> Dimensions:
        keys = _keys(source, [size, bow, up, trial_origin])
        hull = source.hull(keys, _MEASURING_STATIONS)
        return measured(source, hull, source.placement(keys), user, origin is not None)

    if user.lpp_m and size.basis == "guess" and isinstance(size.value, float):
        found_m = trial(user.model_copy(update={"lpp_m": None})).waterline_lpp_m
        size = guess("scale", rounded(size.value * user.lpp_m / found_m), size.reason)
    placement = source.placement(_keys(source, [size, bow, up, trial_origin]))
    warnings = list(doubts.size_doubts(source, placement, user.lpp_m))
    warnings += doubts.lie_doubts(source, placement)
    warnings += model_doubts(size, length * placement.metres_per_unit, user.lpp_m)
    found = trial(user)
    if origin is None:
        point = placement.to_file(np.array([found.aft_perpendicular_m, 0, found.baseline_m]))
        decimals = 6 - math.ceil(math.log10(length))
        origin = guess("origin", (point.round(decimals) + 0.0).tolist(), found.origin_reason)

    lpp_m = user.lpp_m or found.waterline_lpp_m
    speed_kn = _USUAL_FROUDE_NUMBER * math.sqrt(GRAVITY_M_S2 * max(lpp_m, 0)) / KNOT_M_S
    particulars = [
        *(found.lpp, found.breadth, found.depth),
        guess("service_speed_kn", rounded(speed_kn, 2), "a stand-in: Froude number 0.2"),
        found.draught,
        found.gm,
    ]
    return [size, bow, up, origin], particulars, warnings


def _keys(source: HullSource, placing: Iterable[Proposed]) -> HullFile:
    return source.keys(**{each.key: each.value for each in placing})


def _other_keys(source: HullSource, folder: Path, placed: set[str]) -> list[Proposed]:
    given = source.given.model_dump(mode="json", exclude={"file", *placed}, exclude_defaults=True)
    # An importer's option may name a file, which a case gives relative to itself.
    given |= {
        key: _path_from(folder, each) for key, each in source.importer if isinstance(each, Path)
    }
    return [Proposed(key=key, value=value, basis="given") for key, value in given.items()]


def _path_from(folder: Path, file: Path) -> str:
    """Relative while the two lie near each other, so that they can be moved together."""
    file, folder = file.parent.resolve() / file.name, folder.resolve()
    near = file.is_relative_to(folder) or (
        file.is_relative_to(folder.parent) and folder.parent.name
    )
    return Path(os.path.relpath(file, folder) if near else file).as_posix()


def _tried(
    source: HullSource, name: str, placing: list[Proposed], particulars: list[Proposed]
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The repairs and warnings that the case will give. One that would not run is an error."""
    ship = {each.key: each.value for each in particulars}
    condition = {key: ship.pop(key) for key in ("draught_m", "gm_m")}
    keys = _keys(source, placing)
    tables = {"ship": {"name": name, **ship}, "conditions": [{"name": "guessed", **condition}]}
    try:
        case = validate(Case, tables, None)
        hull = source.hull(keys, Numerics().stations, case.ship)
        afloat = FloatingCondition(
            Buoyancy(hull, case.ship.lpp_m), case.ship, case.conditions[0], None
        )
    except (InputError, MissingInputError) as error:
        guessed = ", ".join(
            f"{each.key} {each.value}"
            for each in (*placing, *particulars[:3])
            if each.basis == "guess"
        )
        fault = f"{error.cause}. {error.remedy}" if isinstance(error, InputError) else str(error)
        raise InputError(
            f"no case was written, since the one proposed would not run: {fault}",
            f"It guessed {guessed}. Give those that you know",
            source.path,
        ) from None
    return hull.repairs, (*hull.warnings, *afloat.deck_warnings)
