"""The booklet for the bridge: A4 pages that explain the charts, then the charts."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from matplotlib.backends.backend_pdf import PdfPages

from heelwise.core.progress import tracked
from heelwise.report.drawing import UNDATED
from heelwise.report.fonts import printable, wrapped
from heelwise.report.polar.atlas import Atlas
from heelwise.report.polar.comparison import comparison_plate
from heelwise.report.polar.paper import FAINT_INK, Paper, line_height_in
from heelwise.report.polar.plates import Plate, draw_plate
from heelwise.report.polar.preface import preface_of
from heelwise.tasks.polar.results import ConditionPolar

ItemT = TypeVar("ItemT")

_A4_IN = (210 / 25.4, 297 / 25.4)
_MARGIN_IN = 0.6
_TEXT_MARGIN_IN = 0.8
_CHARTS_END_IN = 9.6
_TEXT_END_IN = 10.9
_MOST_PERIODS = 16
_SHEET_ROWS, _SHEET_COLUMNS = 4, 3


@dataclass(frozen=True)
class _Line:
    y_in: float
    text: str
    size_pt: float
    bold: bool


def booklet_of(atlas: Atlas) -> bytes:
    result = atlas.result
    sheets = [
        atlas.sheet(conditions, heights_m)
        for conditions in _batches(atlas.by_gm(), _SHEET_ROWS)
        for heights_m in _batches(atlas.heights_m(), _SHEET_COLUMNS)
        if len(result.conditions) > 1
    ]
    chapters = [list(_plates(atlas, condition)) for condition in result.conditions]
    # The preface names the page of each condition, and so depends on its own length.
    preface: list[list[_Line]] = []
    while True:
        starts = [len(preface) + len(sheets) + 1]
        for chapter in chapters[:-1]:
            starts.append(starts[-1] + len(chapter))
        allowed, preface = len(preface), _flowed(atlas, starts)
        if len(preface) <= allowed:
            preface += [[]] * (allowed - len(preface))
            break
    pages: list[Plate | list[_Line]] = [*preface, *sheets]
    pages += [plate for chapter in chapters for plate in chapter]

    stream = io.BytesIO()
    title = f"{printable(result.ship.name)}: polar charts of roll"
    with PdfPages(stream, metadata={"Title": title, **UNDATED["pdf"]}) as pdf:
        for number, page in enumerate(tracked(pages, "Drawing the booklet"), 1):
            paper = Paper(*_A4_IN)
            if isinstance(page, Plate):
                draw_plate(paper, page, atlas.dial, _MARGIN_IN, _CHARTS_END_IN)
            else:
                for line in page:
                    style = {"ha": "left", "weight": "bold" if line.bold else "normal"}
                    paper.text(_TEXT_MARGIN_IN, line.y_in, line.text, line.size_pt, **style)
            version = result.provenance.versions.get("heelwise", "")
            footer = (
                f"Heelwise {version} · case {result.provenance.case_sha256[:8]} · "
                f"page {number} of {len(pages)}"
            )
            paper.text(paper.width_in / 2, paper.height_in - 0.45, footer, 8, color=FAINT_INK)
            pdf.savefig(paper.figure)
    return stream.getvalue()


def _plates(atlas: Atlas, condition: ConditionPolar) -> Iterator[Plate]:
    if condition.error or not condition.roll_deg:
        yield atlas.failure(condition)
        return
    for hs in sorted(range(len(condition.hs_m)), key=condition.hs_m.__getitem__):
        if len(condition.tz_s) == 1:
            yield atlas.one_sea(condition, hs, 0)
            continue
        yield atlas.worst(condition, hs)
        periods = atlas.periods(condition, hs)
        for panels in _batches(periods.panels, _MOST_PERIODS):
            yield replace(periods, panels=tuple(panels), columns=min(periods.columns, 4))
    for chart in sorted(condition.simulated or (), key=lambda each: (each.hs_m, each.tz_s)):
        yield comparison_plate(atlas, condition, chart)
    if condition.exceedance:
        yield atlas.exceedance(condition)


def _flowed(atlas: Atlas, first_pages: list[int]) -> list[list[_Line]]:
    """The preface, line by line, on as many pages as it needs."""
    pages: list[list[_Line]] = [[]]
    y_in = _MARGIN_IN

    def add(text: str, size_pt: float, gap_in: float, bold: bool = False) -> None:
        nonlocal y_in
        y_in += gap_in
        for line in wrapped(text, _A4_IN[0] - 2 * _TEXT_MARGIN_IN, size_pt, bold):
            y_in += line_height_in(size_pt)
            # A heading needs room for some of its text.
            if y_in + 0.4 * bold > _TEXT_END_IN:
                pages.append([])
                y_in = _TEXT_MARGIN_IN
            pages[-1].append(_Line(y_in, line, size_pt, bold))

    add(atlas.result.ship.name, 18, 0, bold=True)
    add("Polar charts of roll: speeds and courses to avoid", 12, 0.02)
    for heading, paragraphs in preface_of(atlas.result, first_pages).items():
        if paragraphs:
            add(heading, 10.5, 0.15, bold=True)
        for paragraph in paragraphs:
            add(paragraph, 9, 0.045)
    return pages


def _batches(items: Sequence[ItemT], most: int) -> list[Sequence[ItemT]]:
    """As few as can be, and of nearly one size."""
    count = -(-len(items) // most)
    return [items[len(items) * at // count : len(items) * (at + 1) // count] for at in range(count)]
