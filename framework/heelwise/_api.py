"""The names that the package exports. Each must keep working in every later release."""

from heelwise.case.loading import load_case
from heelwise.case.schema import BilgeKeels, Case, Condition, HullFile, Models, Ship
from heelwise.core.errors import ComputationError, HeelwiseError, InputError, PluginError
from heelwise.examples.catalogue import write_example
from heelwise.report.files import write_result
from heelwise.tasks.advise import advise
from heelwise.tasks.advise_results import Advice
from heelwise.tasks.assess import Assessment, assess
from heelwise.tasks.bridge import bridge
from heelwise.tasks.gz import GzCurves, gz
from heelwise.tasks.listing import list_plugins
from heelwise.tasks.polar import PolarCharts, polar
from heelwise.tasks.polar_results import Polar
from heelwise.tasks.response import response_curves
from heelwise.tasks.roll_period import roll_decay, roll_period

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
    "gz",
    "list_plugins",
    "load_case",
    "polar",
    "response_curves",
    "roll_decay",
    "roll_period",
    "write_example",
    "write_result",
]
