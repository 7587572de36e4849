"""Numbers and phrases as every report gives them."""

from heelwise.case.schema import Ship
from heelwise.checks.check import Check, Status
from heelwise.checks.evidence import Cell
from heelwise.floating.period import PeriodSource
from heelwise.tasks.provenance import Provenance
from heelwise.tasks.results import CaseResult, Hydrostatics

PERIOD_SOURCES: dict[PeriodSource, str] = {
    "measured": "as given",
    "gyradius": "from the gyradius",
    "breadth": "estimated from the breadth",
    "is-code": "estimated by the IS Code",
}
ESTIMATES: dict[Status, str] = {
    "pass": "estimate: pass",
    "fail": "estimate: fail",
    "not-assessed": "estimate: open",
}
_MOST_DIGITS = 12


def figure(value: Cell, digits: int = 4) -> str:
    """A cell as text: numbers to significant digits, large ones written out."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.0f}" if 10**digits <= abs(value) < 1e12 else f"{value + 0.0:.{digits}g}"
    return "-" if value is None else str(value)


def comparison(check: Check) -> tuple[str, str, str]:
    """Value, limit and margin, with enough digits that a narrow miss does not look like a tie."""
    digits = 3
    while check.margin and figure(check.value, digits) == figure(check.limit, digits):
        if (digits := digits + 1) > _MOST_DIGITS:
            break
    unit = f" {check.unit}" if check.unit else ""
    return (
        "-" if check.value is None else figure(check.value, digits) + unit,
        "-" if check.limit is None else f"{check.comparison or ''} {figure(check.limit, digits)}",
        "-" if check.margin is None else f"{check.margin:+.3g}",
    )


def loading_phrase(of: Hydrostatics) -> str:
    parts = [f"Draught {of.draught_m:.2f} m"]
    if abs(of.trim_m) >= 0.005:
        parts.append(f"trim {abs(of.trim_m):.2f} m by the {'stern' if of.trim_m > 0 else 'head'}")
    parts += [f"{figure(of.displacement_t)} t", f"KM {of.km_m:.2f} m", f"KG {of.kg_m:.2f} m"]
    if of.free_surface_m:
        parts.append(f"free surface {of.free_surface_m:.2f} m")
    parts.append(f"GM {of.gm_m:.{2 if abs(of.gm_m) >= 0.1 else 3}f} m")
    if of.roll_period_source:
        source = PERIOD_SOURCES[of.roll_period_source]
        parts.append(f"roll period {of.roll_period_s:.1f} s ({source})")
    return ", ".join(parts) + "."


def models_phrase(provenance: Provenance) -> str:
    used = (
        f"{role} {model.name}" for role, model in provenance.models.items() if " of " not in role
    )
    return f"Models: {'; '.join(used)}."


def changed_thresholds(result: CaseResult) -> list[str]:
    limit, usual = result.ship.roll_limit_deg, Ship.model_fields["roll_limit_deg"].default
    of_ship = [f"ship: roll_limit_deg is {limit:g} in place of {usual:g}"] * (limit != usual)
    return of_ship + [
        f"{criterion.name}: {option} is {figure_of(criterion.options[option])}"
        + ("" if default is None else f" in place of {figure_of(default)}")
        for criterion in result.provenance.criteria
        for option, default in criterion.changed.items()
    ]


def figure_of(option: object) -> str:
    return figure(option, _MOST_DIGITS) if isinstance(option, bool | float) else str(option)
