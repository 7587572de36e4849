"""``heelwise hull``."""

from typing import Annotated

import typer

from heelwise.cli import hull_options as flags
from heelwise.cli import options, output


def hull(
    file: flags.File,
    draught: Annotated[float, typer.Option(metavar="M", help="Above the baseline.")],
    file_format: flags.Format = None,
    units: flags.Units = None,
    scale: flags.Scale = None,
    bow: flags.Bow = None,
    up: flags.Up = None,
    origin: flags.Origin = None,
    cut_at: flags.CutAt = None,
    depth: flags.Depth = None,
    wall_sides: flags.WallSides = False,
    lpp: flags.Lpp = None,
    option: flags.FormatOptions = None,
    as_json: options.AsJson = False,
    out: options.OutFolder = None,
    plugin: options.PluginFiles = None,
) -> None:
    """Check a hull file: repairs, hydrostatics, cross curves and, with --out, its lines."""
    import heelwise
    from heelwise.report.hull.terminal import show_hull

    with flags.speaking_of_flags(plugin or ()):
        keys = flags.hull_file(
            file, file_format, units, scale, bow, up, origin, cut_at, wall_sides, option
        )
        result = heelwise.inspect_hull(
            keys, draught, depth_m=depth, lpp_m=lpp, plugins=plugin or ()
        )
    flags.warn(result.warnings, plugin or ())
    if out:
        output.tell_written(heelwise.write_result(result, out))
    output.show(result, as_json, show_hull(result))
    if not (out or as_json):
        print("\nAdd --out DIR for the body plan, profile and waterlines, and the tables as CSV.")
