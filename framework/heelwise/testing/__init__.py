"""Help for testing plugins: ready ships, and a conformance check for each hook.

A check takes a provider, or its class if every option has a default. It raises `AssertionError`
with what to mend, so it suits any test runner.
"""

from heelwise.testing.criteria import check_criterion, context
from heelwise.testing.damping import check_damping_model, check_roll_device
from heelwise.testing.importers import check_hull_importer
from heelwise.testing.seas import check_climate, check_spectrum
from heelwise.testing.ships import box_barge, container_ship, fast_launch
from heelwise.testing.solvers import check_roll_solver

__all__ = [
    "box_barge",
    "check_climate",
    "check_criterion",
    "check_damping_model",
    "check_hull_importer",
    "check_roll_device",
    "check_roll_solver",
    "check_spectrum",
    "container_ship",
    "context",
    "fast_launch",
]
