"""What the table, the plot and the spreadsheet of limits all say."""

from itertools import groupby

from heelwise.report.wording import changed_thresholds
from heelwise.tasks.limits.results import DraughtLimits, Edge, Limits, Unknown

UNKNOWN_WORDS: dict[Unknown, str] = {"not-assessed": "not assessed", "error": "not computed"}


def cautions(result: Limits) -> list[str]:
    """What the reader must know before using the figures."""
    left_out = [
        f"LEFT OUT: {each.id} could be assessed nowhere, so these limits do not cover it. "
        + each.reason
        for each in result.left_out
    ]
    alike: dict[tuple[Unknown, str], list[str]] = {}
    for each in result.unanswered:
        alike.setdefault((each.status, each.reason), []).append(f"{each.check} ({each.points})")
    unanswered = [
        f"{UNKNOWN_WORDS[status].upper()} at some points, and never counted as a pass: "
        f"{', '.join(checks)}. {reason}"
        for (status, reason), checks in alike.items()
    ]
    changed = [f"Changed option, {each}." for each in changed_thresholds(result)]
    return [*left_out, *unanswered, *changed]


def notes(result: Limits) -> list[str]:
    """How to read the figures."""
    trim = f"Trim {abs(result.trim_m):.2f} m by the {'stern' if result.trim_m > 0 else 'head'}"
    return [
        f"{trim if round(result.trim_m, 2) else 'Even keel'}. GM is corrected for free surfaces. "
        f"KG is solid, and holds with {_free_surfaces(result)}.",
        f"Edges are found to {result.resolution_m:g} m, on the safe side. An open edge is the end "
        "of the scan, not a limit. A band or a gap narrower than the scan's step can be missed.",
    ]


def _free_surfaces(result: Limits) -> str:
    by_surface = groupby(result.draughts, lambda each: each.free_surface_m)
    (first_m, _), *later = [(metres, next(run).draught_m) for metres, run in by_surface]
    if not (first_m or later):
        return "no free surface"
    steps = "".join(f", then {metres:g} m from draught {at_m:.2f} m" for metres, at_m in later)
    return f"a free-surface correction of {first_m:g} m{steps}"


def set_by(edge: Edge) -> str:
    if edge.open:
        return "open: end of scan"
    if edge.beyond == "not-assessed" or edge.beyond == "error":
        return f"{edge.check} ({UNKNOWN_WORDS[edge.beyond]} beyond)"
    return str(edge.check)


def why_nothing(draught: DraughtLimits) -> str:
    """For a draught with no band."""
    barring = [
        f"{each.id} ({', '.join(dict.fromkeys(each.scan))})"
        for each in draught.criteria
        if not each.bands
    ]
    if barring:
        return f"no GM in the scan satisfies {', '.join(barring)}"
    limiting = [
        each.id
        for each in draught.criteria
        if not (each.bands[0].least_gm.open and each.bands[0].greatest_gm.open)
    ]
    return f"the ranges of {', '.join(limiting)} have nothing in common"
