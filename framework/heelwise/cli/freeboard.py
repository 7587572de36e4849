"""``heelwise freeboard``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from heelwise.cli import options, output
from heelwise.core.errors import InputError

_FLAGS = {
    "offshore_nm": "--offshore",
    "climate_area": "--climate-area",
    "hs_m": "--hs",
    "reserve_m": "--reserve",
    "people": "--people",
    "period": "--period",
}


def _option(flag: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(flag, metavar=metavar, help=help)


def freeboard(
    case: Annotated[
        Path | None,
        typer.Argument(metavar="[CASE]", help="The case file, unless --length is given."),
    ] = None,
    length: Annotated[float | None, _option("--length", "The craft's length.", "M")] = None,
    reserve: Annotated[
        float | None, _option("--reserve", "Her reserve, in place of her least freeboard.", "M")
    ] = None,
    people: Annotated[int | None, _option("--people", "How many she carries.", "N")] = None,
    rule: Annotated[bool, _option("--rule", "The present rule's waves: the default.")] = False,
    proposal: Annotated[bool, _option("--proposal", "The waves that the study proposes.")] = False,
    area: Annotated[
        str | None, _option("--area", "The waves of a coastal area, by name or number.", "NAME")
    ] = None,
    offshore: Annotated[
        int | None, _option("--offshore", "How far out in it.  [default: the steepest]", "NM")
    ] = None,
    steepness: Annotated[
        float | None, _option("--steepness", "Waves of this height over length.", "H/L")
    ] = None,
    scatter: Annotated[
        Path | None, _option("--scatter", "The waves of a scatter table.", "FILE")
    ] = None,
    period: Annotated[
        str | None, _option("--period", "Its kind of period, if it names none.", "tz|tp|t01|te")
    ] = None,
    climate: Annotated[bool, _option("--climate", "The waves of the case's climate.")] = False,
    climate_area: Annotated[
        str | None, _option("--climate-area", "The waves of one of the case's areas.", "NAME")
    ] = None,
    sheltered: Annotated[
        bool, _option("--sheltered", "Read the table or climate as sheltered water.")
    ] = False,
    hs: Annotated[float | None, _option("--hs", "Read it at this Hs instead.", "M")] = None,
    list_areas: Annotated[bool, _option("--list-areas", "Only list the coastal areas.")] = False,
    condition: options.ConditionName = None,
    strict: options.Strict = False,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Find the reserve freeboard that a small craft needs against waves."""
    import heelwise
    from heelwise.report.freeboard.terminal import show_areas, show_freeboard
    from heelwise.tasks.freeboard import coastal_areas

    if list_areas:
        areas = coastal_areas()
        output.show(areas, as_json, show_areas(areas))
        return
    if case is not None and length is None:
        craft: heelwise.Case | float = heelwise.load_case(case)
    elif case is None and length is not None:
        craft = length
    else:
        raise InputError("one craft is needed", "Give either a case file or --length")
    if case is None and (climate or climate_area is not None):
        raise InputError("a length alone has no climate", "Give a case file, or --scatter FILE")
    choices: dict[str, tuple[bool, dict[str, Any]]] = {
        "--rule": (rule, {"waves": "rule"}),
        "--proposal": (proposal, {"waves": "proposal"}),
        "--area": (area is not None, {"waves": area}),
        "--steepness": (steepness is not None, {"waves": steepness}),
        "--scatter": (scatter is not None, {"scatter": scatter}),
        "--climate": (climate, {"waves": "climate", "climate_area": None}),
        "--climate-area": (
            climate_area is not None,
            {"waves": "climate", "climate_area": climate_area},
        ),
    }
    chosen = [flag for flag, (is_given, _) in choices.items() if is_given]
    if len(chosen) > 1:
        raise InputError(f"{' and '.join(chosen)} each choose the waves", "Keep one of them")
    given: dict[str, Any] = {
        "offshore_nm": offshore,
        "sheltered": sheltered or None,
        "hs_m": hs,
        "reserve_m": reserve,
        "people": people,
        "period": period,
    }
    given = {key: value for key, value in given.items() if value is not None}
    given |= choices[chosen[0]][1] if chosen else {}
    try:
        result = heelwise.freeboard(craft, condition=condition, plugins=plugin or (), **given)
    except InputError as error:
        place = {**_FLAGS, "waves": "".join(chosen)}.get(error.place or "", error.place)
        raise InputError(error.cause, error.remedy, error.file, place) from None
    output.warn_of(result.conditions)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_freeboard(result))
    if any(each.check.status == "error" for each in result.conditions):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
    if strict and not result.passed:
        raise typer.Exit(output.Exit.NOT_PASSED)
