"""The real ships' results, laid out as their reference values are, and the tolerances on them."""

import json

import numpy as np

import heelwise
from heelwise.case.schema import Numerics
from heelwise.testing import context
from heelwise_plugins.solvers.time_domain import TimeDomain
from ships import changed

SHIPS = ("dtc", "kcs", "dtmb5415")
ROLL = "sgisc.parametric-roll"

# Absolute and relative. The larger holds.
TOLERANCES = {
    "volume": (0, 0.002),
    "KM": (0.02, 0),
    "GZ": (0.01, 0),
    "damping": (0, 0.03),
    "level 1": (0, 0.03),
    "C1": (0.01, 0),
    "C2": (0.003, 0.15),
}
HALVED = {
    "station spacing": {"numerics": {"stations": 2 * Numerics().stations}},
    "heel step": {"numerics": {"heel_step_deg": Numerics().heel_step_deg / 2}},
    "time step": {
        "solver": {"name": "time-domain", "steps_per_period": 2 * TimeDomain().steps_per_period}
    },
}


def references(shared, ship):
    return json.loads((shared / "reference" / f"{ship}.json").read_text())


def expected(reference):
    checks = reference["checks"]
    return {
        "volume": reference["hydrostatics"]["volume_m3"],
        "KM": reference["hydrostatics"]["km_m"],
        "GZ": [curve["gz_m"] for curve in reference["gz"]],
        "damping": list(reference["damping"].values()),
        "level 1": [checks[f"{ROLL}.l1"], reference["r_pr"]],
        "C1": checks[f"{ROLL}.c1"],
        "C2": checks[f"{ROLL}.c2"],
    }


def computed(shared, ship, reference, numerics=None, solver="time-domain"):
    case = heelwise.load_case(shared / "cases" / f"{ship}.toml")
    models = {**case.models.model_dump(), "solver": solver}
    case = changed(case, numerics=numerics or {}, models=models)
    condition = context(case, reference["name"])
    floating = condition.floating
    l1, c1, c2 = (condition.check(f"{ROLL}.{level}") for level in ("l1", "c1", "c2"))
    return {
        "volume": floating.upright.volume_m3,
        "KM": floating.upright.km_m,
        "GZ": [
            floating.gz_m(
                np.radians(each["heel_deg"]), each["wave_height_m"], None, each["crest_m"]
            )
            for each in reference["gz"]
        ],
        "damping": [c2.values[name] for name in reference["damping"]],
        "level 1": [l1.value, l1.limit],
        "C1": c1.value,
        "C2": c2.value,
    }


def shares_of_tolerance(actual, wanted):
    """For each quantity, the largest difference over its tolerance."""
    return {
        name: float(
            np.max(
                np.abs(np.subtract(actual[name], wanted[name]))
                / np.maximum(absolute, relative * np.abs(wanted[name]))
            )
        )
        for name, (absolute, relative) in TOLERANCES.items()
    }
