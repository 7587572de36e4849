"""The protocol of a solver for irregular seas."""

from heelwise.roll.solver import Solver


class IrregularSolver(Solver):
    """Simulates roll in irregular seas."""
