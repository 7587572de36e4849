"""Roll damping fitted to a roll-decay record."""

from typing import Annotated, Literal

from pydantic import Field, PositiveFloat, PositiveInt

from heelwise.plugin import Damping, DampingModel, FloatingCondition, InputPath


class DecayTest(DampingModel):
    """Coefficients fitted to a roll-decay record of the ship or a model, used at every speed."""

    name = "decay-test"

    file: InputPath
    model_scale: Annotated[float, Field(ge=1, le=1000)] = 1.0
    """The ship's length over the model's."""
    terms: Annotated[tuple[Literal["linear", "quadratic", "cubic"], ...], Field(min_length=1)] = (
        "linear",
        "quadratic",
    )
    time_column: PositiveInt | str | None = None
    roll_column: PositiveInt | str | None = None
    sample_rate_hz: PositiveFloat | None = None
    angle_unit: Literal["deg", "rad"] | None = None

    def damping(self, floating: FloatingCondition, speed_m_s: float) -> Damping:
        return Damping.from_decay_record(self.file, floating, **self.model_dump(exclude={"file"}))
