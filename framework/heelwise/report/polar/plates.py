"""A plate is a heading, one or more charts and their key. It is drawn as a picture or a page."""

import math
from dataclasses import dataclass

from heelwise.report.polar.disc import Dial, Disc, draw_disc
from heelwise.report.polar.paper import ALARM, FAINT_INK, Paper
from heelwise.report.polar.scales import (
    KEY_HEIGHT_IN,
    ROLL,
    Scale,
    Swatch,
    draw_bar,
    draw_key,
    draw_swatch,
)

_PICTURE_MARGIN_IN = 0.25
_NARROWEST_PICTURE_IN = 6.0
_PICTURE_PANEL_IN = 2.3
_LARGEST_PANEL_IN = 6.4
_CAPTION_IN = 0.36
_KEYED_PANEL_IN, _KEYED_DISC_IN = 4.5, 4.2
_BAR_IN, _SWATCH_PITCH_IN, _KEY_WIDTH_IN = 0.61, 0.2, 2.9


@dataclass(frozen=True)
class Key:
    """The key of one panel, on a plate whose panels show different things."""

    swatches: tuple[Swatch, ...]
    scale: Scale | None = None
    limit: float | None = None


@dataclass(frozen=True)
class Panel:
    disc: Disc | None
    """None if it could not be computed."""
    caption: str = ""
    remark: str = ""
    key: Key | None = None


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
    panel_in = _KEYED_PANEL_IN if plate.panels[0].key else _PICTURE_PANEL_IN
    width_in = plate.columns * panel_in + 2 * _PICTURE_MARGIN_IN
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

    if plate.panels[0].key:
        y_in = _draw_keyed(paper, plate, dial, y_in, room_in, charts_end_in)
        return _draw_notes(paper, plate, y_in, room_in)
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
    return _draw_notes(paper, plate, y_in, room_in)


def _draw_notes(paper: Paper, plate: Plate, y_in: float, room_in: float) -> float:
    for note in plate.notes:
        y_in = paper.paragraph(paper.width_in / 2, y_in, room_in, note, 7.5, color=FAINT_INK)
    return y_in


def _draw_keyed(
    paper: Paper, plate: Plate, dial: Dial, top_in: float, room_in: float, end_in: float
) -> float:
    """Side by side with the keys below, or on a page one under another with the keys beside."""
    middle_in, count = paper.width_in / 2, len(plate.panels)
    if room_in > (count - 0.5) * _KEYED_PANEL_IN:
        ends_in = []
        for index, panel in enumerate(plate.panels):
            x_in = middle_in + (index - (count - 1) / 2) * _KEYED_PANEL_IN
            y_in = _draw_caption(paper, panel, x_in, top_in + 0.05) + 0.08
            draw_disc(paper, (x_in, y_in + _KEYED_DISC_IN / 2), _KEYED_DISC_IN, panel.disc, dial)
            ends_in.append(_draw_own_key(paper, panel, x_in, y_in + _KEYED_DISC_IN + 0.08))
        return max(ends_in) + 0.1
    width_in = (end_in - top_in) / count
    for index, panel in enumerate(plate.panels):
        y_in = top_in + (index + 0.5) * width_in
        draw_disc(paper, (middle_in - room_in / 4, y_in), width_in - 0.1, panel.disc, dial)
        x_in = middle_in + room_in / 5
        _draw_own_key(paper, panel, x_in, _draw_caption(paper, panel, x_in, y_in - 0.85) + 0.1)
    return end_in + 0.1


def _draw_caption(paper: Paper, panel: Panel, x_in: float, top_in: float) -> float:
    y_in = paper.paragraph(x_in, top_in, _KEYED_PANEL_IN, panel.caption, 10, 1, weight="bold")
    return paper.paragraph(x_in, y_in, _KEYED_PANEL_IN, panel.remark, 8, 1, color=FAINT_INK)


def _draw_own_key(paper: Paper, panel: Panel, x_in: float, y_in: float) -> float:
    assert panel.key is not None
    if scale := panel.key.scale:
        draw_bar(paper, (x_in, y_in), scale, panel.key.limit, _KEY_WIDTH_IN / len(scale.colours))
        y_in += _BAR_IN
    for swatch in panel.key.swatches:
        draw_swatch(paper, x_in - _KEY_WIDTH_IN / 2, y_in, swatch)
        y_in += _SWATCH_PITCH_IN
    return y_in
