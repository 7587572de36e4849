"""Reading IGES and STEP with OpenCASCADE. It runs in `cad_process`."""

from pathlib import Path
from typing import Any

import OCP
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.IGESControl import IGESControl_Reader
from OCP.Interface import Interface_Static
from OCP.STEPControl import STEPControl_Reader

from heelwise.plugin import InputError, LengthUnit, Mesh
from heelwise_hull_formats.tessellation import tessellate

# OpenCASCADE gives millimetres, whatever the file's unit.
_MILLIMETRES: dict[LengthUnit, float] = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8}
_STEP_UNITS: dict[str, LengthUnit] = {
    "millimetre": "mm",
    "millimeter": "mm",
    "centimetre": "cm",
    "centimeter": "cm",
    "metre": "m",
    "meter": "m",
    "inch": "in",
    "foot": "ft",
    "feet": "ft",
}
# Points, curves, annotations and the like bound no water, so their faults do no harm by themselves.
_IGES_SURFACES = {108, 114, 118, 120, 122, 128, 140, 141, 142, 143, 144, 186, 308, 408}
_IGES_SURFACES |= {190, 192, 194, 196, 198, 502, 504, 508, 510, 514}
_IGES_GROUP = 402
_PHYSICALLY_DEPENDENT = 1  # a bit of the status of an entity that is only part of another
_AS_THE_FILE_PREFERS, _IN_SPACE, _ON_THE_SURFACE = 0, -3, -2
_REMEDY = "Export the hull again, or export it as STL"


def read_iges(name: str) -> Mesh:
    """A trimming curve is given both in space and on its surface, and the two may disagree."""
    faults = []
    for trimming in (_AS_THE_FILE_PREFERS, _IN_SPACE, _ON_THE_SURFACE):
        try:
            return _read_iges(name, trimming)
        except InputError as fault:
            faults.append(fault)
    raise faults[0]


def _read_iges(name: str, trimming: int) -> Mesh:
    reader = IGESControl_Reader()
    Interface_Static.SetIVal_s("read.surfacecurve.mode", trimming)
    _load(reader, name)
    model = reader.IGESModel()
    for number in range(1, model.NbEntities() + 1):
        check = model.Check(number, True)
        if check.HasFailed() and model.Entity(number).TypeNumber() in _IGES_SURFACES:
            raise _damaged(check, f"directory entry {2 * number - 1}")

    reader.SetReadVisible(True)
    entities = (model.Entity(number) for number in range(1, model.NbEntities() + 1))
    hidden = sum(
        each.BlankStatus() == 1
        and not each.SubordinateStatus() & _PHYSICALLY_DEPENDENT
        and each.TypeNumber() in (*_IGES_SURFACES, _IGES_GROUP)
        for each in entities
    )
    notes = [f"Left out {hidden} surfaces or groups that the file hides."] if hidden else []
    settings = model.GlobalSection()
    warnings = []
    if settings.Scale() not in (0, 1):
        warnings.append(
            f"The file declares a model scale of {settings.Scale():g}, which is not applied. "
            "Check the hull's size, and set scale if it is wrong."
        )
    sizes = _MILLIMETRES.items()
    unit = next((unit for unit, mm in sizes if abs(mm / settings.UnitValue() - 1) < 1e-9), None)
    return _mesh(reader, unit, notes, warnings)


def read_step(name: str) -> Mesh:
    reader = STEPControl_Reader()
    Interface_Static.SetIVal_s("read.surfacecurve.mode", _AS_THE_FILE_PREFERS)
    _load(reader, name)
    if (check := reader.Model().GlobalCheck(True)).HasFailed():
        raise _damaged(check)
    warnings = []
    if b"INVISIBILITY" in Path(name).read_bytes():
        warnings.append("The file hides some items, and they are read too. Check the body plan.")

    # The class moved in OpenCASCADE 8.
    names = getattr(OCP.TColStd, "TColStd_SequenceOfAsciiString", None)
    names = names or OCP.collections.Sequence_TCollection_AsciiString
    lengths = names()
    reader.FileUnits(lengths, names(), names())
    words = (lengths.Value(i + 1).ToCString().lower() for i in range(lengths.Length()))
    units = {_STEP_UNITS.get(word) for word in words}
    return _mesh(reader, units.pop() if len(units) == 1 else None, [], warnings)


def _load(reader: Any, name: str) -> None:
    if reader.ReadFile(name) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise InputError("it is damaged: OpenCASCADE cannot parse it", _REMEDY)


def _mesh(reader: Any, unit: LengthUnit | None, notes: list[str], warnings: list[str]) -> Mesh:
    reader.TransferRoots()
    _require_all_transferred(reader)
    triangles_mm = tessellate(reader.OneShape(), _MILLIMETRES[unit or "mm"])
    if unit is None:
        unit = "mm"
        notes.append("The file's units are unusual or mixed. Coordinates and origin are in mm.")
    triangles = triangles_mm / _MILLIMETRES[unit]
    return Mesh(triangles, units=unit, notes=tuple(notes), warnings=tuple(warnings))


def _require_all_transferred(reader: Any) -> None:
    """OpenCASCADE skips a surface that it cannot build, and carries on."""
    process, model = reader.WS().TransferReader().TransientProcess(), reader.Model()
    for index in range(1, process.NbMapped() + 1):
        binder, entity = process.MapItem(index), process.Mapped(index)
        if binder is None or binder.HasResult() or not binder.Check().HasFailed():
            continue
        if isinstance(reader, STEPControl_Reader):
            kind = entity.DynamicType().Name()
            is_surface = any(part in kind for part in ("Face", "Surface", "Shell", "Brep"))
        else:
            is_surface = entity.TypeNumber() in _IGES_SURFACES
        if is_surface:
            raise _damaged(binder.Check(), f"entity {model.StringLabel(entity).ToCString()}")


def _damaged(check: Any, place: str | None = None) -> InputError:
    return InputError(f"it is damaged ({check.CFail(1).strip()})", _REMEDY, place=place)
