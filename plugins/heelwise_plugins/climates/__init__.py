"""Wave climates."""

from heelwise.plugin import Climate, hookimpl
from heelwise_plugins.climates.north_atlantic import NorthAtlantic2001, NorthAtlantic2022
from heelwise_plugins.climates.scatter_table import UsersScatterTable


@hookimpl
def heelwise_climates() -> list[type[Climate]]:
    return [NorthAtlantic2001, NorthAtlantic2022, UsersScatterTable]
