"""Everything that a plugin author needs. Importing it loads neither numba nor matplotlib."""

from heelwise.case.schema import LengthUnit, Ship
from heelwise.checks.check import Check
from heelwise.checks.context import Context
from heelwise.checks.criterion import Criterion, clause, zone
from heelwise.checks.evidence import Curve, LinePlot, MapPlot, Table
from heelwise.checks.sailing import Sailing
from heelwise.checks.zone import Bound, Zone
from heelwise.core.compiling import compiled, in_parallel
from heelwise.core.errors import ComputationError, InputError, MissingInputError
from heelwise.core.files.reading import decode_text, read_bytes, read_text
from heelwise.core.files.tables import Row, read_table
from heelwise.core.inputs import InputPath
from heelwise.core.units import GRAVITY_M_S2, KNOT_M_S, Floats, Integers
from heelwise.floating.condition import FloatingCondition
from heelwise.floating.gz_curve import GzCurve
from heelwise.floating.wave_slope import rectangle_lever_m
from heelwise.hooks.specs import hookimpl
from heelwise.hull.importer import HullImporter
from heelwise.hull.shapes import Mesh, Section, Sections
from heelwise.righting.levers import WaveLevers
from heelwise.roll.damping import Damping, DampingModel
from heelwise.roll.device import Oscillator, RollDevice, Tuning
from heelwise.roll.irregular.poisson import rate_bounds_per_s
from heelwise.roll.irregular.solver import IrregularProblem, IrregularProblems, IrregularSolver
from heelwise.roll.irregular.trials import Exposures, FailureLevels, History, Trial
from heelwise.roll.solver import CAPSIZE_RAD, Outcome, RollProblems, RollResponses, RollSolver
from heelwise.seas.climate import Climate, ScatterTable
from heelwise.seas.effective_wave import HIGHEST_3_PERCENT, HIGHEST_THIRD
from heelwise.seas.observed import DirectionalSpectrum, ObservedSpectrum
from heelwise.seas.spectrum import Spectrum

__all__ = [
    "CAPSIZE_RAD",
    "GRAVITY_M_S2",
    "HIGHEST_3_PERCENT",
    "HIGHEST_THIRD",
    "KNOT_M_S",
    "Bound",
    "Check",
    "Climate",
    "ComputationError",
    "Context",
    "Criterion",
    "Curve",
    "Damping",
    "DampingModel",
    "DirectionalSpectrum",
    "Exposures",
    "FailureLevels",
    "FloatingCondition",
    "Floats",
    "GzCurve",
    "History",
    "HullImporter",
    "InputError",
    "InputPath",
    "Integers",
    "IrregularProblem",
    "IrregularProblems",
    "IrregularSolver",
    "LengthUnit",
    "LinePlot",
    "MapPlot",
    "Mesh",
    "MissingInputError",
    "ObservedSpectrum",
    "Oscillator",
    "Outcome",
    "RollDevice",
    "RollProblems",
    "RollResponses",
    "RollSolver",
    "Row",
    "Sailing",
    "ScatterTable",
    "Section",
    "Sections",
    "Ship",
    "Spectrum",
    "Table",
    "Trial",
    "Tuning",
    "WaveLevers",
    "Zone",
    "clause",
    "compiled",
    "decode_text",
    "hookimpl",
    "in_parallel",
    "rate_bounds_per_s",
    "read_bytes",
    "read_table",
    "read_text",
    "rectangle_lever_m",
    "zone",
]
