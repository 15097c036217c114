"""The prover, which counts models and writes certificates. It is untrusted, and the verifier checks them."""

import sys

# `python -m countcert` puts the current folder first on the import path, and that folder may hold a
# stranger's files. It is removed here, since the imports below run before `__main__` does.
if sys.argv[:1] == ["-m"] and __name__ in sys.orig_argv and not sys.flags.safe_path:
    del sys.path[0]

from .api import (
    Comparison,
    FactorNotReached,
    GateViolated,
    Report,
    compare,
    prove,
    prove_clauses,
    report,
    sample,
    to_dimacs,
)
from .certificate.model import Certificate
from .errors import CountcertError, InputError
from .reporting.request import NoReport
from .version import __version__ as __version__

__all__ = [
    "Certificate",
    "Comparison",
    "CountcertError",
    "FactorNotReached",
    "GateViolated",
    "InputError",
    "NoReport",
    "Report",
    "compare",
    "prove",
    "prove_clauses",
    "report",
    "sample",
    "to_dimacs",
]
