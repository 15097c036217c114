"""Check a countcert certificate against a DIMACS formula, by spec/format.md.

Start reading at `verify.py`. A word in brackets, such as [digest], is the tag of the
spec's rule that the code beside it enforces.
"""

import sys

# `python -m countcert_verifier` has put the current folder first among the places to
# import from. It may hold a stranger's files, and `__main__` would come too late.
if sys.argv[:1] == ["-m"] and __name__ in sys.orig_argv and not sys.flags.safe_path:
    del sys.path[0]

from .command import __version__
from .command.api import Verified, verify
from .kernel.errors import NotVerified

__all__ = ["NotVerified", "Verified", "__version__", "verify"]
