"""The tables behind the bridge page."""

import base64
import zlib
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from heelwise.core.records import Record
from heelwise.floating.period import PeriodSource
from heelwise.tasks.results import CaseResult

CLEAR, INSIDE, UNKNOWN = 0, 1, 2
"""The states of a hazard."""
NONE = 255
"""In place of a way out that does not exist, or a roll that has no number."""


class PackedTable(Record):
    """Bytes by Hs, wave period, speed and heading, compressed. The last axis runs fastest."""

    shape: tuple[int, ...]
    zlib_base64: str

    @classmethod
    def of(cls, values: ArrayLike) -> "PackedTable":
        table = np.asarray(values, dtype=np.uint8)
        packed = base64.b64encode(zlib.compress(table.tobytes()))
        return cls(shape=table.shape, zlib_base64=packed.decode())

    def unpacked(self) -> NDArray[np.uint8]:
        content = zlib.decompress(base64.b64decode(self.zlib_base64))
        return np.frombuffer(content, dtype=np.uint8).reshape(self.shape)


class Hazard(Record):
    """A zone, or roll above the limit."""

    id: str
    title: str
    caution: bool
    """A caution is shown, but a way out need not leave it."""
    state: PackedTable
    """0 outside, 1 inside, 2 not computed."""


class WayOutTable(Record):
    """One kind of way out of each cell, as indices of speed and heading. 255 if there is none."""

    speed_index: PackedTable
    heading_index: PackedTable


class BridgeCondition(Record):
    """All that the page shows of one loading condition."""

    name: str
    draught_m: float | None
    gm_m: float | None
    roll_period_s: float | None
    roll_period_source: PeriodSource | None
    warnings: tuple[str, ...]
    errors: tuple[str, ...]
    """Why a calculation failed. Each is among the warnings too."""
    roll_deg: PackedTable | None
    """Rounded up to whole degrees. 255 in a sea with no number, and None without a hull."""
    hazards: tuple[Hazard, ...]
    ways_out: tuple[WayOutTable, ...]


class Bridge(CaseResult):
    """The result of `bridge`."""

    kind: Literal["bridge"] = "bridge"
    direct_excitation: bool
    hs_m: tuple[float, ...]
    wave_period_s: tuple[float, ...]
    speed_kn: tuple[float, ...]
    heading_deg: tuple[float, ...]
    """Angles of encounter: 0 is a head sea, and 90 is from starboard."""
    conditions: tuple[BridgeCondition, ...]
