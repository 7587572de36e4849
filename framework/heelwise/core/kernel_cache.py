"""Keeps compiled kernels on disk, and says why when a run must wait for the compiler.

Numba chooses the folder: NUMBA_CACHE_DIR, else ``__pycache__`` beside the source, else the user's
cache folder. The files are our own. Numba's are numbered in an index that is written before them,
so two first runs at once, or one that is interrupted, can pair an entry with the wrong code.
"""

import hashlib
import logging
import pickle
import uuid
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from numba.core import caching, serialize

from heelwise.core.kernel_digest import kernel_digest

_SEAL_BYTES = hashlib.sha256().digest_size
_COMPILING = "Compiling the numerical kernels. This happens once; later runs start at once."
_NOT_KEPT = (
    "Every run is slow, because it must compile the numerical kernels again: {cause}. "
    "Set the environment variable NUMBA_CACHE_DIR to a folder that you can write to."
)


def keep_on_disk(kernel: Any) -> None:
    """Does for a numba dispatcher what ``cache=True`` would."""
    try:
        kernel._cache = _DiskCache(kernel)
    except (RuntimeError, UnicodeError):  # numba found no folder
        # A kernel typed at the prompt has no file to be kept by, and no folder would help.
        if Path(kernel.py_func.__code__.co_filename).exists():
            kernel._cache = _NoCache()


class _SealedFiles:
    """One file for each signature and processor, used only if its seal shows it whole and fresh."""

    def __init__(self, kernel: Any, folder: Path, stem: str) -> None:
        self._kernel, self._folder, self._stem = kernel, folder, stem

    def load(self, key: Any) -> Any:
        with suppress(OSError, ImportError, AttributeError):  # no file, or its types are gone
            content = self._path(key).read_bytes()
            seal, pickled = content[:_SEAL_BYTES], content[_SEAL_BYTES:]
            if seal == self._seal(key, pickled):
                stored_key, machine_code = pickle.loads(pickled)
                if stored_key == key:
                    return machine_code
        return None

    def save(self, key: Any, machine_code: Any) -> None:
        pickled = serialize.dumps((key, machine_code))
        draft = self._folder / f"{uuid.uuid4().hex[:16]}.part"
        try:
            draft.write_bytes(self._seal(key, pickled) + pickled)
            draft.replace(self._path(key))
        finally:
            draft.unlink(missing_ok=True)

    def flush(self) -> None:
        for path in self._folder.glob(f"{self._stem}.*.nbc"):
            path.unlink(missing_ok=True)

    def _path(self, key: Any) -> Path:
        # Without the digest in the name, an upgrade's files replace the old ones.
        variant = hashlib.sha256(repr(key[:2]).encode()).hexdigest()[:12]
        return self._folder / f"{self._stem}.{variant}.nbc"

    def _seal(self, key: Any, pickled: bytes) -> bytes:
        argument_types = getattr(key[0], "args", key[0])
        return hashlib.sha256(kernel_digest(self._kernel, argument_types) + pickled).digest()


class _DiskCache(caching.FunctionCache):  # type: ignore[misc]
    def __init__(self, kernel: Any) -> None:
        super().__init__(kernel.py_func)
        self._cache_file = _SealedFiles(kernel, Path(self.cache_path), self._impl.filename_base)

    def load_overload(self, signature: Any, context: Any) -> Any:
        found = super().load_overload(signature, context)
        if found is None:
            _say_once(logging.INFO, _COMPILING)
        return found

    def save_overload(self, signature: Any, result: Any) -> None:
        try:
            super().save_overload(signature, result)
        except OSError as error:  # such as a full disk
            cause = f"they could not be saved ({error.strerror})"
            _say_once(logging.WARNING, _NOT_KEPT.format(cause=cause))


class _NoCache(caching.NullCache):  # type: ignore[misc]
    def load_overload(self, signature: Any, context: Any) -> None:
        cause = "neither the installation nor your cache folder can be written to"
        _say_once(logging.WARNING, _NOT_KEPT.format(cause=cause))


@cache
def _say_once(level: int, message: str) -> None:
    logging.getLogger("heelwise").log(level, message)
