"""Wave spectra."""

from heelwise.plugin import Spectrum, hookimpl
from heelwise_plugins.spectra.bretschneider import Bretschneider
from heelwise_plugins.spectra.jonswap import Jonswap
from heelwise_plugins.spectra.pierson_moskowitz import PiersonMoskowitz


@hookimpl
def heelwise_spectra() -> list[type[Spectrum]]:
    return [Bretschneider, Jonswap, PiersonMoskowitz]
