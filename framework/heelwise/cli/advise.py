"""``heelwise advise``."""

from typing import Annotated

import typer

from heelwise.cli import options, output


def advise(
    case: options.CaseFile,
    speed: Annotated[float, typer.Option(metavar="KN", help="Speed through the water.")],
    heading: Annotated[
        float,
        typer.Option(
            metavar="DEG",
            help="0 is a head sea, 90 from starboard, 180 following. With --sea: the course.",
        ),
    ],
    hs: Annotated[float | None, typer.Option(metavar="M", help="Significant wave height.")] = None,
    wave_period: Annotated[
        float | None, typer.Option(metavar="S", help="The true period of the waves.")
    ] = None,
    encounter_period: Annotated[
        float | None, typer.Option(metavar="S", help="Their period as timed on board.")
    ] = None,
    wave_length: Annotated[
        float | None, typer.Option(metavar="M", help="Picks among waves that fit a timed period.")
    ] = None,
    sea: options.SeaFile = None,
    sea_time: options.SeaTime = None,
    only: Annotated[
        str | None, typer.Option(metavar="ID,..", help="Only zones whose ids begin so.")
    ] = None,
    condition: options.ConditionName = None,
    solver: options.Solver = None,
    strict: options.Strict = False,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Say whether a speed and course lie in a danger zone, and find the ways out."""
    import heelwise
    from heelwise.report.advise.terminal import show_advice
    from heelwise.tasks.advise.task import advise

    result = advise(
        heelwise.load_case(case),
        speed,
        heading,
        hs_m=hs,
        wave_period_s=wave_period,
        encounter_period_s=encounter_period,
        wave_length_m=wave_length,
        sea=sea,
        sea_time=sea_time,
        only=() if only is None else options.words(only, "--only"),
        condition=condition,
        solver=solver,
        plugins=plugin or (),
    )
    output.warn_of(result.conditions)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_advice(result))
    if any(check.status == "error" for each in result.conditions for check in each.checks):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
    if strict and not result.passed:
        raise typer.Exit(output.Exit.NOT_PASSED)
