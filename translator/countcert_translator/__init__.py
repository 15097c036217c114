"""Fault trees and feature models as DIMACS, by spec/translation.md.

The records of `Translation.description` are in the module `description`.
"""

from .errors import ModelError
from .readers.formats import is_model
from .translation import Translation, translate

__all__ = ["ModelError", "Translation", "is_model", "translate"]
