"""Check a countcert certificate against a DIMACS formula, as spec/format.md specifies.

Start reading at `decide.py`, which decides the verdict with `kernel/` and `rules/`.
`command/` only passes on the user's request and explains the verdict. A word in
brackets, such as [digest], is the spec's tag for the check that stands beside it.
"""

import sys

# `python -m countcert_verifier` has put the current folder first among the places to
# import from. It may hold a stranger's files, and `__main__` would come too late.
if sys.argv[:1] == ["-m"] and __name__ in sys.orig_argv and not sys.flags.safe_path:
    del sys.path[0]

from typing import TYPE_CHECKING

from .command import __version__
from .kernel.errors import NotVerified

if TYPE_CHECKING:
    from .command.api import Verified, verify

__all__ = ["NotVerified", "Verified", "__version__", "verify"]


def __getattr__(name: str) -> object:
    """Load the Python interface when it is first used. The command does not need it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .command import api

    return getattr(api, name)
