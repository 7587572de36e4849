"""When waves will make a ship roll dangerously or capsize.

    case = heelwise.load_case("ship.toml")
    result = heelwise.assess(case)

Names are imported on first use, so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from heelwise._api import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            api = import_module("heelwise._api")
            if name == "__all__" or name in api.__all__:
                return getattr(api, name)
        raise AttributeError(f"module 'heelwise' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __getattr__("__all__")
