"""Model counts with certificates. This is the untrusted side: see `countcert-verify` for the other."""

import sys

# `python -m countcert` has put the current folder first among the places to import from. It may hold a
# stranger's files, and `__main__` would come too late.
if sys.argv[:1] == ["-m"] and __name__ in sys.orig_argv and not sys.flags.safe_path:
    del sys.path[0]

from .api import FactorNotReached, GateViolated, Report, prove, prove_clauses, report, sample, to_dimacs
from .certificate.model import Certificate
from .errors import CountcertError, InputError
from .reporting.request import NoReport
from .version import __version__ as __version__

__all__ = [
    "Certificate",
    "CountcertError",
    "FactorNotReached",
    "GateViolated",
    "InputError",
    "NoReport",
    "Report",
    "prove",
    "prove_clauses",
    "report",
    "sample",
    "to_dimacs",
]
