"""``heelwise report``."""

from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import output


def report(
    stored: Annotated[
        Path, typer.Argument(metavar="RESULT.json", help="What --out or --json wrote.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder.  [default: RESULT-report, beside the file]"),
    ] = None,
    details: Annotated[
        bool, typer.Option("--details", help="Show every check's reason and working.")
    ] = False,
) -> None:
    """Write the report of a stored result again, without its case."""
    import heelwise
    from heelwise.report.assess.terminal import show_assessment
    from heelwise.tasks.stored import load_result

    result = load_result(stored)
    # Not the file's own folder, which may hold the report of a later run.
    folder = out or stored.with_name(f"{stored.stem}-report")
    output.tell_written(heelwise.write_result(result, folder))
    if isinstance(result, heelwise.Assessment):
        output.warn_of(result.conditions)
        output.show(result, False, show_assessment(result, details))
