"""Figures in one style. Labels are plain text: a dollar sign is a dollar sign."""

import io
import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
COLOUR_MAP = "YlOrRd"
"""Darkens steadily, so it also reads in grey."""

_FALLBACK_FONTS = (
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "Yu Gothic",
    "Meiryo",
    "MS Gothic",
    "Hiragino Sans",
    "IPAexGothic",
    "IPAGothic",
    "Microsoft YaHei",
    "Malgun Gothic",
    "Arial Unicode MS",
)


@contextmanager
def house_style() -> Iterator[None]:
    """Make and render figures inside this. The user's own settings are left as they were."""
    settings: Any = {
        **matplotlib.rcParamsDefault,
        "text.parse_math": False,
        "font.family": _fonts(),
        "font.size": 10,
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.titlesize": 11,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "grid.color": "0.88",
        "legend.frameon": False,
        "svg.hashsalt": "heelwise",
    }
    del settings["backend"]
    with matplotlib.rc_context(settings):
        yield


def titled_figure(title: str, size_in: tuple[float, float] = (7.2, 4.6)) -> Figure:
    figure = Figure(figsize=size_in, layout="constrained")
    figure.suptitle(textwrap.fill(title, int(size_in[0] * 9), max_lines=3), fontweight="bold")
    return figure


def rendered(figure: Figure, file_format: str = "png") -> bytes:
    stream = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(stream, format=file_format, dpi=150)
    return stream.getvalue()


@cache
def _fonts() -> list[str]:
    installed = set(font_manager.get_font_names())
    return ["DejaVu Sans", *(name for name in _FALLBACK_FONTS if name in installed)]
