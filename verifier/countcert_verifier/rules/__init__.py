"""The rules. `decide.py` imports a rule just after it is admitted, and no sooner."""

from dataclasses import dataclass, field

from ..kernel import require

# Each rule of this package, with the other rules that it builds on and imports.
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
    """Tracks the rules and unchecked solvers that a verdict may use, and has used."""

    admitted: list[str]
    may_believe: bool  # whether a solver may be believed without a proof
    used: set[str] = field(default_factory=set)
    believed: set[str] = field(default_factory=set)  # the solvers that were believed

    def admit(self, rule: str) -> None:
        """Record that the verdict uses this proof rule, and the rules it builds on.

        Refuse the certificate if the user's `--rules` leaves any of them out. [rule]
        """
        needed = [rule, *RULES[rule]]
        for name in needed:
            message = f"the check needs the rule '{name}', which is not admitted"
            require(name in self.admitted, "rule", message)
        self.used.update(needed)
