"""Run CaDiCaL, and collect its proof. `oracle` checks everything that comes from here.

python-sat's classes cannot ask for a LIDRUP proof, so its extension is called directly.
"""

import ctypes
import os
import sys
import tempfile

import pysolvers

from .dimacs import Clause
from .errors import reading

OPTIONS = {
    "lidrup": 1,
    "binary": 0,
    "factor": 0,  # new variables would need steps that the replay lacks
    "lucky": 0,  # this option and the next two would make short calls slow
    "preprocesslight": 0,
    "stabilize": 0,
}
SLICE = 2000  # conflicts in one call; Ctrl-C is noticed only between calls
ANSWERS = {1: True, -1: False}

# python-sat opens a C stream on the file, flushes it after each line, and never closes
# it. Only the C library can buffer and close that stream.
C = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
FULLY_BUFFERED = 0
Unwrap = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
address_in = Unwrap(("PyCapsule_GetPointer", ctypes.pythonapi))


class Solver:
    """An instance of CaDiCaL that writes its proof to a temporary file."""

    handle = None

    def __init__(self) -> None:
        with reading("cannot make a temporary file, so set TMPDIR", "aborted", OSError):
            self.file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self.descriptor = os.dup(self.file.fileno())  # for the C stream
        handle = pysolvers.cadical300_new()
        for option, value in OPTIONS.items():
            pysolvers.cadical300_set(handle, option, value)
        capsule = pysolvers.cadical300_tracepr(handle, self.descriptor)
        self.stream = ctypes.c_void_p(address_in(capsule, None))
        C.setvbuf(self.stream, None, FULLY_BUFFERED, ctypes.c_size_t(2**16))
        self.handle = handle

    def __del__(self) -> None:
        if self.handle:
            pysolvers.cadical300_del(self.handle, self.descriptor)
            C.fclose(self.stream)
            self.file.close()

    def add(self, clause: Clause) -> None:
        pysolvers.cadical300_add_cl(self.handle, clause)

    def prefer(self, literals: list[int]) -> None:
        """Ask the solver to make these literals true wherever it has the choice."""
        pysolvers.cadical300_setphases(self.handle, literals)

    def solve(self, assumptions: list[int]) -> bool | None:
        """Search for a while, and return whether the solver claims to have a model.

        Return None if the solver has not finished, and needs another call.
        """
        pysolvers.cadical300_cbudget(self.handle, SLICE)
        return ANSWERS.get(pysolvers.cadical300_solve_lim(self.handle, assumptions, 0))

    def core(self, assumptions: list[int]) -> list[int]:
        """Return the assumptions that the solver says its last refutation needed.

        The solver writes the end of its proof only when it is asked for them.
        """
        return pysolvers.cadical300_core(self.handle, assumptions) or []

    def model(self) -> set[int]:
        """Return the true literals of the model that the solver found last."""
        return set(pysolvers.cadical300_model(self.handle))

    def unread(self) -> int:
        """Return roughly how many bytes of the solver's proof have not been read."""
        return self.file.tell()

    def take_proof(self) -> bytes:
        """Return the proof text written since the last call, and empty the file."""
        C.fflush(self.stream)
        self.file.seek(0)
        text = self.file.read()
        self.file.seek(0)
        self.file.truncate()
        return text
