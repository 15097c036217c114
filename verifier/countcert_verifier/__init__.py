"""Check a countcert certificate against a DIMACS formula. The specification is spec/format.md."""

from .core import Verified, verify
from .errors import NotVerified

__all__ = ["NotVerified", "Verified", "verify"]
__version__ = "1.0.0"
