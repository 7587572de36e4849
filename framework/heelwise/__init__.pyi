# The names that the package exports. Each must keep working in every later release.

from .case.loading import load_case
from .case.schema import BilgeKeels, Case, Condition, HullFile, Models, Ship
from .core.errors import ComputationError, HeelwiseError, InputError, PluginError
from .examples.catalogue import write_example
from .report.files import write_result
from .tasks.advise.task import advise
from .tasks.assess import Assessment, assess
from .tasks.bridge.task import bridge
from .tasks.freeboard import freeboard
from .tasks.gz import gz
from .tasks.hull.task import inspect_hull
from .tasks.init.task import propose_case
from .tasks.limits.task import limits
from .tasks.listing import list_plugins
from .tasks.new_plugin.task import write_plugin
from .tasks.polar.charts import PolarCharts
from .tasks.polar.task import polar
from .tasks.response import response_curves
from .tasks.roll_period.task import roll_decay, roll_period
from .tasks.schema import case_schema
from .tasks.simulate.task import simulate
from .tasks.stored import load_result
from .tasks.sweep.task import sweep
from .tasks.tank.task import tune_tank

__all__ = [
    "Assessment",
    "BilgeKeels",
    "Case",
    "ComputationError",
    "Condition",
    "HeelwiseError",
    "HullFile",
    "InputError",
    "Models",
    "PluginError",
    "PolarCharts",
    "Ship",
    "advise",
    "assess",
    "bridge",
    "case_schema",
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
    "write_plugin",
    "write_result",
]
