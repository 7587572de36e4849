"""What runs on a worker: checking what is installed, unpacking a study, and doing a piece."""

import os
import pickle
import platform
import sys
import threading
import weakref
from collections import OrderedDict
from contextlib import suppress
from pathlib import Path
from shutil import rmtree
from tempfile import mkdtemp

from heelwise.case.schema import Case
from heelwise.checks.rulebook import Rulebook
from heelwise.core.errors import HeelwiseError, PluginError
from heelwise.core.files.writing import write_files
from heelwise.core.inputs import validate
from heelwise.hooks.discovery import PluginSource, installed_plugins
from heelwise.tasks.farm.fingerprint import library_versions
from heelwise.tasks.farm.piece import Done, Work, Workshop
from heelwise.tasks.farm.shipment import Cargo, Needs, Shipment

_STUDIES_KEPT = 3
"""The tables of each may take some 100 MB."""

_workshops: OrderedDict[str, Workshop] = OrderedDict()
_lock = threading.Lock()


def do_shipped(work: Work, shipment: Shipment, item: object) -> Done | None:
    """None if this worker has yet to be sent the study."""
    with _lock:
        if shipment.key not in _workshops:
            if shipment.cargo is None:
                return None
            _workshops[shipment.key] = _set_up(shipment.needs, shipment.cargo)
            if len(_workshops) > _STUDIES_KEPT:
                _workshops.popitem(last=False)
        _workshops.move_to_end(shipment.key)
        workshop = _workshops[shipment.key]
    return workshop.do(work, item)


def unmet(needs: Needs) -> str | None:
    """What is amiss here, as a sentence that lacks its subject."""
    for name, version in library_versions().items():
        if version != (wanted := needs.libraries.get(name)):
            return f"has {name} {version}, and this run uses {wanted}. Install that version there."
    try:
        here = {each.name: each.version for each in installed_plugins()}
    except PluginError as error:
        return f"cannot load its plugins. {error}"
    for name, (package, wanted) in needs.plugins.items():
        if name not in here:
            return f"lacks the plugin '{name}'. Install {package} {wanted} there."
        if here[name] != wanted:
            return (
                f"has version {here[name]} of the plugin '{name}'. Install {package} {wanted} "
                "there, as this run uses that."
            )
    return None


def _set_up(needs: Needs, cargo: bytes) -> Workshop:
    if fault := unmet(needs):
        raise PluginError(f"The worker {_own_name()} {fault}")
    try:
        return _unpacked(pickle.loads(cargo))
    except HeelwiseError as error:
        raise PluginError(f"The worker {_own_name()} cannot set up the case. {error}") from None


def _unpacked(cargo: Cargo) -> Workshop:
    folder = Path(mkdtemp(prefix="heelwise-"))
    try:
        write_files(folder, cargo.files)
        case = validate(Case, cargo.portable_case, None)
        case._source = folder / "case.toml"
        study = cargo.study_class(
            case,
            [_plugin(name, content, folder) for name, content in cargo.plugins],
            cargo.solver,
            cargo.direct_excitation,
            irregular_solver=cargo.irregular_solver,
        )
    except BaseException:
        rmtree(folder, ignore_errors=True)
        raise
    # The models have found their files. From here on it is the client's case, in messages too.
    study.case, study.hull = cargo.case, cargo.hull
    # A criterion that only this worker has installed must not join in.
    study.rulebook = Rulebook(
        each for each in study.rulebook.criteria if each.name in cargo.criteria
    )
    workshop = Workshop(study)
    weakref.finalize(workshop, rmtree, folder, ignore_errors=True)
    return workshop


def _plugin(name: str, content: str | bytes, folder: Path) -> PluginSource:
    if isinstance(content, str):
        return folder / content
    try:
        hooks: object = pickle.loads(content)
    except Exception as error:
        raise PluginError(
            f"It lacks the plugin '{name}' ({error}). Install it there, or give it as a file."
        ) from None
    return hooks


def _own_name() -> str:
    if distributed := sys.modules.get("distributed"):
        with suppress(ValueError):
            worker = distributed.get_worker()
            return worker_name(worker.name, worker.address)
    return f"process {os.getpid()} on {platform.node()}"


def worker_name(name: object, address: str) -> str:
    return address if name == address else f"'{name}' at {address}"
