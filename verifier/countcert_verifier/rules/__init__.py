"""The rules. `decide.py` imports each just after it is admitted, and no sooner."""

from dataclasses import dataclass, field

from ..kernel import require

# Each module of this package, with those that it builds on, and so imports.
RULES: dict[str, list[str]] = {
    "hashing": [],
    "graph": [],
    "sampled": [],
    "reduction": [],
    "weights": [],
    "questions": [],
    "idle": ["graph"],
    "bounds": ["graph"],
    "points": [],
    "each": ["graph", "questions"],
    "fixed": ["questions"],
}


@dataclass
class Rules:
    """What the user lets a verdict rest on, and what this one has rested on so far."""

    admitted: list[str]
    may_believe: bool  # a solver that gives no proof
    used: set[str] = field(default_factory=set)
    believed: set[str] = field(default_factory=set)  # such solvers

    def admit(self, rule: str) -> None:
        """[rule]"""
        needed = [rule, *RULES[rule]]
        for name in needed:
            message = f"this needs the rule '{name}', which is not among those admitted"
            require(name in self.admitted, "rule", message)
        self.used.update(needed)
