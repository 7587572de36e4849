"""Hydrostatics of the upright hull at a waterline."""

from pydantic import BaseModel, ConfigDict


class Upright(BaseModel):
    """The upright hull's hydrostatics at one waterline."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    draught_m: float
    trim_m: float
    volume_m3: float
    lcb_m: float
    kb_m: float
    km_m: float
    waterplane_area_m2: float
    waterplane_inertia_m4: float
    waterline_length_m: float
    block_coefficient: float
    midship_coefficient: float
