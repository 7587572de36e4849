"""The North Atlantic of IACS Recommendation No. 34, Standard Wave Data."""

from importlib.resources import files

import numpy as np

from heelwise.plugin import Climate, ScatterTable


class NorthAtlantic2001(Climate):
    """The North Atlantic of IACS Rec.34 (2001), on which the IMO criteria were set."""

    name = "iacs-rec34-2001"

    def scatter_table(self) -> ScatterTable:
        text = files(__package__).joinpath("iacs_rec34_2001.csv").read_text(encoding="utf-8")
        header, *rows = [line.split(",") for line in text.splitlines() if not line.startswith("#")]
        cells = np.array(rows, dtype=np.float64)
        return ScatterTable(
            hs_m=cells[:, 0],
            period_s=np.array(header[1:], dtype=np.float64),
            period_kind="tz",
            occurrences=cells[:, 1:],
        )
