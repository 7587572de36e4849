"""Roll records made from known ships."""

from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp

from heelwise.roll.logs.record import RollRecord


def roll_at_sea(seed, period_s=14.0, damping=0.05, peak_s=12.0, minutes=30, peakedness=1.0):
    """A linear ship driven by the slope of a JONSWAP sea: 3 degrees rms, list and noise."""
    random = np.random.default_rng(seed)
    step_s = 0.5
    count = int(minutes * 60 / step_s)
    # A part of a longer series, so that the record is not periodic.
    hz = np.fft.rfftfreq(4 * count, step_s)[1:]
    slope = np.sqrt(np.exp(-1.25 / (hz * peak_s) ** 4) / hz)
    width = np.where(hz * peak_s < 1, 0.07, 0.09)
    slope *= peakedness ** (np.exp(-(((hz * peak_s - 1) / width) ** 2) / 2) / 2)
    response = 1 / (1 - (hz * period_s) ** 2 + 2j * damping * hz * period_s)
    waves = random.normal(size=len(hz)) + 1j * random.normal(size=len(hz))
    roll = np.fft.irfft(np.append(0, slope * response * waves))[:count]
    return np.arange(count) * step_s, 3 * roll / roll.std() + 1.5 + random.normal(0, 0.05, count)


def free_decay(alpha=0.008, beta=0.4, gamma=0.0, *, period_s=16.0, start_deg=20.0, cycles=14, gz=0):
    """Upright, heeled, held, then released at 60 s. ``gz`` is the cubic term of GZ over GM."""

    def slopes(_, state):
        roll, rate = state
        damping = 2 * alpha * rate + beta * rate * abs(rate) + gamma * rate**3
        return rate, -damping - (2 * np.pi / period_s) ** 2 * (roll + gz * roll**3)

    free_s = np.arange(0, cycles * period_s, 0.25)
    start = [np.radians(start_deg), 0]
    free = solve_ivp(slopes, (0, free_s[-1]), start, "DOP853", free_s, rtol=1e-9, atol=1e-11).y[0]
    held = np.interp(np.arange(0, 60, 0.25), [10, 25], [0, start_deg])
    roll = np.append(held, np.degrees(free))
    return np.arange(len(roll)) * 0.25, roll


def record_of(time_s, roll_deg):
    return RollRecord(Path("roll.csv"), time_s, roll_deg)


def write_record(path, time, roll, header="time_s,roll_deg"):
    rows = (f"{when},{angle:.6f}" for when, angle in zip(time, roll, strict=True))
    path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
    return path
