"""``heelwise example``."""

import json
from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import options


def example(
    name: Annotated[str, typer.Argument(metavar="[NAME]", help="The ship.")] = "container-ship",
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")] = Path(),
    as_json: options.AsJson = False,
) -> None:
    """Write an example ship: a commented case file and its hull."""
    import heelwise

    case = heelwise.write_example(out, name)
    if as_json:
        print(json.dumps({"case": str(case)}))
    else:
        quoted = f'"{case}"' if " " in str(case) else case
        print(
            f"The example is {case}, with its hull beside it. Next:\n\n    heelwise assess {quoted}"
        )
