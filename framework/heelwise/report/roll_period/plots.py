"""Pictures of a roll log with its spectrum, and of a decay record with its fit."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import ScalarFormatter

from heelwise.report.drawing import COLOURS, house_style, rendered, titled_figure
from heelwise.roll.logs.decay import DecayFit
from heelwise.roll.logs.sea_log import LoggedPeriod


def picture(record: LoggedPeriod | DecayFit, name: str) -> bytes:
    with house_style():
        what = "Roll decay" if isinstance(record, DecayFit) else "Roll log"
        figure = titled_figure(f"{what}: {name}", (8.0, 6.0))
        if isinstance(record, DecayFit):
            _decay(record, *figure.subplots(2, sharex=True, height_ratios=(3, 1)))
        else:
            _log(record, *figure.subplots(2))
        for axes in figure.axes:
            axes.grid(True)
        return rendered(figure)


def _log(log: LoggedPeriod, above: Axes, below: Axes) -> None:
    time_s = np.array(log.time_s)
    gaps = 1 + np.flatnonzero(np.diff(time_s) > log.period_s / 2)
    above.plot(np.insert(time_s / 60, gaps, np.nan), np.insert(log.roll_deg, gaps, np.nan), lw=0.6)
    above.set(xlabel="Time (minutes)", ylabel="Roll (degrees)")
    periods_s = 1 / np.array(log.frequency_hz)
    low, high = log.interval_s
    below.plot(periods_s, log.density_deg2_s, label="Smoothed spectrum")
    below.axvline(log.period_s, color=COLOURS[1], label=f"Period {log.period_s:.2f} s")
    label = f"95 %: {low:.2f} to {high:.2f} s"
    below.axvspan(low, high, color=COLOURS[1], alpha=0.2, lw=0, label=label)
    if second_s := log.second_period_s:
        below.axvline(second_s, color="black", ls="--", label=f"Second peak {second_s:.1f} s")
    if not log.clear_resonance:
        below.set_title("No single clear resonance: the period may be the waves'")
    below.set(xscale="log", xlabel="Period (s)", ylabel="Density (degrees²/Hz)", ylim=(0, None))
    below.set_xticks([1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60])
    below.set_xlim(periods_s.min(), periods_s.max())
    below.xaxis.set_major_formatter(ScalarFormatter())
    below.minorticks_off()
    below.legend()


def _decay(fit: DecayFit, above: Axes, below: Axes) -> None:
    above.plot(fit.time_s, fit.roll_deg, color="0.65", lw=2.5, label="Record")
    above.plot(fit.fit_time_s, fit.fit_roll_deg, lw=1, label=f"Fit: {', '.join(fit.terms)}")
    above.set_title(
        f"At full scale: alpha {fit.alpha_per_s:.3g} 1/s, beta {fit.beta:.3g}, gamma "
        f"{fit.gamma_s:.3g} s, period {fit.period_s:.2f} s"
    )
    above.set_ylabel("Roll (degrees)")
    above.legend(loc="upper right")
    recorded = np.interp(fit.fit_time_s, fit.time_s, fit.roll_deg)
    below.plot(fit.fit_time_s, recorded - np.array(fit.fit_roll_deg), lw=0.6)
    below.set(xlabel="Time as recorded (s)", ylabel="Residual (degrees)")
