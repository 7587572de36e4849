"""Devices, written as a case file holds them."""

from collections.abc import Iterable
from pathlib import Path

from heelwise.case.toml_writing import toml_pairs
from heelwise.roll.device import RollDevice


def devices_toml(devices: Iterable[RollDevice], case_file: Path | None) -> str:
    folder = case_file.absolute().parent if case_file else None
    tables = []
    for device in devices:
        options = {"name": device.name, **device.model_dump(exclude_unset=True, exclude_none=True)}
        # A table inside gets a line for each key, as a line too long to show cannot be pasted.
        inner = {key: options.pop(key) for key in list(options) if isinstance(options[key], dict)}
        lines = ["[[devices]]", *toml_pairs(options, folder)]
        for key, table in inner.items():
            lines += ["", f"[devices.{key}]", *toml_pairs(table, folder)]
        tables.append("\n".join([*lines, ""]))
    return "\n".join(tables)
