"""The keys of ``[hull]`` as flags, and messages about them in the command line's terms."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heelwise.cli import options, output
from heelwise.core.errors import InputError

if TYPE_CHECKING:
    from heelwise.case.schema import HullFile

File = Annotated[Path, typer.Argument(metavar="FILE", help="The hull file.")]
Format = Annotated[
    str | None,
    typer.Option("--format", metavar="NAME", help="See 'heelwise plugins'.  [default: detected]"),
]
Units = Annotated[str | None, typer.Option(metavar="UNIT", help="m, cm, mm, ft or in.")]
Scale = Annotated[
    float | None, typer.Option(metavar="FACTOR", help="Metres of ship for one unit of the file.")
]
Bow = Annotated[
    str | None, typer.Option(metavar="AXIS", help="The file's axis that points forward, as -x.")
]
Up = Annotated[str | None, typer.Option(metavar="AXIS", help="The one that points up, as +z.")]
Origin = Annotated[
    str | None,
    typer.Option(
        metavar="X,Y,Z",
        help="Where the aft perpendicular, centreline and baseline meet, in the file's own "
        "coordinates.",
    ),
]
CutAt = Annotated[
    float | None, typer.Option(metavar="M", help="Close the hull with a flat deck at this height.")
]
Depth = Annotated[float | None, typer.Option(metavar="M", help="The height of the ship's deck.")]
WallSides = Annotated[
    bool, typer.Option("--wall-sides", help="Raise a low hull to --depth with vertical sides.")
]
Lpp = Annotated[float | None, typer.Option(metavar="M", help="Length between perpendiculars.")]
FormatOptions = Annotated[
    list[str] | None,
    typer.Option("--option", metavar="KEY=VALUE", help="An option of the format. May be repeated."),
]

_FLAGS = {
    **{key: f"--{key}" for key in ("format", "units", "scale", "bow", "up", "origin")},
    "cut_at_m": "--cut-at",
    "wall_sides": "--wall-sides",
    "depth_m": "--depth",
    "draught_m": "--draught",
    "lpp_m": "--lpp",
}
_SETTING = re.compile(r"""\b([a-z_]+) = (\[[^]]*]|"[^"]*"|'[^']*'|true|false|-?\d+(?:\.\d+)?)""")


def hull_file(
    file: Path,
    file_format: Format,
    units: Units,
    scale: Scale,
    bow: Bow,
    up: Up,
    origin: Origin,
    cut_at: CutAt,
    wall_sides: WallSides,
    format_options: FormatOptions,
) -> "HullFile":
    """The ``[hull]`` that the flags stand for."""
    from heelwise.case.schema import HullFile
    from heelwise.core.inputs import validate

    flags: dict[str, Any] = {"format": file_format, "units": units, "scale": scale, "bow": bow}
    flags |= {"up": up, "origin": origin, "cut_at_m": cut_at, "wall_sides": wall_sides}
    keys = {key: value for key, value in flags.items() if value is not None}
    if "origin" in keys:
        keys["origin"] = options.numbers(keys["origin"], "--origin")
        if len(keys["origin"]) != 3:
            raise InputError("this needs three numbers", "Give X,Y,Z", place="--origin")
    for key in {"bow", "up"} & keys.keys():
        keys[key] = re.sub(r"^(?=[xyz]$)", "+", keys[key].lower())
    extra = dict(map(_format_option, format_options or ()))
    for key in extra.keys() & HullFile.model_fields.keys():
        flag = _FLAGS.get(key, "FILE")
        raise InputError(f"'{key}' is not an option of a format", f"Use {flag}", place="--option")
    return validate(HullFile, {"file": file, **keys, **extra}, None)


def _format_option(text: str) -> tuple[str, object]:
    """The value is read as in a case file, but text needs no quotes and a list no brackets."""
    import tomli

    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals and value):
        raise InputError(f"{text!r} is not KEY=VALUE", "Write it as half=true", place="--option")
    for written in (value, f"[{value}]"):
        try:
            parsed = tomli.loads(f"value = {written}")["value"]
        except (ValueError, RecursionError):
            continue
        if isinstance(parsed, str | int | float | list | dict):
            return key, parsed
    return key, value


@contextmanager
def speaking_of_flags(plugins: Iterable[Path]) -> Iterator[None]:
    """Errors name the keys of a case file, which these commands take as flags."""
    try:
        yield
    except InputError as error:
        keys = _format_keys(plugins)
        place = error.place and error.place.removeprefix("hull.")
        if place in keys:
            place = f"--option {place}"
        cause, remedy = (as_flags(each, keys) for each in (error.cause, error.remedy))
        bare = re.findall(r"(?<!--option )\b\w+_\w+", f"{cause} {remedy}")
        if keys.intersection(bare) or (place or "").startswith("--option "):
            remedy = f"{remedy.rstrip('.')}{'.' * (remedy[-1] != '?')} A format's options go in as "
            remedy += "--option KEY=VALUE"
        raise InputError(cause, remedy, error.file, _FLAGS.get(place or "", place)) from None


def warn(warnings: Iterable[str], plugins: Iterable[Path]) -> None:
    keys = _format_keys(plugins) if warnings else set()
    for warning in warnings:
        output.tell(f"Warning: {as_flags(warning, keys)}")


def as_flags(text: str, format_keys: set[str]) -> str:
    def setting(found: re.Match[str]) -> str:
        key, value = found[1], found[2].strip("[]\"'").replace(", ", ",")
        if key in _FLAGS:
            return _FLAGS[key] if value == "true" else f"{_FLAGS[key]} {value}"
        return f"--option {key}={value}" if key in format_keys else found[0]

    text = _SETTING.sub(setting, text)
    text = re.sub(
        r"(?<!--option )\b\w+_\w+|(?<=[Ss]et )(format|units|scale|origin|bow|up)\b",
        lambda key: _FLAGS.get(key[0], key[0]),
        text,
    )
    text = re.sub(r"In \[hull], (\w)", lambda first: first[1].upper(), text)
    return re.sub(r" (in|under|to) \[hull]", "", text)


def _format_keys(plugins: Iterable[Path]) -> set[str]:
    from heelwise.hooks.registry import Registry

    importers = Registry(plugins).hull_importers.values()
    return {key for each in importers for key in each.model_fields} - _FLAGS.keys()
