"""``heelwise init``."""

from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import hull_options as flags
from heelwise.cli import options, output


def init(
    file: flags.File,
    lpp: flags.Lpp = None,
    draught: Annotated[float | None, typer.Option(metavar="M", help="Above the baseline.")] = None,
    depth: flags.Depth = None,
    file_format: flags.Format = None,
    units: flags.Units = None,
    scale: flags.Scale = None,
    bow: flags.Bow = None,
    up: flags.Up = None,
    origin: flags.Origin = None,
    cut_at: flags.CutAt = None,
    wall_sides: flags.WallSides = False,
    option: flags.FormatOptions = None,
    as_json: options.AsJson = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")] = Path(),
    plugin: options.PluginFiles = None,
) -> None:
    """Write a case for a hull file, guessing the scale, axes and origin that are not given."""
    import heelwise
    from heelwise.report.hull.terminal import show_proposal

    with flags.speaking_of_flags(plugin or ()):
        keys = flags.hull_file(
            file, file_format, units, scale, bow, up, origin, cut_at, wall_sides, option
        )
        result = heelwise.propose_case(
            keys, out, lpp_m=lpp, draught_m=draught, depth_m=depth, plugins=plugin or ()
        )
    for warning in result.warnings:  # they speak of keys, which are now in the case file
        output.tell(f"Warning: {warning}")
    output.show(result, as_json, show_proposal(result))
    if not as_json:
        words = [result.case_file, *(word for each in plugin or () for word in ("--plugin", each))]
        command = " ".join(f'"{word}"' if " " in str(word) else str(word) for word in words)
        print(f"\nWrote {result.case_file}. Check each GUESS in it. Next:\n")
        print(f"    heelwise assess {command}")
