"""Results as readable tables. All text goes in as `Text`, so that none is taken for markup."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from rich import box
from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from heelwise.checks.check import Status
from heelwise.report import wording
from heelwise.tasks.listing import PluginList, ProviderListed

_STYLES: dict[Status, str] = {
    "pass": "green",
    "fail": "bold red",
    "not-applicable": "dim",
    "not-assessed": "yellow",
    "error": "bold magenta",
}


def grid(headers: Iterable[str], rows: Iterable[Iterable[str | Text]], left: int = 1) -> Table:
    """A table whose first ``left`` columns are text and the rest numbers. No cell is cut short."""
    columns = (
        Column(Text(header), justify="left" if index < left else "right", overflow="fold")
        for index, header in enumerate(headers)
    )
    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else Text(cell) for cell in row))
    return table


def status_text(status: Status) -> Text:
    return Text(status, _STYLES[status])


def show_plugins(result: PluginList) -> Iterator[RenderableType]:
    for kind, providers in groupby(result.providers, lambda provider: provider.kind):
        yield Text(kind.capitalize(), "bold")
        for provider in providers:
            yield Text.assemble("  ", (provider.name, "cyan"), (f"  from {provider.plugin}", "dim"))
            yield Padding(Text(_about(provider)), (0, 0, 0, 6), expand=False)
        yield Text()


def _about(provider: ProviderListed) -> str:
    options = [f"{name} (required)" for name in provider.required_options]
    options += [
        name if default is None else f"{name} = {wording.figure_of(default)}"
        for name, default in provider.options.items()
    ]
    listed = {
        "Motions": provider.degrees_of_freedom,
        "Key in [models]": [provider.models_key] if provider.models_key else [],
        "Checks": provider.checks,
        "Options": options,
    }
    lines = [f"{label}: {', '.join(items)}" for label, items in listed.items() if items]
    return "\n".join([f"{provider.summary} {provider.scope}".strip(), *lines]).strip()
