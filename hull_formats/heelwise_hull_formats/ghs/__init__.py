"""GHS and Autohydro geometry files."""

import re
from pathlib import Path

from heelwise.plugin import HullImporter, InputError, LengthUnit, Sections
from heelwise_hull_formats.ghs.assembly import assemble
from heelwise_hull_formats.ghs.parsing import Component, Geometry, read_geometry
from heelwise_hull_formats.listed import Names
from heelwise_hull_formats.records import count_numbers, opening_lines

# An effectiveness this near 1, as for shell plating, is taken as 1.
_NEARLY_WHOLE = 0.02


class Ghs(HullImporter):
    """GHS or Autohydro geometry file: the parts that displace, with x positive aft."""

    name = "ghs"
    suffixes = (".gf", ".gf1", ".gf2", ".gft")

    units: LengthUnit | None = None
    """Feet, as the format prescribes, unless this says otherwise."""
    leave_out: Names = ()
    """Parts or components to ignore."""

    @classmethod
    def recognises(cls, path: Path) -> bool | None:
        lines = [line for line in opening_lines(path) if line]
        return any(
            mark == "*" and count_numbers(count) == 1
            for mark, count in zip(lines, lines[2:], strict=False)
        )

    def read(self, path: Path) -> Sections:
        geometry = read_geometry(path)
        components, notes = self._displacers(geometry)
        warnings = [*_check_effectiveness(components), *self._check_units(geometry)]
        if len(components) > 1:
            notes.append(f"Combined the components {', '.join(each.name for each in components)}.")
        return Sections(
            assemble(components),
            units=self.units or "ft",
            bow="-x",
            notes=tuple(notes),
            warnings=tuple(warnings),
        )

    def _displacers(self, geometry: Geometry) -> tuple[list[Component], list[str]]:
        unwanted = {name.upper() for name in self.leave_out}
        names = {part.name for part in geometry.parts}
        names |= {each.name for part in geometry.parts for each in part.components}
        if unknown := unwanted - names:
            raise InputError(
                f"leave_out names {min(unknown)!r}, which is no part or component",
                f"Choose from: {', '.join(sorted(names))}",
            )
        kept, dropped = [], []
        for part in geometry.parts:
            for component in part.components if part.displaces else ():
                if unwanted & {part.name, component.name} or not component.effectiveness:
                    dropped.append(component.name)
                else:
                    kept.append(component)
        if not any(component.effectiveness > 0 for component in kept):
            raise InputError("no part displaces water", "Give the hull as a part of type 1")
        notes = [f"Left out the components {', '.join(dropped)}."] if dropped else []
        if others := [part.name for part in geometry.parts if not part.displaces]:
            listed = ", ".join(others[:8]) + (f" and {len(others) - 8} more" if others[8:] else "")
            notes.append(f"Left out the tanks and sails, which displace nothing: {listed}.")
        return kept, notes

    def _check_units(self, geometry: Geometry) -> list[str]:
        if self.units or not re.search(r"^P:\s*M", geometry.header, re.MULTILINE | re.IGNORECASE):
            return []
        if re.search(r"free!?ship", geometry.header, re.IGNORECASE):
            raise InputError(
                "the format prescribes feet, but FREE!ship, which wrote this, may use metres",
                "Set units to m or ft",
            )
        return [
            "Lengths were read in feet, as the format prescribes even with P:M. Some programs "
            "write metres: if the hull is 3.28 times too small, set units to m."
        ]


def _check_effectiveness(components: list[Component]) -> list[str]:
    warnings = []
    for each in components:
        cause = f"component {each.name} has an effectiveness of {each.effectiveness:g}"
        if abs(abs(each.effectiveness) - 1) > _NEARLY_WHOLE + 1e-9:
            raise InputError(
                f"the {cause}, but a hull is either solid or open to the sea",
                f"Make it 1 or -1, or set the option leave_out to {each.name}",
                place=f"line {each.line}",
            )
        if abs(each.effectiveness) != 1:
            warnings.append(f"The {cause}, and was counted in full.")
    return warnings
