"""Loading a result from its JSON. This needs no case, hull or plugin."""

import json
import os
from importlib import import_module
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from heelwise.core.errors import InputError
from heelwise.core.files.reading import read_text
from heelwise.core.records import Record

# By name, so that only the task at hand is imported.
RECORD_OF_KIND = {
    "assessment": "assess.Assessment",
    "limits": "limits.results.Limits",
    "freeboard": "freeboard.Freeboard",
    "tank-tuning": "tank.results.TankTuning",
    "gz": "gz.GzCurves",
    "hull": "hull.results.HullInspection",
    "polar": "polar.results.Polar",
    "advice": "advise.results.Advice",
    "simulation": "simulate.results.Simulation",
    "sweep": "sweep.results.Sweep",
    "bridge": "bridge.results.Bridge",
    "response": "response.ResponseCurves",
    "roll-period": "roll_period.results.RollPeriods",
    "roll-decay": "roll_period.results.RollDecay",
}
_NAME_A_RESULT = "Name a JSON file that --out or --json wrote, such as assessment.json"
_GET_IT_AGAIN = "Copy the file again, or repeat the calculation"
_UPDATE_IF_NEWER = "If a later version wrote the file, update Heelwise"


def load_result(path: str | os.PathLike[str]) -> Record:
    """The result in a JSON file that ``--out``, ``--json`` or `write_result` wrote."""
    path = Path(path)
    text = read_text(path)
    record = _record_for(_parsed(text, path), path)
    try:
        return record.model_validate_json(text)
    except ValidationError as invalid:
        fault = invalid.errors()[0]
    place = ".".join(map(str, fault["loc"])) or None
    if fault["type"] == "extra_forbidden":
        cause = "this version of Heelwise does not know this key"
        raise InputError(cause, _UPDATE_IF_NEWER, path, place)
    cause = f"the result is damaged ({fault['msg'].removeprefix('Value error, ')})"
    raise InputError(cause, _GET_IT_AGAIN, path, place)


def _parsed(text: str, path: Path) -> Any:
    if not text.strip():
        raise InputError("the file is empty", _GET_IT_AGAIN, path)
    if not text.lstrip().startswith("{"):
        raise InputError("this is not a result of Heelwise", _NAME_A_RESULT, path)
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        place = f"line {error.lineno}" if isinstance(error, json.JSONDecodeError) else None
        raise InputError("the JSON is cut short or damaged", _GET_IT_AGAIN, path, place) from None


def _record_for(content: dict[str, Any], path: Path) -> type[Record]:
    kind, version = content.get("kind"), content.get("format_version")
    if not isinstance(kind, str) or type(version) is not int:
        raise InputError("this is not a result that has a report", _NAME_A_RESULT, path)
    if kind not in RECORD_OF_KIND:
        cause = f"this version of Heelwise knows no result of the kind {kind!r:.60}"
        raise InputError(cause, _UPDATE_IF_NEWER, path, "kind")
    module, _, name = RECORD_OF_KIND[kind].rpartition(".")
    record: type[Record] = getattr(import_module(f"heelwise.tasks.{module}"), name)
    if version > (newest := record.model_fields["format_version"].default):
        cause = f"the result has format {version}, and this version reads up to format {newest}"
        raise InputError(cause, "Update Heelwise to read it", path, "format_version")
    return record
