"""The files of `roll_period` and `roll_decay`."""

from heelwise.tasks.roll_period.results import RollDecay, RollPeriods


def files_of(result: RollPeriods | RollDecay) -> dict[str, str | bytes]:
    files: dict[str, str | bytes] = {f"{result.kind}.json": result.model_dump_json(indent=1)}
    if record := result.fit if isinstance(result, RollDecay) else result.log:
        from heelwise.report.roll_period.plots import picture

        files[f"{result.kind}.png"] = picture(record, result.provenance.inputs[0].file)
    return files
