"""Wave spectra."""

from heelwise.plugin import Spectrum, hookimpl
from heelwise_plugins.spectra.bretschneider import Bretschneider
from heelwise_plugins.spectra.jonswap import Jonswap
from heelwise_plugins.spectra.measured import Measured
from heelwise_plugins.spectra.pierson_moskowitz import PiersonMoskowitz
from heelwise_plugins.spectra.tabulated import Tabulated, TabulatedDirectional
from heelwise_plugins.spectra.wind_sea_and_swell import WindSeaAndSwell


@hookimpl
def heelwise_spectra() -> list[type[Spectrum]]:
    return [
        Bretschneider,
        Jonswap,
        PiersonMoskowitz,
        Tabulated,
        Measured,
        TabulatedDirectional,
        WindSeaAndSwell,
    ]
