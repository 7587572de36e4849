"""Of period, GM and gyradius, the one that follows from the other two."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from heelwise.case.schema import Condition
from heelwise.core.errors import InputError
from heelwise.floating.period import Gyradius, PeriodSource, roll_gyradius
from heelwise.roll.logs.sea_log import LoggedPeriod
from heelwise.tasks.roll_period.request import Request
from heelwise.tasks.roll_period.results import PeriodAndGm
from heelwise.tasks.study import Study

_FORMULAS: dict[PeriodSource, str] = {
    "measured": "T = 2 pi K/sqrt(g GM), with K from a measured period",
    "gyradius": "T = 2 pi K/sqrt(g GM), with K as given",
    "breadth": "T = 0.8 B/sqrt(GM)",
    "is-code": "T = 2 C B/sqrt(GM), C = 0.373 + 0.023 B/d - 0.043 L/100 (IS Code)",
}


@dataclass(frozen=True)
class Loading:
    name: str
    gm_m: float
    draught_m: float
    gyradius: Gyradius | None


def answer_for(
    gyradius: Gyradius, asked: Request, log: LoggedPeriod | None, own: Loading | None = None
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


def answers_for_case(
    study: Study, name: str | None, asked: Request, log: LoggedPeriod | None
) -> Iterator[PeriodAndGm]:
    """Each condition as it is assessed, then with the measured gyradius nearest in draught."""
    timed = [loading_of(study, each) for each in study.conditions() if each.roll_period_s]
    timed = [each for each in timed if each.gyradius]
    for own in (loading_of(study, each) for each in study.conditions(name)):
        if own.gyradius is None:
            warning = (
                f"GM is {own.gm_m:.3f} m, not above zero, so there is no natural roll period. "
                "Lower G or reduce the free surfaces."
            )
            yield PeriodAndGm(name=own.name, gm_m=own.gm_m, warnings=(warning,))
            continue
        answer = answer_for(own.gyradius, asked, log, own)
        yield answer
        if timed and answer.source in ("breadth", "is-code"):
            _, _, nearest = min((abs(e.draught_m - own.draught_m), e.name, e) for e in timed)
            answer = answer_for(nearest.gyradius or own.gyradius, asked, log, own)
            yield answer.model_copy(update={"calibrated_on": nearest.name})


def loading_of(study: Study, condition: Condition) -> Loading:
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
    return Loading(condition.name, gm_m, draught_m, gyradius)
