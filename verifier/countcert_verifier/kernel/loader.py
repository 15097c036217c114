"""The table of rules, and the only place where one is imported."""

from collections.abc import Collection
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType

from .errors import require

# Each module of `rules/`, and the kinds of certificate that it audits.
RULES = {
    "hashing": ["af", "equal-cells", "stock"],
    "graph": ["exact"],
    "sampled": ["sampled"],
    "reduction": [],
    "weights": [],
    "questions": [],
    "idle": [],
    "bounds": ["bounds"],
    "points": ["points"],
    "each": [],
}


@dataclass
class Trust:
    """Whether a rule may believe a solver without a proof, and which it believed."""

    allowed: bool
    believed: set[str] = field(default_factory=set)


class Rules:
    """The rules that the user admits, and those that this verdict has used."""

    def __init__(self, admitted: Collection[str], trust: Trust) -> None:
        self.admitted = admitted
        self.trust = trust
        self.used: set[str] = set()

    def load(self, name: str) -> ModuleType:
        """[rule]"""
        message = f"this needs the rule '{name}', which is not among those admitted"
        require(name in self.admitted, "rule", message)
        self.used.add(name)
        return import_module(f"..rules.{name}", __package__)

    def load_for(self, kind: str) -> ModuleType:
        (name,) = [name for name, kinds in RULES.items() if kind in kinds]
        return self.load(name)
