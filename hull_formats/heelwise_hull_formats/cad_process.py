"""Running a CAD library in a process of its own.

These libraries print to standard output, keep global settings, and may crash on a damaged file.
They get a plain copy of the file under a plain name, whatever its own path and packing.
"""

import os
import pickle
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from heelwise.plugin import InputError, Mesh

_MOST_SECONDS = 600
_COPY, _ANSWER = "model", "answer.pickle"
_REMEDY = "Export the hull again, or export it as STL"
_PROGRAM = f"import sys, {__name__} as process; process._answer(sys.argv[1])"


def read_apart(reader: str, content: bytes, library: str, format_name: str) -> Mesh:
    """What ``reader``, a ``module:function`` of this package, makes of a file of ``content``."""
    if find_spec(library) is None:
        raise InputError(
            f"the format '{format_name}' needs the extra 'cad', which is not installed",
            'Run: python -m pip install "heelwise[cad]"',
        )
    search_path = os.pathsep.join(str(Path(folder).absolute()) for folder in sys.path)
    with TemporaryDirectory(prefix="heelwise-", ignore_cleanup_errors=True) as folder:
        Path(folder, _COPY).write_bytes(content)
        try:
            process = subprocess.run(
                [sys.executable, "-P", "-c", _PROGRAM, reader],
                cwd=folder,
                env=os.environ | {"PYTHONPATH": search_path},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                timeout=_MOST_SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"it was not read in {_MOST_SECONDS} s", _REMEDY) from None
        if process.returncode:
            said = process.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
            why = said or f"exit status {process.returncode}"
            raise InputError(f"the CAD library could not read it ({why})", _REMEDY)
        answer: Mesh | InputError = pickle.loads(Path(folder, _ANSWER).read_bytes())
    if isinstance(answer, InputError):
        raise answer
    return answer


def _answer(reader: str) -> None:
    module, function = reader.split(":")
    try:
        answer = getattr(import_module(f"{__package__}.{module}"), function)(_COPY)
    except InputError as error:
        answer = error
    Path(_ANSWER).write_bytes(pickle.dumps(answer))
