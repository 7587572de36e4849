"""Opening seas and climates in tests, as a case would."""

from openpyxl import Workbook

from heelwise.case.schema import Case
from heelwise.tasks.sea import open_sea
from heelwise.tasks.study import Study


def study_with(lpp_m=200.0, **models):
    ship = {"name": "Box", "lpp_m": lpp_m, "breadth_m": 20, "depth_m": 16, "service_speed_kn": 15}
    conditions = [{"name": "Laden", "draught_m": 8, "gm_m": 1}]
    return Study(Case.model_validate({"ship": ship, "conditions": conditions, "models": models}))


def sea_from(source, time=None):
    return open_sea(study_with(), source, time)


def sea_named(name, **options):
    return open_sea(study_with(spectrum={"name": name, **options}), None)


def turn_deg(from_deg, to_deg):
    return (to_deg - from_deg + 180) % 360 - 180


def write_workbook(path, merged=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for span in merged:
            sheet.merge_cells(span)
    book.save(path)
    return path
