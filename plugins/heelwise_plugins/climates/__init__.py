"""Wave climates."""

from heelwise.plugin import Climate, hookimpl
from heelwise_plugins.climates.north_atlantic import NorthAtlantic2001


@hookimpl
def heelwise_climates() -> list[type[Climate]]:
    return [NorthAtlantic2001]
