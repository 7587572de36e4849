"""Values as a case file holds them."""

import json
import re
from pathlib import Path

from pydantic_core import to_jsonable_python


def toml_pairs(table: dict[str, object], folder: Path | None) -> list[str]:
    keys = [
        key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _text(key) for key in map(str, table)
    ]
    return [f"{k} = {toml_value(v, folder)}" for k, v in zip(keys, table.values(), strict=True)]


def toml_value(value: object, folder: Path | None = None) -> str:
    """On one line. A path inside ``folder`` is written relative to it."""
    if isinstance(value, dict):
        return f"{{ {', '.join(toml_pairs(value, folder))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(toml_value(each, folder) for each in value)}]"
    if isinstance(value, Path) and folder and value.is_relative_to(folder):
        value = value.relative_to(folder).as_posix()
    value = to_jsonable_python(value)
    return _text(value) if isinstance(value, str) else json.dumps(value)


def _text(text: str) -> str:
    """JSON's strings are TOML's too, but for the delete character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
