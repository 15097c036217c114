"""Replay a solver's proof of "unsatisfiable" (spec section 10).

The text is LIDRUP, and nothing in it is believed. These of its lines are read:

    i ID LITERALS 0            a step that the solver says it was given
    l ID LITERALS 0 HINTS 0    a step that it says it derived; a hint is a step's ID
    u LITERALS 0 HINTS 0       the end of a refutation
    d IDS 0                    steps that it will not use again

Invariant: every clause in `proved` follows from the given clauses.
"""

import re
from collections.abc import Container, Iterable
from contextlib import suppress
from typing import NamedTuple

from .dimacs import Clause

STEP = re.compile(rb"\n[il] (\d+) (.*)")
END = re.compile(rb"\nu (.*)")
DELETION = re.compile(rb"\nd (.*)")
BACKLOG = 2**26  # bytes of proof to read before the deleted steps are freed


class Step(NamedTuple):
    """A clause of the proof, and the IDs of the steps that it should follow from."""

    literals: list[bytes]
    hints: list[bytes]


class Proof:
    """Holds the steps of a solver's proof, and checks them when they are needed."""

    def __init__(self, given: Container[Clause]) -> None:
        self.given = given
        self.proved: dict[bytes, frozenset[int]] = {}
        self.unchecked: dict[bytes, bytes] = {}  # most are never needed or parsed
        self.ends: list[bytes] = []  # the `u` lines of the text that was read last
        self.deletions: list[bytes] = []
        self.backlog = 0

    def read(self, text: bytes) -> None:
        """Store the steps from more lines of the proof, without checking them."""
        if self.backlog > BACKLOG:
            self.free_deleted()
        text = b"\n" + text
        self.unchecked.update(STEP.findall(text))
        self.ends = END.findall(text)
        self.deletions += DELETION.findall(text)
        self.backlog += len(text)

    def refutes(self, assumptions: Iterable[int]) -> bool:
        """Return whether the proof shows that no model makes the assumptions true."""
        negation = [-literal for literal in assumptions]
        try:
            hints = parse(self.ends[-1]).hints
            return self.prove(hints) and self.follows(negation, hints)
        except (LookupError, ValueError):  # a step is missing, later or malformed
            return False

    def prove(self, names: Iterable[bytes]) -> bool:
        """Check the proof steps with these IDs, and all the steps that they use.

        Return whether all of them hold. The earliest step is checked first. `follows`
        looks up only proved steps, so a hint that is later or circular raises KeyError.
        """
        needed: dict[bytes, Step] = {}
        waiting = list(names)
        while waiting:
            name = waiting.pop()
            if name not in self.proved and name not in needed:
                needed[name] = parse(self.unchecked.pop(name))
                waiting += needed[name].hints
        for name in sorted(needed, key=int):
            step = needed.pop(name)
            clause = tuple(map(int, step.literals))
            if clause not in self.given and not self.follows(clause, step.hints):
                return False
            self.proved[name] = frozenset(clause)
        return True

    def follows(self, clause: Iterable[int], hints: list[bytes]) -> bool:
        """Return whether unit propagation on the hinted steps proves the clause.

        Suppose that the clause is false. Each hinted step must then force one literal,
        until some step is false.
        """
        false = set(clause)
        for hint in hints:
            left = self.proved[hint] - false
            if not left:
                return True
            if len(left) > 1:
                return False
            (forced,) = left
            false.add(-forced)
        # No hint is needed if both literals of some variable would have to be false.
        # A 0 comes from a misspelled word, such as -0. It is not a variable.
        return any(-literal in false for literal in false if literal != 0)

    def free_deleted(self) -> None:
        """Save memory by keeping only the proved steps that the solver has not deleted.

        The remaining steps may depend on deleted steps, so they are proved now, while
        that is still possible. Only `prove` adds to `proved`, so the invariant holds
        whatever is deleted or fails. At worst a later refutation lacks a step, and is
        not believed.
        """
        deleted = set(b" ".join(self.deletions).split())
        in_use = self.unchecked.keys() - deleted
        with suppress(LookupError, ValueError):  # as in `refutes`
            self.prove(in_use)
        for name in deleted:
            self.proved.pop(name, None)
        self.unchecked.clear()
        self.deletions.clear()
        self.backlog = 0


def parse(line: bytes) -> Step:
    """Split a proof line, without its kind and ID, into its literals and its hints."""
    words = line.split()
    zero = words.index(b"0")
    return Step(literals=words[:zero], hints=words[zero + 1 : -1])
