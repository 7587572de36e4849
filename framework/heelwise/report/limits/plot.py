"""GM and KG against draught: the allowed region, each criterion's boundary, and the conditions."""

from collections.abc import Callable, Iterator, Sequence
from itertools import cycle, pairwise, product
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from heelwise.report.drawing import COLOURS, titled_figure
from heelwise.report.fonts import printable, wrapped
from heelwise.report.limits.wording import UNKNOWN_WORDS, cautions, notes
from heelwise.tasks.limits.results import Band, DraughtLimits, Limits

Range = tuple[float, float]
"""Of GM, in metres."""
Style = dict[str, Any]

_WIDTH_IN, _PANELS_IN, _LINE_IN, _NOTE_PT = 10.5, 6.2, 0.17, 8.5
_LINE_COLOURS = (*COLOURS[:5], COLOURS[6])
"""Sky blue would be lost in the fill."""
_ALLOWED: Style = {"facecolor": "#CDE7F5", "linewidth": 0}
_COMPUTED: Style = {"color": "#8FC4E3", "linewidth": 4, "solid_capstyle": "butt", "zorder": 1.6}
_UNKNOWN: Style = {"facecolor": "none", "edgecolor": "0.45", "linewidth": 0}
_HATCHES = {"not-assessed": "///", "error": "xxx"}
_SCAN_END: Style = {"color": "0.4", "linestyle": ":", "linewidth": 1}
_OWN: Style = {"color": "black", "linestyle": "", "zorder": 5}
_OWN_MARKS: dict[bool, Style] = {
    True: {"marker": "*", "markersize": 13, "markerfacecolor": "white"},
    False: {"marker": "X", "markersize": 10, "markeredgecolor": "white"},
}


def draw_limits(result: Limits) -> Figure:
    """Call it inside `house_style`."""
    warned, noted = (
        [line for text in texts for line in wrapped(text, _WIDTH_IN - 0.4, _NOTE_PT, bold)]
        for texts, bold in ((cautions(result), True), (notes(result), False))
    )
    heights_in = [_LINE_IN * len(warned) + 0.01, _PANELS_IN, _LINE_IN * len(noted) + 0.1]
    title = printable(f"{result.ship.name}: allowed GM and KG")
    figure = titled_figure(title, (_WIDTH_IN, sum(heights_in) + 0.4))
    rows = figure.add_gridspec(3, 1, height_ratios=heights_in)
    head, body, foot = (figure.add_subfigure(rows[row]) for row in range(3))
    head.text(0.02, 1, "\n".join(warned), va="top", size=_NOTE_PT, weight="bold", color="#A04000")
    foot.text(0.02, 1, "\n".join(noted), va="top", size=_NOTE_PT, color="0.25")
    styles = {
        name: {"color": colour, "marker": marker, "markersize": 4.5, "linewidth": 1.5}
        for name, colour, marker in zip(result.criteria, cycle(_LINE_COLOURS), cycle("osD^v<>"))
    }
    for axes, as_kg in zip(body.subplots(1, 2), (False, True), strict=True):
        _Panel(axes, result, as_kg).draw(styles)
    key = dict(_key(result, styles))
    body.legend(key.values(), key.keys(), loc="outside lower center", ncols=3, fontsize=9)
    return figure


class _Panel:
    def __init__(self, axes: Axes, result: Limits, as_kg: bool) -> None:
        self._axes, self._result, self._as_kg = axes, result, as_kg
        self._draughts = result.draughts

    def draw(self, styles: dict[str, Style]) -> None:
        axes = self._axes
        self._fill(_allowed, _ALLOWED)
        for draught in self._draughts:
            for span in _allowed(draught):
                self._line([(draught, each) for each in span], _COMPUTED)
        for index, style in enumerate(styles.values()):
            for status, hatch in _HATCHES.items():
                self._fill(_unknown(index, status), {**_UNKNOWN, "hatch": hatch})
            self._boundary(index, style)
        for end in (0, -1):
            self._line([(each, each.scanned_gm_m[end]) for each in self._draughts], _SCAN_END)
        self._conditions()
        axes.set_xlabel("Draught amidships (m)")
        axes.set_ylabel("KG, solid (m)" if self._as_kg else "GM, corrected (m)")
        if not any(each.bands for each in self._draughts):
            axes.set_title("Nothing in the scan is allowed")
        axes.grid(True)
        axes.set_axisbelow(True)

    def _xy(self, points: Sequence[tuple[DraughtLimits, float]]) -> tuple[list[float], list[float]]:
        heights_m = [at.kg_m(gm_m) if self._as_kg else gm_m for at, gm_m in points]
        return [at.draught_m for at, _ in points], heights_m

    def _line(self, points: Sequence[tuple[DraughtLimits, float]], style: Style) -> None:
        self._axes.plot(*self._xy(points), **style)

    def _fill(self, ranges: Callable[[DraughtLimits], list[Range]], style: Style) -> None:
        for left, right in pairwise(self._draughts):
            for here, there in joined(ranges(left), ranges(right)):
                corners = [(left, here[0]), (left, here[1]), (right, there[1]), (right, there[0])]
                self._axes.fill(*self._xy(corners), **style)
        if len(self._draughts) == 1:
            for span in ranges(only := self._draughts[0]):
                _, (low, high) = self._xy([(only, each) for each in span])
                sides_m = [0.99 * only.draught_m, 1.01 * only.draught_m]
                self._axes.fill_between(sides_m, low, high, **style)

    def _boundary(self, index: int, style: Style) -> None:
        by_draught = [(each, _ranges(each.criteria[index].bands)) for each in self._draughts]
        limits = [
            (at, edge.gm_m)
            for at in self._draughts
            for band in at.criteria[index].bands
            for edge in (band.least_gm, band.greatest_gm)
            if not edge.open
        ]
        self._line(limits, {**style, "linestyle": ""})
        for (left, these), (right, those) in pairwise(by_draught):
            for (this, that), side in product(joined(these, those), (0, 1)):
                ends = [(left, this[side]), (right, that[side])]
                if all(end in limits for end in ends):
                    self._line(ends, {**style, "marker": ""})

    def _conditions(self) -> None:
        middle_m = (self._draughts[0].draught_m + self._draughts[-1].draught_m) / 2
        for condition in self._result.conditions:
            at = condition.hydrostatics
            place = (at.draught_m, at.kg_m if self._as_kg else at.gm_m)
            self._axes.plot(*place, **_OWN, **_OWN_MARKS[condition.allowed])
            leftward = at.draught_m > middle_m
            self._axes.annotate(
                "\n".join(wrapped(condition.name, 1.6, _NOTE_PT)[:2]),
                place,
                (-7 if leftward else 7, -5),
                textcoords="offset points",
                ha="right" if leftward else "left",
                va="top",
                size=_NOTE_PT,
                bbox={"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1},
                zorder=6,
            )


def joined(these: Sequence[Range], those: Sequence[Range]) -> list[tuple[Range, Range]]:
    """How to fill between two draughts.

    Bands that overlap each other most are joined. Any other overlap is filled only as far as both
    draughts hold it.
    """
    common = {(a, b): (max(a[0], b[0]), min(a[1], b[1])) for a, b in product(these, those)}
    widths = {pair: high - low for pair, (low, high) in common.items() if low <= high}
    filled = []
    for pair in widths:
        rivals = [other for other in widths if other[0] == pair[0] or other[1] == pair[1]]
        widest = max(rivals, key=widths.__getitem__) == pair
        filled.append(pair if widest else (common[pair], common[pair]))
    return filled


def _ranges(bands: Sequence[Band]) -> list[Range]:
    return [(band.least_gm.gm_m, band.greatest_gm.gm_m) for band in bands]


def _allowed(draught: DraughtLimits) -> list[Range]:
    return _ranges(draught.bands)


def _unknown(index: int, status: str) -> Callable[[DraughtLimits], list[Range]]:
    return lambda draught: [
        (each.least_gm_m, each.greatest_gm_m)
        for each in draught.criteria[index].unknown
        if each.status == status
    ]


def _key(result: Limits, styles: dict[str, Style]) -> Iterator[tuple[str, Artist]]:
    yield "Allowed (computed on the bars)", Patch(**_ALLOWED)
    for index, (name, style) in enumerate(styles.items()):
        own = [each.criteria[index] for each in result.draughts]
        edges = [edge for at in own for band in at.bands for _, edge in band]
        if barred := sum(not at.bands for at in own):
            name += f" (allows nothing at {barred} of {len(own)} draughts)"
        elif all(status == "not-applicable" for at in own for status in at.scan):
            name += " (does not apply)"
        elif all(edge.open for edge in edges):
            name += " (sets no limit)"
        yield printable(name), Line2D([], [], **style)
    for at in result.draughts:
        for status in (each.status for criterion in at.criteria for each in criterion.unknown):
            label = f"{UNKNOWN_WORDS[status].capitalize()}, so not allowed"
            yield label, Patch(**_UNKNOWN, hatch=_HATCHES[status])
    yield "End of the scan: not a limit", Line2D([], [], **_SCAN_END)
    for allowed in sorted({each.allowed for each in result.conditions}):
        label = f"Loading condition, {'allowed' if allowed else 'not allowed'}"
        yield label, Line2D([], [], **_OWN, **_OWN_MARKS[allowed])
