"""``heelwise gz``."""

from typing import Annotated

import typer

from heelwise.cli import options, output


def gz(
    case: options.CaseFile,
    heels: Annotated[
        str | None, typer.Option(metavar="DEG,..", help="Heel angles.  [default: 0 to 60 by 5]")
    ] = None,
    wave_height: Annotated[float, typer.Option(metavar="M", help="Crest to trough.")] = 0.0,
    wave_length: Annotated[
        float | None, typer.Option(metavar="M", help="Crest to crest.  [default: Lpp]")
    ] = None,
    crest: Annotated[
        float, typer.Option(metavar="M", help="The crest's place, forward of amidships.")
    ] = 0.0,
    condition: options.ConditionName = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Give righting levers in calm water or in a wave."""
    import heelwise
    from heelwise.report.gz.terminal import show_gz
    from heelwise.tasks.gz import USUAL_HEELS_DEG

    loaded = heelwise.load_case(case)
    result = heelwise.gz(
        loaded,
        USUAL_HEELS_DEG if heels is None else options.numbers(heels, "--heels"),
        wave_height_m=wave_height,
        wave_length_m=wave_length,
        crest_m=crest,
        condition=condition,
        plugins=plugin or (),
    )
    output.warn_of(result.conditions, loaded)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_gz(result))
