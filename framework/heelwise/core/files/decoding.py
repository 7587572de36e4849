"""From bytes to text, in Unicode or a Windows code page."""

import codecs
import logging
import re
from dataclasses import dataclass
from pathlib import Path

from heelwise.core.errors import InputError
from heelwise.core.files.code_pages import likeliest_first

# The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_STATED = re.compile(rb'(?:\A|[\r\n])[ \t"]*#[ \t*-]*(?:en)?coding ?[:=] ?([\w.-]+)', re.IGNORECASE)
# What Windows writes under these names has more characters than the standard.
_ON_WINDOWS = {
    "shift_jis": "cp932",
    "iso8859-1": "cp1252",
    "gb2312": "cp936",
    "euc_kr": "cp949",
    "big5": "cp950",
}
_HEAD_BYTES = 400
_SAMPLE_BYTES = 2**20
_NEVER_IN_TEXT = re.compile(rb"[\x01-\x08\x0e-\x19]")


@dataclass(frozen=True)
class Decoded:
    text: str
    guess: str | None = None
    """The code page, if the file neither shows nor states it."""

    def warn_of_guess(self, path: Path, affected: str) -> None:
        logging.getLogger("heelwise").warning(
            f"Warning: {path.name} is not in UTF-8. Its code page is guessed to be {self.guess}, "
            f"which gives {affected!r:.80}. If that is wrong, save the file as UTF-8, or state the "
            f"right one in a first line like '# encoding: {self.guess}'."
        )


def decode(content: bytes, path: Path, errors: str = "strict") -> Decoded:
    """Unicode if it is marked or valid, else the stated code page, else the likeliest."""
    marked = _marked_encoding(content)
    try:
        return Decoded(tidied(content.decode(marked or "utf-8"), path))
    except UnicodeDecodeError:
        pass
    if not marked and b"\0" in content.rstrip(b"\x1a\0"):
        raise _not_text(path)
    encoding = marked or _stated_encoding(content, path)
    if not encoding and not _is_damaged_utf8(content):
        if errors == "strict" and _NEVER_IN_TEXT.search(content):
            raise _not_text(path)
        # The likeliest is kept even if a byte is damaged: the next would garble every word.
        guess = likeliest_first(content)[0]
        return Decoded(_decoded(content, guess, errors, path), guess)
    return Decoded(_decoded(content, encoding or "utf-8", errors, path))


def tidied(text: str, path: Path) -> str:
    """With no byte-order mark, and only line feeds."""
    text = text.lstrip("\ufeff").rstrip("\x1a\0")  # old programs mark or pad the end
    if "\0" in text:
        raise _not_text(path)
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _decoded(content: bytes, encoding: str, errors: str, path: Path) -> str:
    try:
        return tidied(content.decode(encoding, errors), path)
    except UnicodeDecodeError as error:
        line = len((content[: error.start].decode(encoding, "replace") + ".").splitlines())
        raise InputError(
            f"the text is not valid {encoding.upper()}",
            "Retype this line and save as UTF-8, or begin with a line like '# encoding: cp1252'",
            path,
            f"line {line}",
        ) from None


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero in every other byte of plain letters and digits.
    even, odd = content[0:_HEAD_BYTES:2], content[1:_HEAD_BYTES:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 4 and letters.count(0) < len(letters) / 10:
            return encoding
    return None


def _stated_encoding(content: bytes, path: Path) -> str | None:
    if not (found := _STATED.search(content[:_HEAD_BYTES])):
        return None
    name = found[1].decode()
    try:
        # The line was read as ASCII, so it can only name an encoding that extends ASCII.
        if (found[0] + rb"\n+").decode(name, "replace") == found[0].decode() + r"\n+":
            standard = codecs.lookup(name).name
            return _ON_WINDOWS.get(standard, standard)
    except (LookupError, ValueError):
        pass
    raise InputError(
        f"the file states the encoding {name!r}, which is not a known code page",
        "Name one such as cp1252 or shift_jis, or save the file as UTF-8",
        path,
    )


def _is_damaged_utf8(content: bytes) -> bool:
    """Text in a code page is seldom valid UTF-8 for long."""
    text = content[:_SAMPLE_BYTES].decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    whole = len(text) - len(text.encode("ascii", "ignore")) - damaged
    return whole > 2 * damaged


def _not_text(path: Path) -> InputError:
    return InputError("this is not a text file", "Check the path, or save it as plain text", path)
