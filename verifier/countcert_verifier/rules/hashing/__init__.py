"""The paper's three audits (spec sections 5.2 to 5.4, and 6.1 to 6.3)."""

from .audits import audit

__all__ = ["audit"]
