"""Hydrostatics and parametric roll on the DTMB 5415, beside NavalToolbox in the same run."""

import sys

import numpy as np

import heelwise
from timing import ROOT, SHARED, Figure, medians_in_turn_s

CASE = SHARED / "cases/dtmb5415.toml"
HEELS_DEG = [float(heel) for heel in range(0, 61, 5)]
DISPLACEMENTS_T = np.linspace(5000, 9500, 10).tolist()
LCG_M = 70.3


def cross_curves():
    """From the case file to KN, which is GZ with G on the baseline. Nothing is cached."""
    case = heelwise.load_case(CASE)
    conditions = [
        heelwise.Condition(name=str(each), displacement_t=each, lcg_m=LCG_M, kg_m=0.0)
        for each in DISPLACEMENTS_T
    ]
    result = heelwise.gz(case.model_copy(update={"conditions": tuple(conditions)}), HEELS_DEG)
    return [curve.gz_m for curve in result.conditions]


def figures():
    sys.path.append(str(ROOT / ".venv/peer"))
    import navaltoolbox

    vessel = navaltoolbox.Vessel(navaltoolbox.Hull(str(SHARED / "hulls/dtmb5415.stl")))
    peer = navaltoolbox.StabilityCalculator(vessel, 1025.0)

    def peer_cross_curves():
        curves = peer.kn_curve([1000 * each for each in DISPLACEMENTS_T], HEELS_DEG, lcg=LCG_M)
        return [curve.values() for curve in curves]

    curve_s, peer_s, own_s, roll_s = medians_in_turn_s(
        lambda: peer.gz_curve(8635e3, (LCG_M, 0.0, 7.555), HEELS_DEG),
        peer_cross_curves,
        cross_curves,
        lambda: heelwise.assess(heelwise.load_case(CASE), ["sgisc.parametric-roll"]),
    )
    gap_mm = 1000 * np.abs(np.subtract(cross_curves(), peer_cross_curves()))
    yield Figure("Peer: one GZ curve of 13 angles", f"{1000 * curve_s:.0f} ms")
    yield Figure("Peer: cross curves, 10 by 13, hull already read", f"{1000 * peer_s:.0f} ms")
    yield Figure(
        "Cross curves, 10 by 13, from the case file",
        f"{1000 * own_s:.1f} ms, {peer_s / own_s:.0f} times faster",
        "20 times",
    )
    yield Figure(
        "Difference in KN from the peer",
        f"median {np.median(gap_mm):.1f} mm, at most {gap_mm.max():.0f} mm",
    )
    yield Figure(
        "Level 1, C1 and C2 for two conditions, from the case file",
        f"{1000 * roll_s:.0f} ms, or {roll_s / curve_s:.1f} of the peer's curves",
        "10 curves",
    )
