"""Model counts with certificates. This is the untrusted side: see `countcert-verify` for the other."""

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
