"""Devices that reduce roll."""

from heelwise.plugin import RollDevice, hookimpl
from heelwise_plugins.devices.u_tube import UTube


@hookimpl
def heelwise_roll_devices() -> list[type[RollDevice]]:
    return [UTube]
