"""The range of ships that the simplified Ikeda regression was fitted to."""

from dataclasses import replace
from typing import NamedTuple

from heelwise_plugins.damping.ikeda_regression import Form

REMEDY = "If a roll-decay test exists, give its result with the damping model 'coefficients'."


class Range(NamedTuple):
    label: str
    lowest: float
    highest: float


HULL_RANGES = {
    "breadth_per_draught": Range("breadth/draught", 2.5, 4.5),
    "block_coefficient": Range("the block coefficient", 0.5, 0.85),
    "midship_coefficient": Range("the midship coefficient", 0.9, 0.99),
    "og_per_draught": Range("(draught - KG)/draught", -1.5, 0.2),
    "frequency": Range("the roll frequency x sqrt(B/(2 g))", 0.0, 1.0),
}
KEEL_RANGES = {
    "keel_breadth_per_breadth": Range("bilge-keel breadth/B", 0.01, 0.06),
    "keel_length_per_length": Range("bilge-keel length/L", 0.05, 0.4),
}


def held_in_range(form: Form) -> tuple[Form, list[str]]:
    """``form`` with each input held within its range, and a warning for each that was outside."""
    has_keels = form.keel_breadth_per_breadth > 0 and form.keel_length_per_length > 0
    ranges = HULL_RANGES | KEEL_RANGES if has_keels else HULL_RANGES
    held = dict.fromkeys(KEEL_RANGES, 0.0)
    warnings = []
    for name, (label, lowest, highest) in ranges.items():
        value = getattr(form, name)
        held[name] = limit = min(max(value, lowest), highest)
        # A keel of 0.322 m on a breadth of 32.2 m is at the limit, whichever way it rounds.
        if abs(value - limit) < 1e-9:
            continue
        consequence = (
            "That credits damping which the keels do not give, so roll may be underestimated"
            if name in KEEL_RANGES and value < limit
            else "The damping is less certain"
        )
        warnings.append(
            f"Ikeda damping: {label} is {_apart_from(limit, value)}, outside the method's range "
            f"of {lowest:g} to {highest:g}, and was held at {limit:g}. {consequence}. {REMEDY}"
        )
    return replace(form, **held), warnings


def _apart_from(limit: float, value: float) -> str:
    """``value`` with enough digits to tell it from ``limit``."""
    digits = 3
    while float(text := f"{value:.{digits}g}") == limit:
        digits += 1
    return text
