"""Wave steepness in the 37 Japanese coastal areas (Kuroda, Taguchi and Tsujimoto, NMRI)."""

import csv
import re
import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib.resources import files

from heelwise.plugin import Table
from heelwise_criteria.small_craft.waves import DesignWave

DISTANCES_NM = (2, 3, 4, 5, 6)
COASTAL_LIMIT_NM = 5
"""The study's proposal covers the waters within this distance."""


@dataclass(frozen=True)
class CoastalArea:
    number: int
    name: str
    hs_m: float
    steepness: dict[int, float]
    """By nautical miles offshore. A narrow bay lacks the greater distances."""

    def steepest_within(self, distance_nm: int) -> int:
        """The distance at which the waves are steepest."""
        within = [each for each in self.steepness if each <= distance_nm]
        return max(within, key=self.steepness.__getitem__)

    def wave(self, offshore_nm: int | None) -> DesignWave:
        """At this distance, or else the steepest in coastal waters."""
        steepest_nm = self.steepest_within(offshore_nm or COASTAL_LIMIT_NM)
        distance_nm = offshore_nm or steepest_nm
        steepness, steepest = self.steepness[distance_nm], self.steepness[steepest_nm]
        nearer = (
            f"{self.name} is steeper {steepest_nm} nm offshore ({steepest:g}) than at "
            f"{distance_nm} nm ({steepness:g}), and a craft must cross that water. Leave out the "
            "distance to take the steepest."
        )
        return DesignWave(
            steepness,
            f"{self.name}, {distance_nm} nm offshore",
            {"coastal_area": self.number, "offshore_nm": distance_nm, "hs_m": self.hs_m},
            warnings=(nearer,) if steepest > steepness else (),
        )


@cache
def coastal_areas() -> tuple[CoastalArea, ...]:
    text = files(__package__).joinpath("japan_coastal_steepness.csv").read_text("utf-8")
    return tuple(
        CoastalArea(
            int(row["area"]),
            row["name"],
            float(row["hs_m"]),
            {nm: float(cell) for nm in DISTANCES_NM if (cell := row[f"at_{nm}_nm"])},
        )
        for row in csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
    )


def coastal_area(name: str | int) -> CoastalArea:
    """By number or name, whatever the capitals, accents and hyphens. Raises ValueError."""
    key = _key(name) if isinstance(name, str) else str(name)
    by_key = {_key(area.name): area for area in coastal_areas()}
    if found := by_key.get(key) or {str(each.number): each for each in by_key.values()}.get(key):
        return found
    near = [each for each in by_key if key and key in each] or get_close_matches(key, by_key, 1)
    names = " or ".join(f"'{by_key[each].name}'" for each in near[:3])
    hint = f"Did you mean {names}? " if near else ""
    raise ValueError(
        f"no coastal area is called {name!r:.40}. {hint}`heelwise freeboard --list-areas` "
        f"lists all {len(by_key)}"
    )


def steepest_wave() -> DesignWave:
    """The study's proposal."""
    wave = max((area.wave(None) for area in coastal_areas()), key=lambda each: each.steepness)
    return DesignWave(wave.steepness, f"the study's proposal ({wave.source})", wave.values)


def table() -> Table:
    areas = coastal_areas()
    return Table(
        "Wave steepness in Japanese coastal areas (Kuroda, Taguchi and Tsujimoto, NMRI)",
        {
            "number": [each.number for each in areas],
            "name": [each.name for each in areas],
            "hs_m": [each.hs_m for each in areas],
            **{f"at_{nm}_nm": [each.steepness.get(nm) for each in areas] for nm in DISTANCES_NM},
        },
    )


def _key(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).casefold()
    # Between digits, a point or a hyphen is no mere spelling.
    return re.sub(r"[^a-z0-9]", "", plain) if re.search("[a-z]", plain) else plain.strip()
