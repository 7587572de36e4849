"""From the labels of a grid to x and z. Numbers in a series need a length or a spacing."""

import re
from dataclasses import dataclass

import numpy as np

from heelwise.plugin import LengthUnit
from heelwise_hull_formats.offsets.labels import METRES, STATION, Cell, Label, units_in_corner
from heelwise_hull_formats.offsets.options import OffsetOptions

# The numbers that the far perpendicular has by custom.
_LAST_STATIONS = (10, 20)


@dataclass(frozen=True)
class Axes:
    """In ``units``, which are those of the half-breadths."""

    x: list[tuple[float, ...]]
    z: list[float]
    units: LengthUnit | None
    aft_perpendicular: float | None
    """Its x, if the stations are numbered from the bow."""
    notes: list[str]


def place_labels(
    corner: Cell,
    stations: list[Label],
    waterlines: list[Label],
    title_unit: LengthUnit | None,
    options: OffsetOptions,
) -> Axes:
    stated = units_in_corner(corner.text)
    _require_options(corner, stations, waterlines, stated, options)
    in_labels = [label.unit for label in (*waterlines, *stations) if label.unit]
    by_option: list[LengthUnit] = ["m"] * (options.numbers_stations or options.numbers_waterlines)
    given = stated.get("y") or stated.get("") or title_unit or options.units
    units = given or next(iter([*stated.values(), *in_labels, *by_option]), None)
    unit_m = METRES[units or "m"]

    def distances(labels: list[Label], axis: str) -> list[float]:
        usual = next((each.unit for each in labels if each.unit), stated.get(axis) or units or "m")
        return [label.values[0] * (METRES[label.unit or usual] / unit_m) for label in labels]

    notes = []
    aft_perpendicular = None
    if options.numbers_stations:
        numbers, last, is_from_bow = _station_numbers(corner, stations, options)
        spacing_m = options.station_spacing_m or (options.length_m or 0) / last
        x = [tuple(spacing_m / unit_m * number for number in each) for each in numbers]
        aft_perpendicular = last * spacing_m / unit_m if is_from_bow else None
        notes.append(f"Placed the stations at {spacing_m:g} m times their numbers.")
    else:
        x = [(each,) for each in distances(stations, "x")]
    if options.waterlines_m:
        if len(options.waterlines_m) != len(waterlines):
            raise corner.row.error(
                f"the table has {len(waterlines)} waterlines, but waterlines_m has "
                f"{len(options.waterlines_m)}",
                "Give one height for each",
            )
        z = [height_m / unit_m for height_m in options.waterlines_m]
    elif spacing_m := options.waterline_spacing_m or 0:
        z = [label.values[0] * spacing_m / unit_m for label in waterlines]
        notes.append(f"Placed the waterlines at {spacing_m:g} m times their numbers.")
    else:
        z = distances(waterlines, "z")
    return Axes(x, z, units, aft_perpendicular, notes)


def _require_options(
    corner: Cell,
    stations: list[Label],
    waterlines: list[Label],
    stated: dict[str, LengthUnit],
    options: OffsetOptions,
) -> None:
    text = corner.text.lower()
    x_known = _are_distances(stations, "x", text, stated)
    z_known = _are_distances(waterlines, "z", text, stated)
    for axis, labels, is_set, keys in (
        ("x", stations, options.numbers_stations, "length_m and station_spacing_m"),
        ("z", waterlines, options.numbers_waterlines, "waterline_spacing_m and waterlines_m"),
    ):
        is_named = all(label.axis == axis and not label.is_number for label in labels)
        if is_set and (is_named or any(label.unit for label in labels)):
            raise corner.row.error(f"the table gives {axis} itself", f"Leave out {keys}")
    x_numbered = any(label.is_number or not label.values for label in stations) and (
        "x" not in stated or any(len(label.values) != 1 for label in stations)
    )
    if not x_known:
        x_numbered |= bool(re.search(rf"\b{STATION}", text)) or _counts(stations, least=10)
    z_numbered = not z_known and (
        any(label.is_number for label in waterlines)
        or ((x_numbered or options.numbers_stations) and _counts(waterlines, least=2))
    )
    wanted = {}
    if x_numbered and not options.numbers_stations:
        wanted["stations"] = "length_m (between perpendiculars) or station_spacing_m"
    if z_numbered and not options.numbers_waterlines:
        wanted["waterlines"] = "waterline_spacing_m or waterlines_m (every height)"
    if wanted:
        raise corner.row.error(
            f"the {' and '.join(wanted)} seem to be numbered, and the table does not say where "
            "they lie",
            f"Set the option {', and the option '.join(wanted.values())}. If the numbers are "
            "metres already, the spacing is 1",
        )


def _are_distances(
    labels: list[Label], axis: str, corner: str, stated: dict[str, LengthUnit]
) -> bool:
    if axis in stated or any(label.unit for label in labels):
        return True
    if any(label.is_number for label in labels):
        return False
    is_named = all(label.axis == axis for label in labels)
    return is_named or bool(re.search(rf"(?<![a-z]){axis}(?![a-z])", corner))


def _counts(labels: list[Label], least: int) -> bool:
    """Whether they run 0, 1, 2 and so on, perhaps with parts of a station near the ends."""
    values = {value for label in labels for value in label.values}
    top = int(max(values, default=0))
    if not least <= top <= len(values) or not values >= set(range(1, top + 1)):
        return False
    inner = [value for value in values if 0.3 * top < value < 0.7 * top]
    return all(value.is_integer() for value in (inner if least > 2 else values))


def _station_numbers(
    corner: Cell, stations: list[Label], options: OffsetOptions
) -> tuple[list[tuple[float, ...]], float, bool]:
    """Each row's numbers, that of the far perpendicular, and whether they run from the bow."""
    given = [value for label in stations for value in label.values]
    if not given:
        raise corner.row.error("no station has a number", "Number them from 0 to 10 or 20")
    order = -1 if given[0] > given[-1] else 1
    ends = [label for label in stations[::order] if label.perpendicular]
    middle = int(
        np.median([index for index, label in enumerate(stations[::order]) if label.values])
    )
    near = [label for label in stations[::order][: middle + 1] if label.perpendicular]
    far = next((label for label in ends if label not in near), None)
    is_from_bow = near[0].perpendicular == "f" if near else bool(far and far.perpendicular == "a")

    last = None
    if far and far.values:
        last = far.values[0]
    elif far:
        before = stations[::order][stations[::order].index(far) - 1].values
        last = next(
            (each for each in _LAST_STATIONS if before and 0 < each - max(before) <= 2), None
        )
    elif min(given) <= 0 or near:
        last = next((each for each in _LAST_STATIONS if each <= max(given) < 1.1 * each), None)
    if not last and (far or is_from_bow or options.length_m):
        raise corner.row.error(
            f"the stations run from {min(given):g} to {max(given):g}, not from 0 to 10 or 20, so "
            "it is unclear where the perpendiculars are",
            "Check that the table is whole. Label the ends such as '0 AP' and '24 FP', or number "
            "them and set the option station_spacing_m",
        )
    numbers = [label.values or (float(last or 0) if label is far else 0.0,) for label in stations]
    return numbers, last or 1, is_from_bow
