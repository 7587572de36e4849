"""Options that hold a list: an array in a case file, and text with commas on the command line."""

from typing import Annotated

from pydantic import BeforeValidator


def _listed(value: object) -> object:
    return [each.strip() for each in value.split(",")] if isinstance(value, str) else value


Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Numbers = Annotated[tuple[float, ...], BeforeValidator(_listed)]
