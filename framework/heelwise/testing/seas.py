"""The conformance checks of spectra and climates."""

import numpy as np

from heelwise.seas.climate import Climate
from heelwise.seas.observed import ObservedSpectrum
from heelwise.seas.observed_sea import ObservedSea
from heelwise.seas.sea_state import SeaState
from heelwise.seas.seaway import Seaway
from heelwise.seas.spectrum import Spectrum
from heelwise.tasks.study import Study
from heelwise.testing.examining import admitted, examining, require, require_repeatable
from heelwise.testing.ships import box_barge

# The corners and the middle of an ocean's scatter table, as (Hs, Tz).
_SEAS = ((0.5, 3.5), (0.5, 18.5), (4.0, 8.5), (16.5, 12.5))
_FREQUENCY_RAD_S = np.geomspace(0.01, 50, 120)
_HIGHEST_HS_M = 25.0
_PERIODS_S = (0.5, 35.0)
_STEEPEST_MEAN = 0.1
"""Of Hs over 1.56 Tz^2. Single waves break at 0.14, and real seas average under 0.05."""


def check_spectrum(spectrum: Spectrum | type[Spectrum]) -> None:
    """Its area is Hs^2/16, its period is the Tz asked for, and its directions add up to it.

    An `ObservedSpectrum` must instead give a sound grid, of a height and period that seas have.
    """
    spectrum, _ = admitted(spectrum, Spectrum, "heelwise_spectra")
    if isinstance(spectrum, ObservedSpectrum):
        _check_observed(spectrum)
        return
    for hs_m, tz_s in _SEAS:
        with examining(spectrum, f"at Hs {hs_m:g} m and Tz {tz_s:g} s"):
            sea = SeaState(spectrum, hs_m, tz_s)
            sea.directional_density(_FREQUENCY_RAD_S)
            whole, again = sea.density(_FREQUENCY_RAD_S), sea.density(_FREQUENCY_RAD_S)
            part = sea.density(_FREQUENCY_RAD_S[70:50:-3])
        require_repeatable(spectrum, np.array_equal(whole, again))
        require(
            spectrum,
            np.allclose(part, whole[70:50:-3], rtol=1e-6, atol=1e-12 * whole.max()),
            "gives a density that depends on which other frequencies are asked for. Scale it by a "
            "closed form or on a grid of its own, and assume no order",
        )


def check_climate(climate: Climate | type[Climate]) -> None:
    """Its table is well formed and repeatable, and holds seas that can exist."""
    climate, _ = admitted(climate, Climate, "heelwise_climates")
    spectrum = Study(box_barge()).spectrum
    with examining(climate, "to give its sea states"):
        seaway = Seaway(spectrum, climate)
        states, again = seaway.sea_states, Seaway(spectrum, climate).sea_states
        seaway.warnings  # noqa: B018  (asks for its cautions)
    names = ("hs_m", "tz_s", "weight")
    require_repeatable(
        climate, all(np.array_equal(getattr(states, n), getattr(again, n)) for n in names)
    )
    _require_real_seas(climate, states.hs_m.max(), states.tz_s.min(), states.tz_s.max())
    steepness = float(states.weight @ (states.hs_m / (1.56 * states.tz_s**2)))
    require(
        climate,
        steepness < _STEEPEST_MEAN,
        f"has seas with a mean steepness of {steepness:.2f}, which would break. Check that hs_m "
        "and period_s are not swapped, and that occurrences has a row for each Hs",
    )


def _check_observed(spectrum: ObservedSpectrum) -> None:
    with examining(spectrum, "to give its sea"):
        first, second = spectrum.observe(), spectrum.observe()
        sea = ObservedSea(first)
        tz_s = sea.period_s("tz")
    require_repeatable(spectrum, np.array_equal(first.density, second.density))
    require(
        spectrum,
        np.ptp(first.from_rad) <= 2 * np.pi + 1e-6,
        "has directions that go round more than once. Give from_rad in radians",
    )
    _require_real_seas(spectrum, sea.hs_m, tz_s, tz_s)


def _require_real_seas(
    provider: Climate | Spectrum, hs_m: float, shortest_s: float, longest_s: float
) -> None:
    require(
        provider,
        hs_m <= _HIGHEST_HS_M and _PERIODS_S[0] <= shortest_s and longest_s <= _PERIODS_S[1],
        f"has Hs up to {hs_m:.3g} m and Tz from {shortest_s:.3g} to {longest_s:.3g} s, which no "
        "sea has. Use metres, seconds and rad/s",
    )
