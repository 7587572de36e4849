"""Results go to standard output; progress, warnings and errors go to standard error."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from pydantic import BaseModel
    from rich.console import RenderableType

    from heelwise.case.schema import Case

_PIPED_WIDTH = 110


class Exit(IntEnum):
    RAN = 0
    NOT_PASSED = 1
    BAD_INPUT = 2
    NOT_COMPUTED = 3


class Warned(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def warnings(self) -> Sequence[str]: ...


def tell(text: str) -> None:
    print(text, file=sys.stderr)


def warn(by_condition: Mapping[str, Sequence[str]]) -> None:
    """Give each warning once, naming its conditions unless it holds for all of several."""
    for warning in dict.fromkeys(each for own in by_condition.values() for each in own):
        names = [name for name, own in by_condition.items() if warning in own]
        where = "" if len(names) == len(by_condition) else f" ({', '.join(names)})"
        tell(f"Warning{where}: {warning}")


def warn_of(conditions: Iterable[Warned], case: "Case | None" = None) -> None:
    warn({each.name: untold(each.warnings, case) for each in conditions})


def untold(warnings: Iterable[str], case: "Case | None") -> list[str]:
    """Without those on how the case file was read, which reading it has just given."""
    return [each for each in warnings if not (case and each in case._doubts)]


def show(result: "BaseModel", as_json: bool, readable: Iterable["RenderableType"]) -> None:
    if as_json:
        import json

        # Escaped to ASCII, which survives any console's code page.
        print(json.dumps(result.model_dump(mode="json"), allow_nan=False))
        return
    from rich.console import Console, Group

    if sys.stdout.isatty():
        Console(highlight=False).print(Group(*readable))
        return
    console = Console(highlight=False, width=_PIPED_WIDTH)
    with console.capture() as captured:
        console.print(Group(*readable))
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def tell_written(paths: Sequence[Path]) -> None:
    tell(f"Wrote {len(paths)} files into {paths[0].parent}")
