"""The kinds of plugin that have a template, and how each is put to use."""

from collections.abc import Mapping
from dataclasses import dataclass

from heelwise.checks.criterion import Criterion
from heelwise.core.provider import Provider
from heelwise.hull.importer import HullImporter
from heelwise.roll.damping import DampingModel
from heelwise.roll.device import RollDevice
from heelwise.roll.solver import Solver
from heelwise.seas.climate import Climate
from heelwise.seas.spectrum import Spectrum

_EXAMPLE = "heelwise example --out trial"
_CASE = "trial/container-ship.toml"
_LIST = ("heelwise plugins",)


@dataclass(frozen=True)
class Kind:
    """Its texts are templates, in which ``$name`` stands for the provider's name."""

    protocol: type[Provider]
    case: str
    """The lines of a case file that choose it."""
    trial: tuple[str, ...] = _LIST
    """Commands that show it at work. The last one takes ``--plugin``."""


KINDS: Mapping[str, Kind] = {
    "criterion": Kind(
        Criterion,
        '[criteria."$name"]\nleast_gz_m = 0.3',
        (_EXAMPLE, f"heelwise assess {_CASE} --only $name"),
    ),
    "hull-format": Kind(
        HullImporter,
        '[hull]\nfile = "ship.$name"',
        ("heelwise hull tests/box.$name --draught 2",),
    ),
    "spectrum": Kind(Spectrum, '[models]\nspectrum = { name = "$name", tail_power = 6 }'),
    "climate": Kind(Climate, '[models]\nclimate = "$name"'),
    "damping": Kind(DampingModel, '[models]\ndamping = { name = "$name", share_at_rest = 0.03 }'),
    "solver": Kind(
        Solver,
        '[models]\nsolver = "$name"',
        (_EXAMPLE, f"heelwise assess {_CASE} --only sgisc.parametric-roll --solver $name"),
    ),
    "irregular-solver": Kind(
        Solver,
        '[models]\nirregular_solver = "$name"',
        (
            _EXAMPLE,
            f"heelwise simulate {_CASE} --hs 5 --tz 10 --speed 5 --heading 0 --hours 0.5 "
            "--solver $name",
        ),
    ),
    "device": Kind(RollDevice, '[[devices]]\nname = "$name"\narea_m2 = 10'),
}
