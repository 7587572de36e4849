"""Devices, written as a case file holds them."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

from pydantic_core import to_jsonable_python

from heelwise.roll.device import RollDevice


def devices_toml(devices: Iterable[RollDevice], case_file: Path | None) -> str:
    folder = case_file.absolute().parent if case_file else None
    tables = []
    for device in devices:
        options = {"name": device.name, **device.model_dump(exclude_unset=True, exclude_none=True)}
        # A table inside gets a line for each key, as a line too long to show cannot be pasted.
        inner = {key: options.pop(key) for key in list(options) if isinstance(options[key], dict)}
        lines = ["[[devices]]", *_pairs(options, folder)]
        for key, table in inner.items():
            lines += ["", f"[devices.{key}]", *_pairs(table, folder)]
        tables.append("\n".join([*lines, ""]))
    return "\n".join(tables)


def _pairs(table: dict[str, object], folder: Path | None) -> list[str]:
    keys = [
        key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _text(key) for key in map(str, table)
    ]
    return [f"{k} = {_value(v, folder)}" for k, v in zip(keys, table.values(), strict=True)]


def _value(value: object, folder: Path | None) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(_pairs(value, folder))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(_value(each, folder) for each in value)}]"
    if isinstance(value, Path) and folder and value.is_relative_to(folder):
        value = value.relative_to(folder).as_posix()
    value = to_jsonable_python(value)
    return _text(value) if isinstance(value, str) else json.dumps(value)


def _text(text: str) -> str:
    """JSON's strings are TOML's too, but for the delete character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
