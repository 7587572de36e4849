"""The base of every result."""

from pydantic import BaseModel, ConfigDict


class Record(BaseModel):
    """An immutable result that is valid as strict JSON: it holds no NaN or infinity."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
