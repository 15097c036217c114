"""The code that decides a verdict and is shared by the rules. It imports no rule.

These names are the vocabulary that nearly every rule is written in.
"""

from .certificate import Json, records, split
from .claim import Bounds
from .errors import NotVerified, require
from .formula import Formula
from .oracle import Oracle

__all__ = [
    "Bounds",
    "Formula",
    "Json",
    "NotVerified",
    "Oracle",
    "records",
    "require",
    "split",
]
