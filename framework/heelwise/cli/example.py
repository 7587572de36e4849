"""``heelwise example``."""

import json
from pathlib import Path
from typing import Annotated

import typer

from heelwise.cli import options


def example(
    name: Annotated[
        str, typer.Argument(metavar="[NAME]", help="The ship; see --list.")
    ] = "container-ship",
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")] = Path(),
    list_only: Annotated[
        bool, typer.Option("--list", help="Name the examples, and write nothing.")
    ] = False,
    as_json: options.AsJson = False,
) -> None:
    """Write an example ship: a commented case file and its hull."""
    import heelwise

    if list_only:
        _list_examples(as_json)
        return
    case = heelwise.write_example(out, name)
    if as_json:
        print(json.dumps({"case": str(case)}))
    else:
        quoted = f'"{case}"' if " " in str(case) else case
        print(
            f"The example is {case}, with its hull beside it. Next:\n\n    heelwise assess {quoted}"
        )


def _list_examples(as_json: bool) -> None:
    from heelwise.examples.catalogue import EXAMPLES

    if as_json:
        listed = [{"name": name, "description": EXAMPLES[name].description} for name in EXAMPLES]
        print(json.dumps({"examples": listed}))
    else:
        for name, each in EXAMPLES.items():
            print(f"{name}\n    {each.description}")
