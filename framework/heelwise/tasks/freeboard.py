"""The reserve freeboard of a small craft, from a case or from her length alone."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from heelwise.case.schema import Case, ModelChoice
from heelwise.checks.check import Check
from heelwise.checks.evidence import Table
from heelwise.core.errors import ComputationError, InputError
from heelwise.core.inputs import validate
from heelwise.core.records import Record
from heelwise.hooks.discovery import PluginSource
from heelwise.tasks.assess import assess
from heelwise.tasks.provenance import Provenance

_CHECK = "small-craft.freeboard"
_CRITERION = _CHECK.rpartition(".")[0]
_LONGEST_M = 1000


class FreeboardCondition(Record):
    """The check in one loading condition."""

    name: str
    warnings: tuple[str, ...]
    check: Check


class Freeboard(Record):
    """The result of `freeboard`."""

    format_version: Literal[1] = 1
    kind: Literal["freeboard"] = "freeboard"
    name: str
    length_m: float
    required_m: float | None
    """None if the rule does not apply."""
    provenance: Provenance
    conditions: tuple[FreeboardCondition, ...]
    """With a length alone there is one, named "given"."""

    @property
    def passed(self) -> bool:
        """Whether every check is a pass or does not apply."""
        return all(each.check.status in ("pass", "not-applicable") for each in self.conditions)


class CoastalAreas(Record):
    """The result of `coastal_areas`."""

    format_version: Literal[1] = 1
    kind: Literal["coastal-areas"] = "coastal-areas"
    table: Table


def freeboard(
    craft: Case | float,
    *,
    scatter: str | os.PathLike[str] | None = None,
    period: str | None = None,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
    **options: object,
) -> Freeboard:
    """The reserve that a craft needs and, where it is known, the reserve that she has.

    ``craft`` is a case, or a length in metres. ``options`` are those of the criterion, which
    refuses any it does not know, and replace the case's own. ``scatter`` is a scatter table from
    which to take the waves, and ``period`` its kind of period if its header names none.
    """
    case = craft if isinstance(craft, Case) else _case_of_length(craft)
    if scatter is not None:
        file = Path(scatter).absolute()
        climate = ModelChoice.model_validate(
            {"name": "scatter-table", "file": file, "period": period}
        )
        models = case.models.model_copy(update={"climate": climate})
        case = case.model_copy(update={"models": models})
        options = {"waves": "climate", "climate_area": None, **options}
    elif period is not None:
        raise InputError("a kind of period is given with no scatter table", "Give both or neither")
    criteria = {**case.criteria, _CRITERION: {**case.criteria.get(_CRITERION, {}), **options}}
    try:
        found = assess(
            case.model_copy(update={"criteria": criteria}),
            [_CHECK],
            condition=condition,
            plugins=plugins,
        )
    except InputError as error:
        raise _at_its_option(error, [*options, *(["period"] if period else [])]) from None
    return Freeboard(
        name=case.ship.name,
        length_m=case.ship.lpp_m,
        required_m=found.conditions[0].check(_CHECK).limit,
        provenance=found.provenance,
        conditions=tuple(
            FreeboardCondition(name=each.name, warnings=each.warnings, check=each.check(_CHECK))
            for each in found.conditions
        ),
    )


def coastal_areas() -> CoastalAreas:
    """The areas that `freeboard` knows by name or number, with their wave steepness."""
    check = freeboard(1.0, list_areas=True).conditions[0].check
    if not check.tables:
        raise ComputationError(check.reason)
    return CoastalAreas(table=check.tables[-1])


def _case_of_length(length_m: float) -> Case:
    """The other figures only fill the form: with no hull and no draught, none can be used."""
    if not 0 < length_m < _LONGEST_M:
        raise InputError(f"no craft is {length_m:g} m long", "Give her length in metres")
    ship = {"lpp_m": length_m, "breadth_m": 1, "depth_m": 1, "service_speed_kn": 0}
    tables = {
        "ship": {"name": "Small craft", **ship},
        "conditions": [{"name": "given", "displacement_t": 1, "lcg_m": 0, "kg_m": 0}],
    }
    return validate(Case, tables, None)


def _at_its_option(error: InputError, given: Iterable[str]) -> InputError:
    """A fault in what the caller gave is not one in the case file."""
    table, _, key = (error.place or "").rpartition(".")
    if key in given and table in (f'criteria."{_CRITERION}"', "models.climate"):
        return InputError(error.cause, error.remedy, place=key)
    if error.file is None and error.place == f'criteria."{_CRITERION}"':
        return InputError(error.cause, error.remedy)
    return error
