"""What `propose_case` returns."""

from typing import Literal

from pydantic import JsonValue

from heelwise.core.records import Record
from heelwise.tasks.provenance import InputFile


class Proposed(Record):
    """One key of a case. ``basis`` is who says so: the user, the hull file, or a guess."""

    key: str
    value: JsonValue
    basis: Literal["given", "file", "guess"]
    reason: str = ""


class CaseProposal(Record):
    """The result of `propose_case`."""

    kind: Literal["case-proposal"] = "case-proposal"
    format_version: int = 1
    source: InputFile
    case_file: str
    values: tuple[Proposed, ...]
    repairs: tuple[str, ...]
    warnings: tuple[str, ...]


def guess(key: str, value: JsonValue, reason: str) -> Proposed:
    return Proposed(key=key, value=value, basis="guess", reason=reason)


def known(key: str, given: JsonValue, stated: JsonValue = None) -> Proposed | None:
    """What the user gave, or else what the file or its format states."""
    if given is not None:
        return Proposed(key=key, value=given, basis="given")
    if stated is not None:
        return Proposed(
            key=key, value=stated, basis="file", reason="the file or its format says so"
        )
    return None
