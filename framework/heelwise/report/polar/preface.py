"""What the booklet tells its reader before the charts."""

from collections.abc import Sequence

from heelwise.report.polar.atlas import particulars_of, sea_phrase
from heelwise.report.polar.wording import simulation_explained
from heelwise.report.wording import changed_thresholds, models_phrase
from heelwise.tasks.polar.results import Polar


def preface_of(result: Polar, first_pages: Sequence[int]) -> dict[str, list[str]]:
    """Paragraphs by heading."""
    ship = result.ship
    return {
        "Ship": [
            f"Length {ship.lpp_m:g} m between perpendiculars, breadth {ship.breadth_m:g} m, depth "
            f"{ship.depth_m:g} m, service speed {ship.service_speed_kn:g} kn. "
            f"Roll limit {result.roll_limit_deg:g}°."
        ],
        "Sea": [sea_phrase(result.sea)] if result.sea else [],
        "Loading conditions": [
            f"Page {page}: {each.name}. {particulars_of(each)}."
            + (" NOT COMPUTED." if each.error else "")
            for each, page in zip(result.conditions, first_pages, strict=True)
        ],
        "How to read a chart": _reading(result),
        "The simulated charts": simulation_explained(result),
        "Models": _models(result),
        "Limits of the method": _limits(result),
        "Warnings": _warnings(result),
    }


def _reading(result: Polar) -> list[str]:
    if result.sea:
        sea = "The charts hold for this sea alone."
        angle = (
            "North is up. Find your compass course round the rim. The blue arrows show which way "
            "the waves travel, on average."
        )
    else:
        sea = (
            "Then take the significant wave height (Hs) and the zero-crossing period (Tz). Between "
            "two charts, heed both. If the period is unknown, use the chart of the worst wave "
            "period, which covers the periods that occur with that height in the wave climate."
        )
        angle = (
            "The bow points up. Find the direction that the waves come from round the rim: 0° is a "
            "head sea, 90° a sea from starboard, 180° a following sea and 270° a sea from port."
        )
    return [
        f"1. Take the loading condition with your draught, GM and roll period. {sea}",
        f"2. {angle}",
        "3. Go outwards to your speed. The inner ring is the ship at rest.",
        "4. The colour there is the roll to each side: the darker, the heavier. The black line "
        f"encloses the danger zone, where roll exceeds {result.roll_limit_deg:g}°. Change speed, "
        "course or both to keep well clear of it, and mind the zones that a turn passes through.",
        "5. Dark cross-hatching is a capsize. Grey stripes were not computed: they are not safe.",
    ]


def _models(result: Polar) -> list[str]:
    crests = "long-crested" if result.long_crested else "short-crested"
    period = (
        "its own mean encounter period"
        if result.encounter == "spectrum"
        else "the encounter period of a regular wave of that length"
    )
    return [
        f"The {'given' if result.sea else crests} sea is replaced by Grim's effective wave, "
        f"as long as the ship, with the height of its highest third and {period}. "
        f"The {'simplified ' * bool(result.simulation)}charts show the steady roll in that wave, "
        "after ClassNK's procedure (2023).",
        models_phrase(result.provenance),
    ]


def _limits(result: Polar) -> list[str]:
    charts = "The simplified charts" if result.simulation else "The charts"
    return [
        f"{charts} show parametric roll, and the roll that the effective wave excites directly. "
        "Shorter and longer waves can roll the ship more, above all in beam seas."
        if result.direct_excitation
        else f"{charts} show parametric roll alone. Waves also roll the ship directly, above all "
        "in beam seas, so a pale area does not mean that the ship lies still.",
        "A group of high waves can roll the ship further than shown. A small change of GM or roll "
        "period moves the zones, so check the roll period on board. The sea's period moves them "
        "too: do not trust a narrow pale band between two coloured ones.",
        "Surf-riding, broaching, pure loss of stability, wind and shallow water are not covered. "
        "The charts support the master's judgement, and no authority has approved them.",
    ]


def _warnings(result: Polar) -> list[str]:
    conditions = result.conditions
    lines = [f"{each.name} was not computed: {each.error}" for each in conditions if each.error]
    own = (warning for each in conditions for warning in each.warnings)
    for warning in dict.fromkeys([*result.warnings, *own]):
        names = [each.name for each in conditions if warning in each.warnings]
        lines.append(
            f"{', '.join(names)}: {warning}" if 0 < len(names) < len(conditions) else warning
        )
    return [*lines, *changed_thresholds(result)] or ["None."]
