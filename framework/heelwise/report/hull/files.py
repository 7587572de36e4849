"""The files of `inspect_hull`."""

from heelwise.report.drawing import house_style, rendered
from heelwise.report.hull import plots
from heelwise.report.spreadsheet import csv_text
from heelwise.tasks.hull.results import HullInspection, HydrostaticRow


def files_of(result: HullInspection) -> dict[str, str | bytes]:
    curves = result.cross_curves
    levers = zip(curves.draught_m, curves.displacement_t, curves.kn_m, strict=True)
    with house_style(result.source.file):
        return {
            "hull.json": result.model_dump_json(),
            "lines.png": rendered(plots.lines_plan(result)),
            "cross-curves.png": rendered(plots.cross_curves(result)),
            "hydrostatics.csv": csv_text(
                list(HydrostaticRow.model_fields),
                (list(row.model_dump().values()) for row in result.hydrostatics),
            ),
            "cross-curves.csv": csv_text(
                ["draught_m", "displacement_t", *(f"kn_m_at_{h:g}_deg" for h in curves.heel_deg)],
                ([draught_m, displacement_t, *kn_m] for draught_m, displacement_t, kn_m in levers),
            ),
        }
