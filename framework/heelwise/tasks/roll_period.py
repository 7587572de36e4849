"""The roll period from GM, GM from the period, and both from records of roll."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from heelwise.case.schema import Case, Condition, Ship
from heelwise.core.errors import InputError
from heelwise.core.inputs import Input, validate
from heelwise.core.records import Record
from heelwise.floating.period import Gyradius, PeriodSource, roll_gyradius
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.logs.decay import USUAL_TERMS, DecayFit, DecayOptions, fitted_decay
from heelwise.roll.logs.record import read_roll_record
from heelwise.roll.logs.record_columns import RecordLayout
from heelwise.roll.logs.sea_log import LoggedPeriod, logged_period
from heelwise.tasks.provenance import (
    InputFile,
    Provenance,
    core_versions,
    hashed,
    provenance_of,
)
from heelwise.tasks.study import Study

_Size = Annotated[float, Field(ge=1e-3, le=1e3)]
_FORMULAS: dict[PeriodSource, str] = {
    "measured": "T = 2 pi K/sqrt(g GM), with K from a measured period",
    "gyradius": "T = 2 pi K/sqrt(g GM), with K as given",
    "breadth": "T = 0.8 B/sqrt(GM)",
    "is-code": "T = 2 C B/sqrt(GM), C = 0.373 + 0.023 B/d - 0.043 L/100 (IS Code)",
}


class PeriodAndGm(Record):
    """A period and the GM that goes with it. Without positive GM there is no period."""

    name: str | None = None
    found: Literal["period", "gm", "gyradius"] = "period"
    period_s: float | None = None
    gm_m: float
    gm_interval_m: tuple[float, float] | None = None
    """From the interval of a logged period. It leaves out the error of the gyradius."""
    stated_gm_m: float | None = None
    gyradius_m: float | None = None
    gyradius_in_breadths: float | None = None
    source: PeriodSource | None = None
    formula: str | None = None
    calibrated_on: str | None = None
    """The other condition whose measured period gave the gyradius."""
    warnings: tuple[str, ...] = ()


class RecordProvenance(Record):
    versions: dict[str, str]
    inputs: tuple[InputFile, ...]
    options: dict[str, Any]
    case: Provenance | None


class RollPeriods(Record):
    """The result of `roll_period`."""

    format_version: Literal[1] = 1
    kind: Literal["roll-period"] = "roll-period"
    ship: Ship | None
    provenance: RecordProvenance
    log: LoggedPeriod | None
    conditions: tuple[PeriodAndGm, ...]


class RollDecay(Record):
    """The result of `roll_decay`."""

    format_version: Literal[1] = 1
    kind: Literal["roll-decay"] = "roll-decay"
    provenance: RecordProvenance
    fit: DecayFit
    doubts: dict[str, tuple[str, ...]]
    """Why the fit may not suit each condition of the case, by name."""


class _Request(Input):
    gm_m: _Size | None
    period_s: _Size | None
    breadth_m: _Size | None
    gyradius_m: _Size | None
    draught_m: _Size | None
    length_m: _Size | None
    is_code: bool


@dataclass(frozen=True)
class _Loading:
    name: str
    gm_m: float
    draught_m: float
    gyradius: Gyradius | None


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
    request, columns = validate(_Request, asked, None), validate(RecordLayout, layout, None)
    _require_one_question(request, case is not None, log is not None, condition, columns)
    study = None if case is None else Study(case, plugins)
    file = None if log is None else Path(log)
    logged = logged_period(read_roll_record(file, columns)) if file else None
    if study:
        answers = list(_answers_for_case(study, condition, request, logged))
    elif request.breadth_m:
        answers = [_answer(_gyradius_asked(request, request.breadth_m), request, logged)]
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
    given = {"model_scale": model_scale, "terms": [terms] if isinstance(terms, str) else [*terms]}
    options = validate(DecayOptions, {**given, **layout}, None)
    if case is None and condition is not None:
        raise InputError("a condition is named without a case", "Give the case file")
    study = None if case is None else Study(case, plugins)
    fit = fitted_decay(Path(file), options)
    doubts = {}
    if study:
        for each in (_loading(study, each) for each in study.conditions(condition)):
            period_s = each.gyradius.period_s(each.gm_m) if each.gyradius else None
            doubts[each.name] = tuple(fit.doubts_for(period_s, study.case.ship.roll_limit_deg))
    else:
        usual = fit.doubts_for(None, Ship.model_fields["roll_limit_deg"].default)
        fit = fit.model_copy(update={"warnings": (*fit.warnings, *usual)})
    provenance = _provenance(study, Path(file), options.model_dump(mode="json"))
    return RollDecay(provenance=provenance, fit=fit, doubts=doubts)


def _require_one_question(
    asked: _Request, has_case: bool, has_log: bool, condition: str | None, layout: RecordLayout
) -> None:
    has_period = has_log or asked.period_s is not None
    has_formula = asked.gyradius_m or asked.is_code
    hull = (asked.draught_m, asked.length_m)
    faults = {
        ("both a period and a log are given", "Keep one of them"): asked.period_s and has_log,
        ("the case describes the ship already", "Leave out the case, or the particulars"): (
            has_case and (asked.breadth_m or has_formula or any(hull))
        ),
        ("no ship is given", "Give a case file, or --breadth with --gm, --period or --log"): (
            not (has_case or asked.breadth_m) and (not has_log or asked.gm_m or has_formula)
        ),
        ("there is nothing to convert", "Give --gm, --period or --log"): (
            asked.breadth_m and not (asked.gm_m or has_period)
        ),
        ("the gyradius is given twice", "Give --gyradius, --is-code, or both GM and a period"): (
            sum(map(bool, (asked.gyradius_m, asked.is_code, asked.gm_m and has_period))) > 1
        ),
        ("the IS Code's formula goes with a draught and a length", "Give --is-code, --draught "
         "and --length together"): not all(hull) if asked.is_code else any(hull),
        ("a condition is named without a case", "Give the case file"): condition and not has_case,
        ("columns are described without a record", "Give --log or --decay"): (
            layout != RecordLayout() and not has_log
        ),
    }  # fmt: skip
    for (cause, remedy), is_so in faults.items():
        if is_so:
            raise InputError(cause, remedy)


def _gyradius_asked(asked: _Request, breadth_m: float) -> Gyradius:
    if asked.draught_m and asked.length_m:
        return Gyradius.from_is_code(breadth_m, asked.draught_m, asked.length_m)
    if asked.gyradius_m:
        return Gyradius(asked.gyradius_m, "gyradius", breadth_m)
    return Gyradius.from_breadth(breadth_m)


def _answer(
    gyradius: Gyradius, asked: _Request, log: LoggedPeriod | None, own: _Loading | None = None
) -> PeriodAndGm:
    period_s, interval_m = log.period_s if log else asked.period_s, None
    found: Literal["period", "gm", "gyradius"]
    if period_s and asked.gm_m:
        found, gm_m = "gyradius", asked.gm_m
        gyradius = Gyradius.measured(gyradius.breadth_m, period_s, gm_m)
    elif period_s:
        found, gm_m = "gm", gyradius.gm_m(period_s)
        if log:
            interval_m = (gyradius.gm_m(log.interval_s[1]), gyradius.gm_m(log.interval_s[0]))
    else:
        found, gm_m = "period", asked.gm_m or (own.gm_m if own else 0.0)
        period_s = gyradius.period_s(gm_m)
    return PeriodAndGm(
        name=own.name if own else None,
        found=found,
        period_s=period_s,
        gm_m=gm_m,
        gm_interval_m=interval_m,
        stated_gm_m=own.gm_m if own else None,
        gyradius_m=gyradius.metres,
        gyradius_in_breadths=gyradius.metres / gyradius.breadth_m,
        source=gyradius.source,
        formula=_FORMULAS[gyradius.source],
        warnings=gyradius.warnings(gm_m),
    )


def _answers_for_case(
    study: Study, name: str | None, asked: _Request, log: LoggedPeriod | None
) -> Iterator[PeriodAndGm]:
    """Each condition as it is assessed, then with the measured gyradius nearest in draught."""
    timed = [_loading(study, each) for each in study.conditions() if each.roll_period_s]
    timed = [each for each in timed if each.gyradius]
    for own in (_loading(study, each) for each in study.conditions(name)):
        if own.gyradius is None:
            warning = (
                f"GM is {own.gm_m:.3f} m, not above zero, so there is no natural roll period. "
                "Lower G or reduce the free surfaces."
            )
            yield PeriodAndGm(name=own.name, gm_m=own.gm_m, warnings=(warning,))
            continue
        answer = _answer(own.gyradius, asked, log, own)
        yield answer
        if timed and answer.source in ("breadth", "is-code"):
            _, _, nearest = min((abs(e.draught_m - own.draught_m), e.name, e) for e in timed)
            answer = _answer(nearest.gyradius or own.gyradius, asked, log, own)
            yield answer.model_copy(update={"calibrated_on": nearest.name})


def _loading(study: Study, condition: Condition) -> _Loading:
    ship = study.case.ship
    if study.case.hull:
        floating = study.floating(condition)
        gm_m, draught_m = floating.gm_m, floating.upright.draught_m
        length_m = floating.upright.waterline_length_m
    elif condition.gm_m is None or condition.draught_m is None:
        raise InputError(
            "without a hull, a condition needs gm_m and draught_m",
            "Give them, or add [hull] with its file",
            study.case.source,
            f"conditions[{condition.name!r}]",
        )
    else:
        gm_m, draught_m, length_m = condition.gm_m, condition.draught_m, ship.lpp_m
    gyradius = roll_gyradius(ship, condition, gm_m, draught_m, length_m) if gm_m > 0 else None
    return _Loading(condition.name, gm_m, draught_m, gyradius)


def _provenance(
    study: Study | None, file: Path | None, options: dict[str, Any]
) -> RecordProvenance:
    return RecordProvenance(
        versions=core_versions(),
        inputs=(hashed(file),) if file else (),
        options={name: value for name, value in options.items() if value is not None},
        case=provenance_of(study) if study else None,
    )
