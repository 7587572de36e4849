"""What the table and the pictures of response curves both say."""

from heelwise.tasks.response import ResponseCurves


def situation_phrase(result: ResponseCurves) -> str:
    excited = any(solver.options["direct_excitation"] for solver in result.solvers)
    return (
        f"a wave {result.wave_height_m:g} m by {result.ship.lpp_m:g} m, at {result.speed_kn:g} kn, "
        f"heading {result.heading_deg:g} deg, {'with' if excited else 'without'} direct excitation"
    )
