"""``heelwise response``."""

from typing import Annotated

import typer

from heelwise.cli import options, output


def response(
    case: options.CaseFile,
    wave_height: Annotated[
        float, typer.Option(metavar="M", help="Crest to trough, of a wave as long as the ship.")
    ],
    speed: Annotated[float, typer.Option(metavar="KN", help="It sets the damping.")] = 0.0,
    heading: Annotated[
        float, typer.Option(metavar="DEG", help="0 in head seas, 180 in following seas.")
    ] = 0.0,
    solvers: Annotated[
        str | None, typer.Option(metavar="NAME,..", help="Roll solvers.  [default: all installed]")
    ] = None,
    direct_excitation: Annotated[
        bool, typer.Option("--direct-excitation", help="Waves from the side also drive the roll.")
    ] = False,
    condition: options.ConditionName = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Compare solvers: roll against encounter frequency."""
    import heelwise
    from heelwise.report.response.terminal import show_response
    from heelwise.tasks.response import response_curves

    loaded = heelwise.load_case(case)
    result = response_curves(
        loaded,
        wave_height,
        speed_kn=speed,
        heading_deg=heading,
        solvers=None if solvers is None else options.words(solvers, "--solvers"),
        direct_excitation=direct_excitation,
        condition=condition,
        plugins=plugin or (),
    )
    output.warn_of(result.conditions, loaded)
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_response(result))
    if not all(each.curves for each in result.conditions):
        raise typer.Exit(output.Exit.NOT_COMPUTED)
