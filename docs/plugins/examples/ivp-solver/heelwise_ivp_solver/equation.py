"""The roll equation of many problems as one system. Importing this loads numba."""

import math

import numpy as np

from heelwise.plugin import CAPSIZE_RAD, Floats, compiled


@compiled
def rates(time_s: float, state: Floats, terms: Floats, table: Floats) -> Floats:
    """The derivative of ``state``, which holds every roll angle and then every roll rate.

    ``terms`` has a row a problem. ``table`` is w0^2 GZ/GM by wave, crest and heel.
    """
    count, (_, crests, heels) = len(terms), table.shape
    change = np.zeros(2 * count)
    for i in range(count):
        roll, rate = state[i], state[count + i]
        if not abs(roll) < 1.01 * CAPSIZE_RAD:
            continue  # a capsized ship is held, so that it does not slow the others
        wave, encounter, alpha, beta, gamma, excitation = terms[i]
        crest = -encounter * time_s / (2 * math.pi) % 1 * crests
        heel = abs(roll) / CAPSIZE_RAD * (heels - 1)
        j, k = int(crest), min(int(heel), heels - 2)
        aft, fore = table[int(wave), j % crests], table[int(wave), (j + 1) % crests]
        low = aft[k] + (crest - j) * (fore[k] - aft[k])
        high = aft[k + 1] + (crest - j) * (fore[k + 1] - aft[k + 1])
        restoring = np.sign(roll) * (low + (heel - k) * (high - low))
        drag = (2 * alpha + beta * abs(rate) + gamma * rate**2) * rate
        change[i] = rate
        change[count + i] = excitation * math.sin(encounter * time_s) - drag - restoring
    return change
