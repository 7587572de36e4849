"""Roll solvers."""

from heelwise.plugin import RollSolver, hookimpl
from heelwise_plugins.solvers.averaging import Averaging
from heelwise_plugins.solvers.time_domain import TimeDomain


@hookimpl
def heelwise_roll_solvers() -> list[type[RollSolver]]:
    return [TimeDomain, Averaging]
