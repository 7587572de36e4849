"""Tables and plots that back a check. They are data: reports draw them, and JSON stores them."""

from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, BeforeValidator, Field, model_validator

from heelwise.core.records import Record


def _plain(value: Any) -> Any:
    """NumPy arrays and scalars as Python lists and numbers."""
    return value.tolist() if hasattr(value, "tolist") else value


Cell = Annotated[bool | int | float | str | None, BeforeValidator(_plain)]
Numbers = Annotated[tuple[float, ...], BeforeValidator(_plain)]


class Table(Record):
    """Columns of one length, by name. A name ends in its unit, such as ``height_m``."""

    title: str
    columns: dict[str, Annotated[tuple[Cell, ...], BeforeValidator(_plain)]]

    def __init__(self, title: str, columns: dict[str, Any]) -> None:
        BaseModel.__init__(self, title=title, columns=columns)

    @model_validator(mode="after")
    def _is_rectangular(self) -> Self:
        if len({len(column) for column in self.columns.values()}) != 1:
            raise ValueError("a table needs columns of one length")
        return self


class Curve(Record):
    """One line of a `LinePlot`. A dashed one suits a limit."""

    label: str
    x: Numbers
    y: Numbers
    dashed: bool = False

    def __init__(self, label: str, x: Any, y: Any, dashed: bool = False) -> None:
        BaseModel.__init__(self, label=label, x=x, y=y, dashed=dashed)

    @model_validator(mode="after")
    def _is_paired(self) -> Self:
        if len(self.x) != len(self.y):
            raise ValueError(f"a curve has {len(self.x)} x and {len(self.y)} y values")
        return self


class LinePlot(Record):
    """Curves on one pair of axes."""

    kind: Literal["lines"] = "lines"
    title: str
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    log_y: bool = False

    @model_validator(mode="after")
    def _fits_its_scale(self) -> Self:
        if self.log_y and any(y <= 0 for curve in self.curves for y in curve.y):
            raise ValueError("a logarithmic axis needs positive values")
        return self


class MapPlot(Record):
    """A quantity over a grid, in filled contours, with the part above ``limit`` outlined."""

    kind: Literal["map"] = "map"
    title: str
    x_label: str
    y_label: str
    z_label: str
    x: Numbers
    y: Numbers
    z: Annotated[tuple[Numbers, ...], BeforeValidator(_plain)]
    """By y, then x."""
    levels: Numbers
    """The edges of the colour bands, ascending."""
    limit: float | None = None

    @model_validator(mode="after")
    def _is_a_grid(self) -> Self:
        if len(self.z) != len(self.y) or any(len(row) != len(self.x) for row in self.z):
            raise ValueError("z needs one row for each y, and in it one value for each x")
        if min(len(self.x), len(self.y), len(self.levels)) < 2:
            raise ValueError("x, y and levels need two values or more")
        if list(self.levels) != sorted(set(self.levels)):
            raise ValueError("levels must ascend")
        return self


Plot = Annotated[LinePlot | MapPlot, Field(discriminator="kind")]
