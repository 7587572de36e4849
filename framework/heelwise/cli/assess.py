"""``heelwise assess``."""

from typing import Annotated

import typer

from heelwise.cli import farming, options, output


def assess(
    case: options.CaseFile,
    only: Annotated[
        str | None, typer.Option(metavar="ID,..", help="Only checks whose ids begin so.")
    ] = None,
    condition: options.ConditionName = None,
    solver: options.Solver = None,
    strict: options.Strict = False,
    details: Annotated[
        bool, typer.Option("--details", help="Show every check's reason and working.")
    ] = False,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
    scheduler: farming.Scheduler = None,
    workers: farming.Workers = None,
    restart: farming.Restart = False,
) -> None:
    """Judge each loading condition by the stability criteria."""
    import heelwise
    from heelwise.report.assess.terminal import show_assessment

    loaded = heelwise.load_case(case)
    with farming.farming(scheduler, workers, out, restart) as farm:
        result = heelwise.assess(
            loaded,
            None if only is None else options.words(only, "--only"),
            condition=condition,
            solver=solver,
            plugins=plugin or (),
            **farm,
        )
    output.warn_of(result.conditions)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_assessment(result, details))
    if any(check.status == "error" for each in result.conditions for check in each.checks):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
    if strict and not result.passed:
        raise typer.Exit(output.Exit.NOT_PASSED)
