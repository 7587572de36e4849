"""Quick, small PNG files. An atlas has a hundred pictures with few colours and the same labels."""

import io
from functools import lru_cache

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from heelwise.report.drawing import DOTS_PER_INCH


class Label(Text):
    """A line of text on its baseline, which is filled in from a kept outline when drawn as dots."""

    def draw(self, renderer: RendererBase) -> None:
        text = self.get_text()
        latin = text.strip() and max(text) <= "\xff"
        if not (latin and isinstance(renderer, RendererAgg)) or self.get_bbox_patch():
            super().draw(renderer)
            return
        outline, width = _outline(text, self.get_fontweight() == "bold")
        placed = (
            Affine2D()
            .translate(-width / 2 * (self.get_horizontalalignment() == "center"), 0)
            .scale(float(self.get_fontsize()) * renderer.dpi / 72 / text_to_path.FONT_SCALE)
            .rotate_deg(self.get_rotation())
            .translate(*self.get_transform().transform(self.get_position()))
        )
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        pen.set_snap(False)
        ink = to_rgba(self.get_color())
        renderer.draw_path(pen, outline, placed, ink)  # type: ignore[no-untyped-call]


def png_of(figure: Figure) -> bytes:
    """In 256 colours, which is a third of the size and of the time."""
    figure.set_dpi(DOTS_PER_INCH)
    dots, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    image = Image.frombytes("RGB", size, dots, "raw", "RGBX")
    image = image.quantize(method=Image.Quantize.FASTOCTREE)
    # The paper was averaged with the palest edges of letters.
    palette = np.array(image.getpalette(), dtype=np.uint8).reshape(-1, 3)
    palette[np.asarray(image)[0, 0]] = 255
    image.putpalette(palette.tobytes())
    stream = io.BytesIO()
    image.save(stream, "png", dpi=(DOTS_PER_INCH, DOTS_PER_INCH))
    return stream.getvalue()


@lru_cache(maxsize=512)
def _outline(text: str, bold: bool) -> tuple[Path, float]:
    font = FontProperties(weight="bold" if bold else "normal", size=text_to_path.FONT_SCALE)
    points, codes = text_to_path.get_text_path(font, text)
    return Path(points, codes), text_to_path.get_text_width_height_descent(text, font, False)[0]
