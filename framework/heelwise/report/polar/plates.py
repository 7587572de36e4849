"""A plate is a heading, one or more charts and their key. It is drawn as a picture or a page."""

import math
from dataclasses import dataclass

from heelwise.report.polar.disc import Dial, Disc, draw_disc
from heelwise.report.polar.paper import ALARM, FAINT_INK, Paper
from heelwise.report.polar.scales import KEY_HEIGHT_IN, ROLL, draw_key

_PICTURE_MARGIN_IN = 0.25
_NARROWEST_PICTURE_IN = 6.0
_PICTURE_PANEL_IN = 2.3
_LARGEST_PANEL_IN = 6.4
_CAPTION_IN = 0.36


@dataclass(frozen=True)
class Panel:
    disc: Disc | None
    """None if it could not be computed."""
    caption: str = ""
    remark: str = ""


@dataclass(frozen=True)
class Plate:
    heading: str
    particulars: str
    title: str
    panels: tuple[Panel, ...]
    notes: tuple[str, ...]
    columns: int = 1
    alarm: str = ""


def picture_of(plate: Plate, dial: Dial) -> Paper:
    width_in = plate.columns * _PICTURE_PANEL_IN + 2 * _PICTURE_MARGIN_IN
    paper = Paper(max(width_in, _NARROWEST_PICTURE_IN), 1)
    widest_in = 5.0 if len(plate.panels) == 1 else 2.75
    end_in = draw_plate(paper, plate, dial, _PICTURE_MARGIN_IN, math.inf, widest_in)
    paper.cut_at(math.ceil((end_in + _PICTURE_MARGIN_IN) * 10) / 10)
    return paper


def draw_plate(
    paper: Paper,
    plate: Plate,
    dial: Dial,
    margin_in: float,
    charts_end_in: float,
    widest_in: float = _LARGEST_PANEL_IN,
) -> float:
    """Draw from the top of the paper, and return where the plate ends."""
    middle_in, room_in = paper.width_in / 2, paper.width_in - 2 * margin_in
    y_in = paper.paragraph(middle_in, margin_in, room_in, plate.heading, 12, 3, weight="bold")
    y_in = paper.paragraph(middle_in, y_in, room_in, plate.particulars, 9, 2, color=FAINT_INK)
    y_in = paper.paragraph(middle_in, y_in + 0.06, room_in, plate.title, 10.5, 4)
    y_in = paper.paragraph(middle_in, y_in, room_in, plate.alarm, 9, 8, color=ALARM) + 0.08

    rows = math.ceil(len(plate.panels) / plate.columns)
    caption_in = _CAPTION_IN if len(plate.panels) > 1 else 0.0
    width_in = min(room_in / plate.columns, (charts_end_in - y_in) / rows - caption_in, widest_in)
    pitch_in = min(room_in / plate.columns, width_in * 1.25)
    for index, panel in enumerate(plate.panels):
        row, column = divmod(index, plate.columns)
        x_in = middle_in + (column - (plate.columns - 1) / 2) * pitch_in
        top_in = y_in + row * (width_in + caption_in)
        if caption_in:
            paper.paragraph(x_in, top_in + 0.08, pitch_in, panel.caption, 8, 1, weight="bold")
            paper.paragraph(x_in, top_in + 0.23, pitch_in, panel.remark, 7, 1, color=FAINT_INK)
        draw_disc(paper, (x_in, top_in + caption_in + width_in / 2), width_in, panel.disc, dial)
    y_in += rows * (width_in + caption_in) + 0.05

    discs = [panel.disc for panel in plate.panels if panel.disc]
    if not discs:
        return y_in
    has_gaps = len(discs) < len(plate.panels) or any(disc.grid.has_gaps for disc in discs)
    draw_key(paper, y_in, discs[0].scale, discs[0].limit_deg, has_gaps)
    y_in += KEY_HEIGHT_IN if discs[0].scale is ROLL or has_gaps else 0.6
    for note in plate.notes:
        y_in = paper.paragraph(middle_in, y_in, room_in, note, 7.5, color=FAINT_INK)
    return y_in
