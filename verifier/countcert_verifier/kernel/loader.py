"""The table of rules, and the only place where one is imported."""

from collections.abc import Collection
from dataclasses import dataclass, field
from importlib import import_module
from types import ModuleType

from .errors import require

# The modules of `rules/`.
RULES = [
    "hashing",
    "graph",
    "sampled",
    "reduction",
    "weights",
    "questions",
    "idle",
    "bounds",
    "points",
    "each",
]
# The rule that audits each kind of certificate.
RULE_FOR = {
    "af": "hashing",
    "equal-cells": "hashing",
    "stock": "hashing",
    "exact": "graph",
    "sampled": "sampled",
    "bounds": "bounds",
    "points": "points",
}


@dataclass
class Rules:
    """What the user lets a verdict rest on, and what this one has rested on so far."""

    admitted: Collection[str]
    may_believe: bool  # a solver that gives no proof
    used: set[str] = field(default_factory=set)
    believed: set[str] = field(default_factory=set)  # such solvers

    def load(self, name: str) -> ModuleType:
        """[rule]"""
        message = f"this needs the rule '{name}', which is not among those admitted"
        require(name in self.admitted, "rule", message)
        self.used.add(name)
        return import_module(f"..rules.{name}", __package__)
