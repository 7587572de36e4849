"""``heelwise roll-period``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from heelwise.cli import options, output
from heelwise.core.errors import InputError


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def roll_period(
    case: Annotated[
        Path | None, typer.Argument(metavar="[CASE]", help="A case file, in place of --breadth.")
    ] = None,
    gm: Annotated[float | None, _option("M", "Find the period at this GM.")] = None,
    period: Annotated[float | None, _option("S", "Find GM from this full roll period.")] = None,
    log: Annotated[Path | None, _option("FILE", "Find the period in a roll log at sea.")] = None,
    decay: Annotated[Path | None, _option("FILE", "Fit damping to a roll-decay record.")] = None,
    breadth: Annotated[float | None, _option("M", "The ship's moulded breadth.")] = None,
    gyradius: Annotated[float | None, _option("M", "With added mass.  [default: 0.4 B]")] = None,
    is_code: Annotated[bool, typer.Option("--is-code", help="Use the IS Code's formula.")] = False,
    draught: Annotated[float | None, _option("M", "For --is-code.")] = None,
    length: Annotated[float | None, _option("M", "Of the waterline, for --is-code.")] = None,
    time_column: Annotated[str | None, _option("NAME", "Its header, or number from 1.")] = None,
    roll_column: Annotated[str | None, _option("NAME", "Its header, or number from 1.")] = None,
    sample_rate: Annotated[float | None, _option("HZ", "In place of a time column.")] = None,
    angle_unit: Annotated[str | None, _option("deg|rad", "If the header does not say.")] = None,
    model_scale: Annotated[float | None, _option("N", "For --decay of a model at 1:N.")] = None,
    terms: Annotated[
        str | None, _option("TERM,..", "Of linear, quadratic and cubic.  [default: the first two]")
    ] = None,
    condition: options.ConditionName = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Relate roll period and GM, or find the period or damping in a record."""
    import heelwise
    from heelwise.report.roll_period.terminal import show_roll_period, warnings_of
    from heelwise.tasks.roll_period.results import RollDecay, RollPeriods

    shared: dict[str, Any] = {
        "case": heelwise.load_case(case) if case else None,
        "condition": condition,
        "plugins": plugin or (),
        "time_column": time_column,
        "roll_column": roll_column,
        "sample_rate_hz": sample_rate,
        "angle_unit": angle_unit,
    }
    asked: dict[str, Any] = {"gm_m": gm, "period_s": period, "log": log, "breadth_m": breadth}
    asked |= {"gyradius_m": gyradius, "draught_m": draught, "length_m": length}
    result: RollPeriods | RollDecay
    if decay is None:
        if model_scale is not None or terms is not None:
            raise InputError("--model-scale and --terms belong to --decay", "Leave them out")
        result = heelwise.roll_period(is_code=is_code, **asked, **shared)
    else:
        if is_code or any(value is not None for value in asked.values()):
            raise InputError("--decay takes no GM, period, log or particulars", "Leave them out")
        if terms is not None:
            shared["terms"] = options.words(terms, "--terms")
        scale = 1.0 if model_scale is None else model_scale
        result = heelwise.roll_decay(decay, model_scale=scale, **shared)
    output.warn(warnings_of(result))
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_roll_period(result))
