"""Roll damping models."""

from heelwise.plugin import DampingModel, hookimpl
from heelwise_plugins.damping.coefficients import Coefficients
from heelwise_plugins.damping.decay import DecayTest
from heelwise_plugins.damping.ikeda import SimplifiedIkeda


@hookimpl
def heelwise_damping_models() -> list[type[DampingModel]]:
    return [Coefficients, DecayTest, SimplifiedIkeda]
