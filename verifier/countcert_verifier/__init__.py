"""Check a countcert certificate against a DIMACS formula, by spec/format.md.

Start reading at `verify.py`. A word in brackets, such as [digest], is the tag of the
spec's rule that the code beside it enforces.
"""

from .command import __version__ as __version__
from .command.api import Verified, verify
from .kernel.errors import NotVerified

__all__ = ["NotVerified", "Verified", "verify"]
