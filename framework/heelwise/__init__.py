"""When waves will make a ship roll dangerously or capsize.

    case = heelwise.load_case("ship.toml")
    result = heelwise.assess(case)

The stub beside this file lists the names. Each is imported on first use, so commands start at once.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
