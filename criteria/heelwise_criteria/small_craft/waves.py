"""The wave against which a craft keeps her reserve."""

from dataclasses import dataclass, field

from heelwise.plugin import Table


@dataclass(frozen=True)
class DesignWave:
    """A steepness, and how it was found."""

    steepness: float
    source: str
    """A noun phrase, such as "the present rule"."""
    values: dict[str, float | str] = field(default_factory=dict)
    tables: tuple[Table, ...] = ()
    warnings: tuple[str, ...] = ()
