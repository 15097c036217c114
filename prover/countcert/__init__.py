"""Model counts with certificates. This is the untrusted side: see `countcert-verify` for the other."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import CountcertError, InputError

if TYPE_CHECKING:
    from .api import FactorNotReached, GateViolated, prove, prove_clauses, sample, to_dimacs
    from .certificate.model import Certificate

__all__ = [
    "Certificate",
    "CountcertError",
    "FactorNotReached",
    "GateViolated",
    "InputError",
    "prove",
    "prove_clauses",
    "sample",
    "to_dimacs",
]
__version__ = "1.2.0"

# Loaded on first use, so that the command and its worker import only what they need.
_LAZY = {
    "Certificate": "certificate.model",
    "FactorNotReached": "api",
    "GateViolated": "api",
    "prove": "api",
    "prove_clauses": "api",
    "sample": "api",
    "to_dimacs": "api",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_LAZY[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
