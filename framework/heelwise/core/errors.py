"""The errors that users see. Each reads as one paragraph."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class HeelwiseError(Exception):
    """Base of every error that Heelwise raises on purpose."""


class InputError(HeelwiseError):
    """Bad input, reported as ``file, place: cause. Remedy.``"""

    def __init__(
        self, cause: str, remedy: str, file: Path | str | None = None, place: str | None = None
    ) -> None:
        super().__init__(cause, remedy, file, place)
        self.cause = cause
        self.remedy = remedy
        self.file = file
        self.place = place

    def at(self, file: Path | str | None, place: str | None = None) -> "InputError":
        """This error with a file and place, unless it names a file already."""
        if self.file is not None:
            return self
        return InputError(self.cause, self.remedy, file, self.place or place)

    def __str__(self) -> str:
        where = ", ".join(str(part) for part in (self.file, self.place) if part)
        text = f"{_sentence(self.cause)} {_sentence(self.remedy)}"
        return f"{where}: {text}" if where else text


class PluginError(HeelwiseError):
    """A plugin that cannot be loaded, or that breaks its protocol."""


class ComputationError(HeelwiseError):
    """A result that could not be computed, such as a balance that does not converge."""


class MissingInputError(HeelwiseError):
    """An input that a check needs and the case lacks. The check becomes ``not-assessed``."""


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for a misspelt name: the nearest known one, or else all of them."""
    names = sorted(known)
    if nearest := get_close_matches(word.lower(), names, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(names)}." if names else "Remove it."


def _sentence(text: str) -> str:
    text = " ".join(text.split())
    return text if text.endswith((".", "?", "!")) else f"{text}."
