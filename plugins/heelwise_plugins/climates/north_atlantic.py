"""The North Atlantic of IACS Recommendation No. 34, Standard Wave Data."""

from importlib.resources import files
from typing import Literal

import numpy as np

from heelwise.plugin import Climate, ScatterTable, Spectrum

REV2_GAMMA = 1.5
REV2_SPREADING_POWER = 3


class NorthAtlantic2001(Climate):
    """The North Atlantic of IACS Rec.34 (2001), on which the IMO criteria were set."""

    name = "iacs-rec34-2001"

    def scatter_table(self) -> ScatterTable:
        return _packaged_table("iacs_rec34_2001.csv", "tz")


class NorthAtlantic2022(Climate):
    """The North Atlantic of IACS Rec.34 Rev.2 (2022), by energy period."""

    name = "iacs-rec34-2022"

    def scatter_table(self) -> ScatterTable:
        return _packaged_table("iacs_rec34_2022.csv", "te")

    def cautions(self, spectrum: Spectrum) -> tuple[str, ...]:
        gamma = getattr(spectrum, "gamma", None)
        used = spectrum.name, gamma, spectrum.spreading_power
        if used == ("jonswap", REV2_GAMMA, REV2_SPREADING_POWER):
            return ()
        with_gamma = "" if gamma is None else f", gamma {gamma},"
        return (
            f"The climate '{self.name}' goes with JONSWAP, gamma {REV2_GAMMA} and "
            f"cos^{REV2_SPREADING_POWER} spreading, but is used with '{spectrum.name}'{with_gamma} "
            f"and cos^{spectrum.spreading_power:g}. To follow it, set spectrum = {{ name = "
            f'"jonswap", gamma = {REV2_GAMMA}, spreading_power = {REV2_SPREADING_POWER} }}.',
        )


def _packaged_table(file: str, period_kind: Literal["tz", "te"]) -> ScatterTable:
    text = files(__package__).joinpath(file).read_text(encoding="utf-8")
    header, *rows = [line.split(",") for line in text.splitlines() if not line.startswith("#")]
    cells = np.array(rows, dtype=np.float64)
    return ScatterTable(
        hs_m=cells[:, 0],
        period_s=np.array(header[1:], dtype=np.float64),
        period_kind=period_kind,
        occurrences=cells[:, 1:],
    )
