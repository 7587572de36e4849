"""The hooks. Each returns the provider classes that a plugin offers."""

from collections.abc import Sequence

import pluggy

from heelwise.checks.criterion import Criterion
from heelwise.hull.importer import HullImporter
from heelwise.roll.damping import DampingModel
from heelwise.roll.device import RollDevice
from heelwise.roll.irregular.solver import IrregularSolver
from heelwise.roll.solver import RollSolver
from heelwise.seas.climate import Climate
from heelwise.seas.spectrum import Spectrum

PROJECT = "heelwise"
"""Also the entry-point group, and the prefix of every hook."""

hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)


@hookspec
def heelwise_hull_importers() -> Sequence[type[HullImporter]]:
    """Hull file formats."""
    raise NotImplementedError


@hookspec
def heelwise_spectra() -> Sequence[type[Spectrum]]:
    """Wave spectra."""
    raise NotImplementedError


@hookspec
def heelwise_climates() -> Sequence[type[Climate]]:
    """Scatter tables."""
    raise NotImplementedError


@hookspec
def heelwise_damping_models() -> Sequence[type[DampingModel]]:
    """Roll damping models."""
    raise NotImplementedError


@hookspec
def heelwise_roll_solvers() -> Sequence[type[RollSolver | IrregularSolver]]:
    """Roll solvers, for regular waves or for irregular seas."""
    raise NotImplementedError


@hookspec
def heelwise_roll_devices() -> Sequence[type[RollDevice]]:
    """Devices that reduce roll."""
    raise NotImplementedError


@hookspec
def heelwise_criteria() -> Sequence[type[Criterion]]:
    """Rule sets."""
    raise NotImplementedError
