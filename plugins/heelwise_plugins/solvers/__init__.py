"""Roll solvers."""

from heelwise.plugin import IrregularSolver, RollSolver, hookimpl
from heelwise_plugins.solvers.averaging import Averaging
from heelwise_plugins.solvers.irregular.solver import Irregular
from heelwise_plugins.solvers.time_domain import TimeDomain


@hookimpl
def heelwise_roll_solvers() -> list[type[RollSolver | IrregularSolver]]:
    return [TimeDomain, Averaging, Irregular]
