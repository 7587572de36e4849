"""The base of everything that users write in a case file, and its error messages."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    ValidationError,
    ValidationInfo,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails

from heelwise.core.errors import HeelwiseError, InputError, PluginError, suggest
from heelwise.core.files.numerals import DECIMAL_COMMA, plain

_MOST_FAULTS_SHOWN = 4


class Input(BaseModel):
    """Immutable input that refuses unknown keys, NaN and infinity. Keywords go in any case."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _respell_keywords(cls, given: object) -> object:
        if not isinstance(given, dict):
            return given
        fields, table = cls.model_fields, {}
        for written, value in given.items():
            key = _respelt(written, fields)
            if key in table:
                raise ValueError(f"{key} is given twice, in different letter case. Keep one")
            if isinstance(value, str | list) and key in fields:
                value = _respelt(value, _keywords(fields[key].annotation))
            table[key] = value
        return table

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_true_as_one(cls, value: object, info: ValidationInfo) -> object:
        if isinstance(value, bool) and info.field_name:
            annotation = cls.model_fields[info.field_name].annotation
            if not {bool, Any} & {annotation, *_nested_types(annotation)}:
                raise ValueError("true or false makes no sense here. Give a value")
        return value


def _respelt(written: Any, keywords: Collection[str]) -> Any:
    """The one keyword that differs from this only in letter case or width, or else this."""
    if isinstance(written, list):
        return [_respelt(each, keywords) if isinstance(each, str) else each for each in written]
    if not keywords or not isinstance(written, str) or written in keywords:
        return written
    alike = [each for each in keywords if each.lower() == plain(written).strip().lower()]
    return alike[0] if len(alike) == 1 else written


def _keywords(annotation: object) -> set[str]:
    """The words that a field chooses from. There are none if it takes any text."""
    kinds = [annotation, *_nested_types(annotation)]
    choices = [word for kind in kinds if get_origin(kind) is Literal for word in get_args(kind)]
    return set() if str in kinds else {word for word in choices if isinstance(word, str)}


def _beside_case_file(path: Path, info: ValidationInfo) -> Path:
    folder = (info.context or {}).get("folder")
    # A case written on Windows must open elsewhere too.
    portable = Path(str(path).replace("\\", "/"))
    return Path(folder, portable) if folder else portable


InputPath = Annotated[Path, AfterValidator(_beside_case_file)]
"""A file named in a case file, relative to it. Results carry its hash."""

InputT = TypeVar("InputT", bound=Input)
ItemT = TypeVar("ItemT")


def validate(
    model: type[InputT], data: Mapping[str, Any], file: Path | None, place: Sequence[str] = ()
) -> InputT:
    """Build ``model`` from the table at ``place`` in ``file``, or raise an `InputError`."""
    try:
        return model.model_validate(data, context={"folder": file and file.absolute().parent})
    except ValidationError as invalid:
        # A misspelt key also shows as a missing one, and the misspelling is the news.
        faults = [fault for fault in invalid.errors() if fault["type"] == "extra_forbidden"]
        faults = faults or invalid.errors()
    except HeelwiseError:
        raise
    except Exception as error:  # a plugin's own validator
        name = getattr(model, "name", model.__name__)
        raise PluginError(
            f"Checking the options of '{name}' ({model.__module__}) raised "
            f"{type(error).__name__}: {error}. Tell the plugin's author."
        ) from error
    # A list that lost a faulty item is too short as well, which is no news either.
    faults = [fault for fault in faults if fault["type"] != "too_short"] or faults
    (where, cause, remedy), *others = [_describe(model, data, fault, place) for fault in faults]
    for other_where, other_cause, other_remedy in others[: _MOST_FAULTS_SHOWN - 1]:
        remedy += f" Also, {other_where}: {other_cause}. {other_remedy}"
    if len(faults) > _MOST_FAULTS_SHOWN:
        remedy += f" There are {len(faults) - _MOST_FAULTS_SHOWN} more faults."
    raise InputError(cause, remedy, file, where)


def _describe(
    model: type[BaseModel], data: Mapping[str, Any], fault: ErrorDetails, place: Sequence[str]
) -> tuple[str, str, str]:
    location, given = fault["loc"], fault["input"]
    where = _place_name(data, location, place)
    match fault["type"]:
        case "extra_forbidden":
            known = _keys_at(model, location[:-1])
            return where, f"unknown key '{location[-1]}'", suggest(str(location[-1]), known)
        case "missing":
            return where, "this is required but missing", "Add it."
        case "value_error":
            cause, _, remedy = fault["msg"].removeprefix("Value error, ").partition(". ")
            return where, cause, f"{remedy.rstrip('.') or 'Correct it'}."
        case "float_parsing" if DECIMAL_COMMA.fullmatch(str(given)):
            remedy = "Write it without quotes, with a decimal point and no grouping."
            return where, f"{given!r:.60} has a comma", remedy
        case "model_type" | "dict_type":
            return where, "this is not a table", "Write it as a table of keys and values."
        case "tuple_type" | "list_type":
            return where, "this is not a list", "Write [a, b] for values, [[name]] for tables."
    remedy = fault["msg"].replace("Input should", "It should").replace("Tuple", "The list")
    return where, f"{given!r:.60} is not allowed", f"{remedy}."


def _place_name(data: Any, location: Sequence[int | str], place: Sequence[str]) -> str:
    """A dotted key, with list items counted from one or called by their name."""
    text = ".".join(place)
    for step in location:
        try:
            data = data[step]
        except (LookupError, TypeError):
            data = None
        if isinstance(step, int):
            name = data.get("name") if isinstance(data, Mapping) else None
            text += f"[{name!r}]" if isinstance(name, str) and name else f"[{step + 1}]"
        else:
            text += f".{step}" if text else step
    return text


def _keys_at(model: type[BaseModel], location: Sequence[int | str]) -> list[str]:
    for step in location:
        if isinstance(step, str) and step in model.model_fields:
            annotation = model.model_fields[step].annotation
            for candidate in (annotation, *_nested_types(annotation)):
                if isinstance(candidate, type) and issubclass(candidate, BaseModel):
                    model = candidate
    return list(model.model_fields)


def _nested_types(annotation: object) -> list[object]:
    return [each for inner in get_args(annotation) for each in (inner, *_nested_types(inner))]


def as_list(given: str | Iterable[ItemT]) -> list[str | ItemT]:
    """One name stands for a list of it, and not of its letters."""
    return [given] if isinstance(given, str) else list(given)
