"""A digest of all that is frozen into a kernel's machine code.

Numba looks only at the kernel's own file. It would go on using the old code of a kernel called in
another file, or the old value of an imported constant, after an upgrade had corrected them.
"""

import hashlib
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from enum import Enum
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np

_COVERED_BY_VERSION = {"numba", "numpy", *sys.stdlib_module_names}
_CONSTANTS = (int, float, complex, str, bytes, type(None), Enum, np.generic, np.dtype)


def kernel_digest(kernel: Any, argument_types: Iterable[Any]) -> bytes:
    """Changes with the kernel, with what it calls or reads in any file, and with the compiler."""
    facts = [sys.version, numba.__version__, np.__version__]
    facts += _facts_of(kernel, (), set())
    facts += _field_names(argument_types)
    return hashlib.sha256(repr(facts).encode()).digest()


def _facts_of(value: Any, names: tuple[str, ...], seen: set[object]) -> Iterator[str]:
    """``names`` are those that the code uses, of which some may be attributes of ``value``."""
    if isinstance(value, _CONSTANTS):
        yield repr(value)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype}{value.shape}{hashlib.sha256(value.tobytes()).hexdigest()}"
    elif isinstance(value, tuple):
        yield repr(getattr(value, "_fields", len(value)))
        for each in value:
            yield from _facts_of(each, names, seen)
    elif isinstance(value, ModuleType):
        if _is_new(value.__name__, (value, names), seen):
            yield from _facts_of(tuple(map(vars(value).get, names)), names, seen)
    elif isinstance(value, type):
        members = tuple(value) if issubclass(value, Enum) else ()
        yield repr((value.__name__, getattr(value, "_fields", ()), members))
    elif isinstance(value, FunctionType):
        yield value.__qualname__
        if _is_new(value.__module__, value, seen):
            yield from _facts_of_function(value, seen)
    elif hasattr(value, "py_func"):  # compiled, with options
        for option, chosen in sorted(value.targetoptions.items()):
            yield repr((option, sorted(chosen) if isinstance(chosen, set) else chosen))
        yield from _facts_of(value.py_func, names, seen)
    elif hasattr(value, "__wrapped__"):  # as by numba.vectorize
        yield from _facts_of(value.__wrapped__, names, seen)


def _is_new(module: str | None, identity: object, seen: set[object]) -> bool:
    if identity in seen or (module or "").partition(".")[0] in _COVERED_BY_VERSION:
        return False
    seen.add(identity)
    return True


def _facts_of_function(function: FunctionType, seen: set[object]) -> Iterator[str]:
    codes = list(_with_inner(function.__code__))
    names = tuple(name for code in codes for name in code.co_names)
    yield _file_digest(function.__code__.co_filename)
    # The file may have changed since it was imported, so the code that runs counts too.
    yield repr((names, [code.co_code for code in codes]))
    used = (
        tuple(code.co_consts for code in codes),
        function.__defaults__,
        tuple(cell.cell_contents for cell in function.__closure__ or ()),
        tuple(map(function.__globals__.get, names)),
    )
    yield from _facts_of(used, names, seen)


def _with_inner(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_inner(constant)


def _field_names(numba_types: Iterable[Any]) -> Iterator[str]:
    """Compiled code finds a named tuple's fields by position."""
    for each in numba_types:
        if isinstance(each, numba.types.BaseTuple):
            yield repr(getattr(each, "fields", ()))
            yield from _field_names(each.types)


@cache
def _file_digest(file: str) -> str:
    with suppress(OSError):
        return hashlib.sha256(Path(file).read_bytes()).hexdigest()
    return ""
