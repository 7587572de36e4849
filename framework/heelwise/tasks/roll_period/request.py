"""What `roll_period` is asked, which must be one question."""

from typing import Annotated

from pydantic import Field

from heelwise.core.errors import InputError
from heelwise.core.inputs import Input
from heelwise.floating.period import Gyradius
from heelwise.roll.logs.record_columns import RecordLayout

_Size = Annotated[float, Field(ge=1e-3, le=1e3)]


class Request(Input):
    gm_m: _Size | None
    period_s: _Size | None
    breadth_m: _Size | None
    gyradius_m: _Size | None
    draught_m: _Size | None
    length_m: _Size | None
    is_code: bool


def require_one_question(
    asked: Request, has_case: bool, has_log: bool, condition: str | None, layout: RecordLayout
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


def gyradius_asked(asked: Request, breadth_m: float) -> Gyradius:
    if asked.draught_m and asked.length_m:
        return Gyradius.from_is_code(breadth_m, asked.draught_m, asked.length_m)
    if asked.gyradius_m:
        return Gyradius(asked.gyradius_m, "gyradius", breadth_m)
    return Gyradius.from_breadth(breadth_m)
