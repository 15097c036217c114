"""Replay a solver's proof of "unsatisfiable" (spec section 10). Nothing in its text is believed.

The text is LIDRUP. `i ID LITERALS 0` and `l ID LITERALS 0 HINTS 0` are steps, and `u CORE 0 HINTS 0`
ends a refutation. A hint is the ID of a step. Other lines only help a checker to forget, and are skipped.

Invariant: every clause in `proved` follows from the given clauses.
"""

import re
from collections.abc import Container, Iterable

from .common import Clause

STEP = re.compile(rb"\n[il] (\d+) (.*)")
END = re.compile(rb"\nu (.*)")


class Proof:
    def __init__(self, given: Container[Clause]) -> None:
        self.given = given
        self.unchecked: dict[bytes, bytes] = {}  # most steps are never needed, and so never parsed
        self.proved: dict[bytes, frozenset[int]] = {}
        self.ends: list[bytes] = []

    def read(self, text: bytes) -> None:
        self.unchecked.update(STEP.findall(b"\n" + text))
        self.ends = END.findall(b"\n" + text)

    def refutes(self, assumptions: Iterable[int]) -> bool:
        """Whether the text so far shows that no model of the given clauses has all the assumptions."""
        try:
            _, hints = split(self.ends[-1])
            for name in sorted(self.needed(hints), key=int):
                words, reasons = split(self.unchecked.pop(name))
                clause = tuple(map(int, words))
                if clause not in self.given and not self.follows(clause, reasons):
                    return False
                self.proved[name] = frozenset(clause)
            return self.follows([-literal for literal in assumptions], hints)
        except (LookupError, ValueError):  # a step that is missing, later, circular or malformed
            return False

    def needed(self, hints: list[bytes]) -> set[bytes]:
        """The steps, not yet proved, that the hints rest on."""
        found: set[bytes] = set()
        while new := set(hints).difference(self.proved).difference(found):
            found |= new
            hints = [hint for name in new for hint in split(self.unchecked[name])[1]]
        return found

    def follows(self, clause: Iterable[int], hints: list[bytes]) -> bool:
        """Suppose the clause false. Each hint then forces its one literal left, until one has none."""
        false = set(clause)
        for hint in hints:
            left = self.proved[hint] - false
            if len(left) != 1:
                return not left
            (forced,) = left
            false.add(-forced)
        return any(-literal in false for literal in false if literal)


def split(line: bytes) -> tuple[list[bytes], list[bytes]]:
    """The literals and the hints of a line."""
    words = line.split()
    end = words.index(b"0")
    return words[:end], words[end + 1 : -1]
