"""Tuning a case's devices to each loading condition, or proposing one."""

from collections.abc import Iterable, Sequence
from typing import Annotated

from pydantic import Field

from heelwise.case.schema import Case
from heelwise.core.errors import InputError, suggest
from heelwise.core.inputs import Input, validate
from heelwise.core.provider import blaming, broken
from heelwise.floating.condition import FloatingCondition
from heelwise.hooks.discovery import PluginSource
from heelwise.roll.device import RollDevice, Tuning
from heelwise.tasks.provenance import provenance_of
from heelwise.tasks.results import head_of
from heelwise.tasks.study import Study
from heelwise.tasks.tank.account import account_of, not_computed
from heelwise.tasks.tank.results import (
    ConditionTuning,
    TankTuning,
    TuningStatus,
)
from heelwise.tasks.tank.toml import devices_toml

USUAL_GM_LOSS_SHARE = 0.2


class _Request(Input):
    gm_loss_share: Annotated[float, Field(ge=0.01, le=0.6)]


def tune_tank(
    case: Case,
    *,
    gm_loss_share: float | None = None,
    device: str | None = None,
    condition: str | None = None,
    plugins: Iterable[PluginSource] = (),
) -> TankTuning:
    """Tune the case's devices to the roll period of every loading condition, or of the one named.

    If it has none, propose one for each condition that takes ``gm_loss_share`` of GM, 0.2 unless
    stated. ``device`` names the kind, which is needed only if plugins can propose several.
    """
    study = Study(case, plugins)
    afloat = [study.floating(each) for each in study.conditions(condition)]
    if study.devices and (gm_loss_share is not None or device is not None):
        raise InputError(
            "a loss of GM and a kind of device are for a new tank, and this case has one",
            "Leave them out to tune it, or remove [[devices]] to have another proposed",
            case.source,
        )
    share = USUAL_GM_LOSS_SHARE if gm_loss_share is None else gm_loss_share
    share = validate(_Request, {"gm_loss_share": share}, None).gm_loss_share
    devices, conditions = study.devices, []
    try:
        for floating in afloat:
            if floating.gm_m <= 0:
                cause = f"With GM {floating.gm_m:.3f} m there is no roll period to tune to."
                conditions.append(not_computed(study, floating, cause))
            elif devices:
                devices, tuned = _tune(study, floating, devices)
                conditions.append(tuned)
            else:
                conditions.append(_propose(study, floating, _proposer(study, device), share))
    except InputError as error:
        raise error.at(case.source) from None
    changed = devices != study.devices
    return TankTuning(
        **head_of(study, provenance_of(study)),
        conditions=tuple(conditions),
        toml=devices_toml(devices, case.source) if changed else None,
    )


def _tune(
    study: Study, floating: FloatingCondition, devices: Sequence[RollDevice]
) -> tuple[tuple[RollDevice, ...], ConditionTuning]:
    """The devices with this condition's settings added, and the account of it."""
    after, advice, tuned = [], [], []
    for number, device in enumerate(devices, 1):
        with blaming(device):
            tuning = device.tuned(floating)
        if tuning is not None:
            device = _checked(study, device, tuning)
            advice.append(f"Device {number}: " * (len(devices) > 1) + str(tuning.advice))
            tuned.append(tuning.tuned)
        after.append(device)
    if not tuned:
        remedy = "Add a tank, or remove [[devices]] to have one proposed"
        raise InputError("none of the devices has a setting to tune", remedy, place="devices")
    status: TuningStatus = "tuned" if all(tuned) else "not-tuned"
    return tuple(after), account_of(study, floating, after, status, advice)


def _proposer(study: Study, name: str | None) -> type[RollDevice]:
    able = {
        each.name: each
        for each in study.registry.roll_devices.values()
        if any("proposed" in vars(base) for base in each.__mro__ if base is not RollDevice)
    }
    if name is None and len(able) == 1:
        (name,) = able
    if name is None:
        remedy = f"Name one with --device. {suggest('', able)}" if able else "Install one"
        raise InputError(f"{len(able)} kinds of device can be proposed", remedy)
    if name not in able:
        raise InputError(f"no plugin proposes a device named '{name}'", suggest(name, able))
    return able[name]


def _propose(
    study: Study, floating: FloatingCondition, kind: type[RollDevice], gm_loss_share: float
) -> ConditionTuning:
    author = kind.model_construct()  # only to be named in an error
    try:
        with blaming(author):
            tuning = kind.proposed(floating, gm_loss_share)
        if tuning is None:
            return not_computed(study, floating, f"No '{kind.name}' is offered for it.")
        device = _checked(study, author, tuning)
        account = account_of(study, floating, [device], "proposed", [str(tuning.advice)])
    except InputError as error:
        cause = f"No '{kind.name}' that takes {100 * gm_loss_share:.3g}% of GM fits: {error.cause}."
        return not_computed(study, floating, f"{cause} Check GM, or ask for a smaller share.")
    return account.model_copy(update={"toml": devices_toml([device], study.case.source)})


def _checked(study: Study, author: RollDevice, tuning: Tuning) -> RollDevice:
    """The tuned device, if a case file could hold it."""
    if not (isinstance(tuning, Tuning) and type(tuning.device) is type(author)):
        raise broken(author, f"returned {tuning!r:.40}, not a Tuning of its own kind of device")
    with blaming(author):
        device = type(author).model_validate(tuning.device.model_dump(exclude_unset=True))
        device.require_fit(study.case.ship)
    return device
