"""Roll periods and decay fits on the terminal."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from heelwise.report.terminal import grid
from heelwise.roll.logs.decay import DecayFit
from heelwise.roll.logs.sea_log import LoggedPeriod
from heelwise.tasks.roll_period.results import PeriodAndGm, RollDecay, RollPeriods


def warnings_of(result: RollPeriods | RollDecay) -> dict[str, tuple[str, ...]]:
    """By condition, each with those of the record."""
    if isinstance(result, RollDecay):
        common, own = result.fit.warnings, result.doubts
    else:
        common, own = result.log.warnings if result.log else (), {}
        for each in result.conditions:
            own[each.name or ""] = own.get(each.name or "", ()) + each.warnings
    return {name: common + warnings for name, warnings in (own or {"": ()}).items()}


def toml_line(fit: DecayFit) -> str:
    values = f"alpha_per_s = {fit.alpha_per_s:.4g}, beta = {fit.beta:.4g}"
    return f'damping = {{ name = "coefficients", {values}, gamma_s = {fit.gamma_s:.4g} }}'


def show_roll_period(result: RollPeriods | RollDecay) -> Iterator[RenderableType]:
    if isinstance(result, RollDecay):
        yield from _decay(result.fit)
        return
    if result.ship:
        yield Text(result.ship.name, "bold")
    if result.log:
        yield from _log(result.log)
    if not result.conditions:
        yield Text("For the GM that this implies, add --breadth or a case file.")
        return
    rows = [_cells(each) for each in result.conditions]
    headers = [header for header in rows[0] if any(row[header] for row in rows)]
    cells = ([row[header] or "-" for header in headers] for row in rows)
    yield grid(headers, cells, left=1 + bool(result.ship))
    yield Text()
    formulas = {each.source: each.formula for each in result.conditions if each.source}
    for source, formula in formulas.items():
        yield Text(f"{source}: {formula}")
    if any(each.found == "gm" for each in result.conditions):
        yield Text("GM goes with the square of the gyradius: 10 % in K is about 20 % in GM.")


def _cells(of: PeriodAndGm) -> dict[str, str]:
    stated = of.stated_gm_m not in (None, of.gm_m)
    return {
        "Condition": of.name or "",
        "Formula": f"measured in {of.calibrated_on}" if of.calibrated_on else of.source or "-",
        "Period, s": f"{of.period_s:.2f}" if of.period_s else "-",
        "GM, m": f"{of.gm_m:.2f}",
        "95 % interval": " to ".join(f"{each:.2f}" for each in of.gm_interval_m or ()),
        "Case's GM, m": f"{of.stated_gm_m:.2f}" if stated else "",
        "Gyradius K, m": f"{of.gyradius_m:.2f}" if of.gyradius_m else "",
        "K/B": f"{of.gyradius_in_breadths:.3f}" if of.gyradius_m else "",
    }


def _log(log: LoggedPeriod) -> Iterator[RenderableType]:
    low, high = log.interval_s
    yield Text(
        f"Roll period {log.period_s:.2f} s (95 % interval {low:.2f} to {high:.2f} s)", "bold"
    )
    if not log.clear_resonance:
        yield Text("No single clear resonance: do not rely on this period or its GM.", "bold red")
    yield Text(
        f"From {log.duration_s / 60:.1f} minutes, {log.cycles:.0f} cycles. Roll "
        f"{log.rms_deg:.2f} degrees rms about a list of {log.list_deg:.2f}.\n{log.caveat}\n"
    )


def _decay(fit: DecayFit) -> Iterator[RenderableType]:
    scale = f", from a model at 1:{fit.model_scale:g}" if fit.model_scale != 1 else ""
    yield Text(f"Roll damping at full scale{scale}", "bold")
    yield Text(
        f"Fitted to {fit.cycles:g} cycles, from {fit.largest_amplitude_deg:.1f} down to "
        f"{fit.smallest_amplitude_deg:.1f} degrees, with a residual of {fit.residual_deg:.2f} "
        f"degrees rms.\nNatural period {fit.period_s:.2f} s. Terms: {', '.join(fit.terms)}.\n\n"
        "For [models] in the case file:"
    )
    yield Text(toml_line(fit))
