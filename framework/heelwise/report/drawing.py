"""Figures in one style. Labels are plain text: a dollar sign is a dollar sign."""

import io
import re
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from heelwise.report.fonts import families_for, missing_glyphs_logged

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
COLOUR_MAP = "YlOrRd"
"""Darkens steadily, so it also reads in grey."""
DOTS_PER_INCH = 150
UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@contextmanager
def house_style(users_text: str = "") -> Iterator[None]:
    """Make and render figures inside this. The user's own settings are left as they were.

    Given the ``users_text`` that will be drawn, it searches every installed font for its glyphs.
    """
    settings: Any = {
        **matplotlib.rcParamsDefault,
        "text.parse_math": False,
        "font.family": families_for(users_text),
        "font.size": 10,
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.titlesize": 11,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "grid.color": "0.88",
        "hatch.linewidth": 0.5,
        "legend.frameon": False,
        "svg.hashsalt": "heelwise",
        "svg.fonttype": "none",
    }
    del settings["backend"]
    with matplotlib.rc_context(settings), missing_glyphs_logged():
        yield


def titled_figure(title: str, size_in: tuple[float, float] = (7.2, 4.6)) -> Figure:
    figure = Figure(figsize=size_in, layout="constrained")
    figure.suptitle(textwrap.fill(title, int(size_in[0] * 9), max_lines=3), fontweight="bold")
    return figure


def rendered(figure: Figure, file_format: str = "png") -> bytes:
    """The same figure always gives the same bytes."""
    stream = io.BytesIO()
    figure.savefig(stream, format=file_format, dpi=DOTS_PER_INCH, metadata=UNDATED.get(file_format))
    if file_format == "svg":
        return re.sub(rb'<path d="[^"]*"', _shortened, stream.getvalue())
    return stream.getvalue()


def _shortened(outline: re.Match[bytes]) -> bytes:
    """An SVG path to a hundredth of a point, which is finer than any printer."""
    return re.sub(rb"(?<=\.\d\d)\d+|\n", b"", outline[0])
