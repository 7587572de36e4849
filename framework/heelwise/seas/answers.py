"""Checking the arrays that spectra and climates return."""

import numpy as np

from heelwise.core.provider import Provider, broken
from heelwise.core.units import Floats


def non_negative_array(
    provider: Provider, what: str, answer: object, shape: tuple[int, ...] | None = None
) -> Floats:
    """A copy of ``answer`` as finite floats, none negative, or an error naming the provider."""
    try:
        # A masked value would otherwise turn into whatever lies under its mask.
        given = np.asarray(None if np.ma.is_masked(answer) else answer)
    except (TypeError, ValueError):
        given = np.asarray(None)
    if given.dtype.kind not in "fiu":
        raise broken(provider, f"returned {what} that is not an array of real numbers")
    if shape is not None and given.shape != shape:
        raise broken(provider, f"returned {what} of shape {given.shape} where {shape} is needed")
    if not np.isfinite(given).all():
        raise broken(provider, f"returned {what} with NaN or infinity in it")
    if (given < 0).any():
        raise broken(provider, f"returned {what} with a negative value ({given.min():.3g}) in it")
    return given.astype(np.float64)


def read_only(values: Floats) -> Floats:
    """``values``, locked so that no plugin can change what others go on to use."""
    values.flags.writeable = False
    return values
