"""What the table and the picture of righting levers both say."""

from heelwise.tasks.gz import GzCurves


def wave_phrase(result: GzCurves) -> str:
    if not result.wave_height_m:
        return "calm water"
    crest_m = result.crest_m
    side = "forward" if crest_m > 0 else "aft"
    place = f"{abs(crest_m):g} m {side} of amidships" if crest_m else "amidships"
    return f"a wave {result.wave_height_m:g} m by {result.wave_length_m:g} m, crest {place}"
