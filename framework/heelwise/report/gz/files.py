"""The files of `gz`."""

import numpy as np

from heelwise.checks.evidence import Curve, LinePlot
from heelwise.report.drawing import house_style, rendered
from heelwise.report.gz.wording import wave_phrase
from heelwise.report.plots import draw
from heelwise.tasks.gz import GzCurves


def files_of(result: GzCurves) -> dict[str, str | bytes]:
    order = np.argsort(result.conditions[0].heel_deg)
    curves = tuple(
        Curve(each.name, np.take(each.heel_deg, order), np.take(each.gz_m, order))
        for each in result.conditions
    )
    title = f"GZ in {wave_phrase(result)}"
    plot = LinePlot(title=title, x_label="Heel (degrees)", y_label="GZ (m)", curves=curves)
    with house_style(result.ship.name + "".join(each.label for each in curves)):
        picture = rendered(draw(plot, result.ship.name))
    return {"gz.json": result.model_dump_json(indent=1), "gz.png": picture}
