"""Check a countcert certificate against a DIMACS formula. The specification is spec/format.md."""

from .common import NotVerified
from .core import Verified, verify

__all__ = ["NotVerified", "Verified", "verify"]
__version__ = "1.1.0"
