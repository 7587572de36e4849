"""A compiled scanner for text STL, where splitting in Python would cost more than the slicing."""

import numpy as np
from numpy.typing import NDArray

from heelwise.plugin import Floats, compiled

_BAD_VERTEX, _BAD_FACET, _CUT_SHORT = 1, 2, 3
FAULTS = {
    _BAD_VERTEX: "a vertex does not have three finite numbers with decimal points",
    _BAD_FACET: "a facet does not have three vertices",
    _CUT_SHORT: "the file is cut short: it does not end with 'endsolid'",
}

_SPACE, _LINE_FEED, _RETURN, _PLUS, _MINUS, _POINT, _ZERO, _NINE, _D, _E, _V = b" \n\r+-.09dev"
_LOWER_CASE = 0x20
_VERTEX, _FACET, _SOLID, _END_SOLID, _END = (
    int.from_bytes(word) for word in (b"vertex", b"facet", b"solid", b"endsolid", b"end")
)
_POWERS_OF_TEN = np.append(10.0 ** np.arange(309), np.inf)
_FULL_MANTISSA = 10**17


@compiled
def _number(text: NDArray[np.uint8], at: int) -> tuple[float, int]:
    """The next number, to within a unit or two of the last place, or NaN; and where it ends."""
    size = len(text)
    while at < size and text[at] <= _SPACE:
        at += 1
    negative = at < size and text[at] == _MINUS
    if negative or (at < size and text[at] == _PLUS):
        at += 1
    mantissa = exponent = digits = decimals = 0
    while at < size:
        letter = text[np.uint64(at)]  # an unsigned index needs no check for wrapping round
        if _ZERO <= letter <= _NINE:
            digits += 1
            if mantissa < _FULL_MANTISSA:
                mantissa = 10 * mantissa + (int(letter) - _ZERO)
                exponent -= decimals
            else:
                exponent += 1 - decimals
        elif letter == _POINT and not decimals:
            decimals = 1
        else:
            break
        at += 1
    if digits and at < size and _D <= text[at] | _LOWER_CASE <= _E:
        at += 1
        sign = -1 if at < size and text[at] == _MINUS else 1
        if at < size and (text[at] == _MINUS or text[at] == _PLUS):
            at += 1
        power = digits = 0
        while at < size and _ZERO <= text[at] <= _NINE:
            power = min(10 * power + (int(text[at]) - _ZERO), 9999)
            digits += 1
            at += 1
        exponent += sign * power
    if not digits or (at < size and text[at] > _SPACE):
        return np.nan, at
    scale = _POWERS_OF_TEN[min(abs(exponent), 309)]
    value = mantissa / scale if exponent < 0 else mantissa * scale
    return -value if negative else value, at


@compiled
def scan(text: NDArray[np.uint8], corners: Floats) -> tuple[int, int, int]:
    """Fill ``corners``. Return their count, a key of `FAULTS` or zero, and the fault's offset."""
    size, at, count, word = len(text), 0, 0, 0
    in_facet, in_solid = 3, False
    while at < size:
        if text[np.uint64(at)] <= _SPACE:
            at += 1
            continue
        word_before, word = word, 0
        while at < size and text[np.uint64(at)] > _SPACE:
            word = (word << 8) | int(text[np.uint64(at)]) | _LOWER_CASE
            at += 1
        if word == _VERTEX:
            if in_facet == 3:
                return count, _BAD_FACET, at
            for axis in range(3):
                value, end = _number(text, at)
                if not np.isfinite(value):
                    return count, _BAD_VERTEX if end < size else _CUT_SHORT, at
                corners[count, axis], at = value, end
            count, in_facet = count + 1, in_facet + 1
        elif word == _FACET and word_before != _END:
            if in_facet != 3:
                return count, _BAD_FACET, at
            in_facet, in_solid = 0, True
            while at < size and text[np.uint64(at)] | _LOWER_CASE != _V:  # the normal is not needed
                at += 1
        elif word in (_SOLID, _END_SOLID):
            if in_facet != 3:
                return count, _BAD_FACET, at
            in_solid = word == _SOLID and word_before != _END
            while at < size and text[at] != _LINE_FEED and text[at] != _RETURN:  # its name
                at += 1
    return count, _CUT_SHORT if in_solid else 0, size
