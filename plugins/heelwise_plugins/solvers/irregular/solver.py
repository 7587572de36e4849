"""The roll equation in a random effective wave."""

from heelwise.plugin import IrregularSolver


class Irregular(IrregularSolver):
    """Integrates the roll equation in short-crested irregular seas."""

    name = "irregular"
