"""Translate fault trees and feature models to DIMACS, as spec/translation.md says.

The public names are those of this module, and the records in the module `description`.
"""

import sys

# `python -m countcert_translator` puts the current folder first on the import path, and
# that folder may hold a stranger's files. It is removed here, since the imports below
# run before `__main__` does.
if sys.argv[:1] == ["-m"] and __name__ in sys.orig_argv and not sys.flags.safe_path:
    del sys.path[0]

from .encoder.dimacs import TRANSLATION
from .errors import ModelError
from .readers.formats import is_model
from .reading import read
from .translation import Translation, encode, translate
from .versions import broken_rules, in_both, only_in_first

__all__ = [
    "TRANSLATION",
    "ModelError",
    "Translation",
    "broken_rules",
    "encode",
    "in_both",
    "is_model",
    "only_in_first",
    "read",
    "translate",
]
