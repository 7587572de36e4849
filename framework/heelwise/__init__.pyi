# The names that the package exports. Each must keep working in every later release.

from .case.loading import load_case
from .case.schema import BilgeKeels, Case, Condition, HullFile, Models, Ship
from .core.errors import ComputationError, HeelwiseError, InputError, PluginError
from .examples.catalogue import write_example
from .report.files import write_result
from .tasks.advise import advise
from .tasks.advise_results import Advice
from .tasks.assess import Assessment, assess
from .tasks.bridge import bridge
from .tasks.freeboard import freeboard
from .tasks.gz import GzCurves, gz
from .tasks.hull import inspect_hull
from .tasks.init import propose_case
from .tasks.limits import limits
from .tasks.listing import list_plugins
from .tasks.polar import PolarCharts, polar
from .tasks.polar_results import Polar
from .tasks.response import response_curves
from .tasks.roll_period import roll_decay, roll_period
from .tasks.simulate import simulate
from .tasks.stored import load_result
from .tasks.sweep import sweep
from .tasks.tank import tune_tank

__all__ = [
    "Advice",
    "Assessment",
    "BilgeKeels",
    "Case",
    "ComputationError",
    "Condition",
    "GzCurves",
    "HeelwiseError",
    "HullFile",
    "InputError",
    "Models",
    "PluginError",
    "Polar",
    "PolarCharts",
    "Ship",
    "advise",
    "assess",
    "bridge",
    "freeboard",
    "gz",
    "inspect_hull",
    "limits",
    "list_plugins",
    "load_case",
    "load_result",
    "polar",
    "propose_case",
    "response_curves",
    "roll_decay",
    "roll_period",
    "simulate",
    "sweep",
    "tune_tank",
    "write_example",
    "write_result",
]
