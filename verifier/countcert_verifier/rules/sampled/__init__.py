"""Bound the count from cells that the prover could not choose (spec sections 6.5, 13).

The bounds are wrong with probability at most 2^-80.
"""

from .challenges import audit as audit
