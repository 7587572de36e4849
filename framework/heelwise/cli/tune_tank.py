"""``heelwise tune-tank``."""

from typing import Annotated

import typer

from heelwise.cli import options, output


def tune_tank(
    case: options.CaseFile,
    gm_loss_share: Annotated[
        float | None,
        typer.Option(metavar="SHARE", help="Of GM, that a proposed tank takes.  [default: 0.2]"),
    ] = None,
    device: Annotated[
        str | None, typer.Option(metavar="NAME", help="The kind to propose, if there are several.")
    ] = None,
    condition: options.ConditionName = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Tune the anti-roll tank to each condition, or propose one."""
    import heelwise
    from heelwise.report.tank.terminal import show_tuning

    result = heelwise.tune_tank(
        heelwise.load_case(case),
        gm_loss_share=gm_loss_share,
        device=device,
        condition=condition,
        plugins=plugin or (),
    )
    output.warn_of(result.conditions)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_tuning(result))
    if any(each.status == "not-computed" for each in result.conditions):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
