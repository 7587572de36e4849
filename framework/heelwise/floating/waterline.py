"""Where a loading condition floats in calm water, and whether it can."""

import numpy as np

from heelwise.case.schema import Condition, Ship
from heelwise.core.errors import ComputationError, InputError, MissingInputError
from heelwise.floating.buoyancy import Buoyancy, Load, Waves
from heelwise.floating.rim import lid_of, missing_topsides
from heelwise.floating.upright import Upright, upright_at

_GM_ITERATIONS = 4
"""With GM given, KG follows from the trim, which depends only weakly on KG."""
_STATED_VOLUME, _STATED_LCG = 1e-3, 5e-4
"""Rounding, as shares of the volume and of the length."""


def float_upright(buoyancy: Buoyancy, ship: Ship, condition: Condition) -> Upright:
    """The condition's hydrostatics, or an `InputError` if the hull cannot float so."""
    if condition.draught_m is not None:
        given = f"draught_m = {condition.draught_m:g}"
        if condition.trim_m:
            given += f" with trim_m = {condition.trim_m:g}"
        return _afloat_at(buoyancy, ship, condition.draught_m, condition.trim_m or 0.0, given)
    assert condition.displacement_t is not None
    assert condition.lcg_m is not None
    if brimful := _brimful(buoyancy, ship, condition.displacement_t, condition.lcg_m):
        return brimful
    return _carrying(buoyancy, ship, condition, condition.displacement_t, condition.lcg_m)


def corrected_kg_m(condition: Condition, km_m: float) -> float:
    """The height of G, raised by the free-surface correction."""
    if condition.kg_m is not None:
        return condition.kg_m + condition.free_surface_m
    assert condition.gm_m is not None
    return km_m - condition.gm_m


def _afloat_at(
    buoyancy: Buoyancy, ship: Ship, draught_m: float, trim_m: float, given: str
) -> Upright:
    remedy = "Correct the condition, or the ship's depth and hull"
    if draught_m >= ship.depth_m:
        raise InputError(
            f"{given} puts the waterline at {draught_m:.2f} m amidships, at or above the deck "
            f"(depth_m = {ship.depth_m:g})",
            f"{remedy}. depth_m is the ship's own, even if the hull file ends at the waterline",
        )
    deepest_m, top_m = draught_m + abs(trim_m) / 2, buoyancy.hull.edges_m[:, 1].max()
    if deepest_m >= top_m and not buoyancy.hull.lacks_topsides:
        raise InputError(
            f"{given} gives a greatest draught of {deepest_m:.2f} m, at or above the top of the "
            f"hull ({top_m:.2f} m)",
            remedy,
        )
    try:
        upright = upright_at(buoyancy.hull, ship, draught_m, trim_m)
    except ComputationError:
        raise InputError(f"{given} leaves the baseline clear of the water", remedy) from None
    if upright.waterline_length_m == 0:
        raise InputError(f"{given} leaves the hull no waterplane", remedy)
    return upright


def _brimful(buoyancy: Buoyancy, ship: Ship, displacement_t: float, lcg_m: float) -> Upright | None:
    """The waterline at the very top of a hull without topsides, where no balance can settle."""
    if not buoyancy.hull.lacks_topsides:
        return None
    try:
        upright = upright_at(buoyancy.hull, ship, lid_of(buoyancy.hull).top_m, 0.0)
    except MissingInputError:  # the top is not level
        return None
    share = 1000 * displacement_t / (ship.water_density_kg_m3 * upright.volume_m3)
    fits = abs(share - 1) < _STATED_VOLUME and abs(lcg_m - upright.lcb_m) < _STATED_LCG * ship.lpp_m
    return upright if fits else None


def _carrying(
    buoyancy: Buoyancy, ship: Ship, condition: Condition, displacement_t: float, lcg_m: float
) -> Upright:
    hull, tonnes_a_m3 = buoyancy.hull, ship.water_density_kg_m3 / 1000
    volume_m3 = displacement_t / tonnes_a_m3
    deck_m, capacity_m3 = buoyancy.immersed_to_deck(ship.depth_m)
    if volume_m3 >= capacity_m3 and hull.lacks_topsides:
        floated = f"{capacity_m3 * tonnes_a_m3:.6g} t of displacement_t = {displacement_t:g}"
        raise missing_topsides(hull, f"up to there it floats only {floated}")
    if volume_m3 >= capacity_m3:
        raise InputError(
            f"the hull cannot float displacement_t = {displacement_t:g}: immersed to the deck it "
            f"displaces {capacity_m3 * tonnes_a_m3:.6g} t",
            "Give the displacement in tonnes, and check the hull's scale",
        )
    given = f"displacement_t = {displacement_t:g} with lcg_m = {lcg_m:g}"
    draught_m, trim_m = deck_m * volume_m3 / capacity_m3, 0.0
    km_m = ship.breadth_m / 2
    for _ in range(1 if condition.gm_m is None else _GM_ITERATIONS):
        load = Load(volume_m3, lcg_m, corrected_kg_m(condition, km_m), draught_m, trim_m)
        try:
            found = buoyancy.balance(load, np.zeros(1), Waves.of(0.0, ship.lpp_m, 0.0))
        except ComputationError:
            raise InputError(
                f"no trim floats {given} and KG {load.kg_m:.4g} m",
                "Give KG in metres, and measure lcg_m forward from the aft perpendicular",
            ) from None
        draught_m, trim_m = found.level_m.item(), -found.slope.item() * ship.lpp_m
        upright = _afloat_at(buoyancy, ship, draught_m, trim_m, given)
        km_m = upright.km_m
    # The tables are interpolated; one exact step makes the displacement the stated one.
    draught_m += (volume_m3 - upright.volume_m3) / upright.waterplane_area_m2
    return upright_at(hull, ship, draught_m, trim_m)
