"""Advice in the words of the bridge."""

from heelwise.report.wording import PERIOD_SOURCES
from heelwise.tasks.advise.results import Advice, AdvisedCondition, WaveJudged, WayOut

DEGREE = "\N{DEGREE SIGN}"

_NARROW_KN = 1.5
_NARROW_DEG = 10


def situation_phrase(result: Advice, degree: str = DEGREE) -> str:
    course = "" if result.course_deg is None else f"course {_compass(result.course_deg)}{degree}, "
    sea = sea_phrase(result.heading_deg, degree)
    return f"{result.speed_kn:g} kn, {course}{sea}, Hs {result.hs_m:.3g} m"


def sea_phrase(heading_deg: float, degree: str = DEGREE) -> str:
    heading = round(heading_deg) % 360
    side, off_bow = ("starboard", heading) if heading < 180 else ("port", 360 - heading)
    if off_bow in (0, 180):
        return "following sea" if off_bow else "head sea"
    if off_bow == 90:
        return f"sea on the {side} beam"
    if off_bow < 90:
        return f"sea {off_bow}{degree} on the {side} bow"
    return f"sea {180 - off_bow}{degree} off the stern to {side}"


def wave_phrase(wave: WaveJudged) -> str:
    met_s = wave.encounter_period_s
    if met_s is None:
        met = "the ship keeps pace with it"
    else:
        met = f"{'overtaken' if met_s < 0 else 'met'} every {abs(met_s):.1f} s"
    ruled_out = "" if wave.judged else " (ruled out)"
    return f"{wave.period_s:.2f} s, {wave.length_m:.0f} m long, {met}{ruled_out}"


def roll_period_phrase(condition: AdvisedCondition) -> str:
    if condition.roll_period_source is None:
        return "No roll period is known."
    source = PERIOD_SOURCES[condition.roll_period_source]
    return f"Roll period {condition.roll_period_s:.1f} s ({source})."


def way_phrase(
    result: Advice, condition: AdvisedCondition, way: WayOut, degree: str = DEGREE
) -> str:
    """An order, such as "Turn 20 deg to port", and what to know before giving it."""
    steps, remarks = [], []
    if way.speed_kn != result.speed_kn:
        verb = "slow" if way.speed_kn < result.speed_kn else "speed up"
        steps.append(f"{verb} to {way.speed_kn:g} kn")
    if way.turn_deg:
        side = "starboard" if way.turn_deg > 0 else "port"
        steps.append(f"turn {abs(way.turn_deg):g}{degree} to {side}")
        if way.course_deg is not None:
            remarks.append(f"course {_compass(way.course_deg)}{degree}")
        remarks.append(sea_phrase(way.heading_deg, degree))
    if way.room is not None:
        unit, narrow = (degree, _NARROW_DEG) if way.turn_deg else (" kn", _NARROW_KN)
        clear = f"clear for {way.room:g}{unit} more" if way.room else "no further"
        remarks.append(f"NARROW: {clear}" if way.room < narrow else clear)
    if not way.speed_kn:
        remarks.append("no steerage way")
    if crossed := [zone.title for zone in condition.zones if zone.id in way.crosses]:
        remarks.append(f"passes through: {', '.join(crossed)}")
    remarks += [f"caution: {zone.title}" for zone in condition.zones if zone.id in way.cautions]
    return f"{' and '.join(steps).capitalize()} ({'; '.join(remarks)})."


def _compass(course_deg: float) -> str:
    return f"{round(course_deg) % 360:03d}"
