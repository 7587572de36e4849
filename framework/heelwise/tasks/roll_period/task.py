"""The roll period from GM, GM from the period, and both from records of roll."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from heelwise.case.schema import Case, Ship
from heelwise.core.errors import InputError
from heelwise.core.inputs import as_list, validate
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.logs.decay import USUAL_TERMS, DecayOptions, fitted_decay
from heelwise.roll.logs.record import read_roll_record
from heelwise.roll.logs.record_columns import RecordLayout
from heelwise.roll.logs.sea_log import logged_period
from heelwise.tasks.provenance import (
    core_versions,
    hashed,
    provenance_of,
)
from heelwise.tasks.roll_period.answers import answer_for, answers_for_case, loading_of
from heelwise.tasks.roll_period.request import Request, gyradius_asked, require_one_question
from heelwise.tasks.roll_period.results import RecordProvenance, RollDecay, RollPeriods
from heelwise.tasks.study import Study


def roll_period(
    case: Case | None = None,
    *,
    gm_m: float | None = None,
    period_s: float | None = None,
    log: str | os.PathLike[str] | None = None,
    breadth_m: float | None = None,
    gyradius_m: float | None = None,
    is_code: bool = False,
    draught_m: float | None = None,
    length_m: float | None = None,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
    **layout: str | float | None,
) -> RollPeriods:
    """The period from GM, GM from a period or a roll log, or the gyradius from both.

    The ship is a case or a breadth. ``layout`` says what a log's header does not:
    ``time_column``, ``roll_column``, ``sample_rate_hz`` and ``angle_unit``.
    """
    asked = {"gm_m": gm_m, "period_s": period_s, "breadth_m": breadth_m, "gyradius_m": gyradius_m}
    asked |= {"is_code": is_code, "draught_m": draught_m, "length_m": length_m}
    request, columns = validate(Request, asked, None), validate(RecordLayout, layout, None)
    require_one_question(request, case is not None, log is not None, condition, columns)
    study = None if case is None else Study(case, plugins)
    file = None if log is None else Path(log)
    logged = logged_period(read_roll_record(file, columns)) if file else None
    if study:
        answers = list(answers_for_case(study, condition, request, logged))
    elif request.breadth_m:
        answers = [answer_for(gyradius_asked(request, request.breadth_m), request, logged)]
    else:
        answers = []
    return RollPeriods(
        ship=case.ship if case else None,
        provenance=_provenance(study, file, {**dict(request), **dict(columns)}),
        log=logged,
        conditions=tuple(answers),
    )


def roll_decay(
    file: str | os.PathLike[str],
    case: Case | None = None,
    *,
    model_scale: float = 1.0,
    terms: Iterable[str] = USUAL_TERMS,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
    **layout: str | float | None,
) -> RollDecay:
    """Damping fitted to a roll-decay record, and whether it suits the conditions of a case.

    ``model_scale`` is the ship's length over the model's. ``layout`` is as for `roll_period`.
    """
    given = {"model_scale": model_scale, "terms": as_list(terms)}
    options = validate(DecayOptions, {**given, **layout}, None)
    if case is None and condition is not None:
        raise InputError("a condition is named without a case", "Give the case file")
    study = None if case is None else Study(case, plugins)
    fit = fitted_decay(Path(file), options)
    doubts = {}
    if study:
        for each in (loading_of(study, each) for each in study.conditions(condition)):
            period_s = each.gyradius.period_s(each.gm_m) if each.gyradius else None
            doubts[each.name] = tuple(fit.doubts_for(period_s, study.case.ship.roll_limit_deg))
    else:
        usual = fit.doubts_for(None, Ship.model_fields["roll_limit_deg"].default)
        fit = fit.model_copy(update={"warnings": (*fit.warnings, *usual)})
    provenance = _provenance(study, Path(file), options.model_dump(mode="json"))
    return RollDecay(provenance=provenance, fit=fit, doubts=doubts)


def _provenance(
    study: Study | None, file: Path | None, options: dict[str, Any]
) -> RecordProvenance:
    return RecordProvenance(
        versions=core_versions(),
        inputs=(hashed(file),) if file else (),
        options={name: value for name, value in options.items() if value is not None},
        case=provenance_of(study) if study else None,
    )
