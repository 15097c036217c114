"""Drop idle gates: gates whose values no remaining clause depends on (spec section 16).

Once one input has made an OR true, the gates that feed its other inputs no longer matter, and simply take the
values that their definitions give them. So a search drops a defined variable as soon as its only remaining
clauses are those that define it.
"""

from ...certificate.parts import records
from ...errors import InputError
from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.facts import Analysis
from ..analysis.gates import never_conflicts
from ..effort import Work
from .masks import Masks, mask_of

Definitions = dict[int, list[Clause]]  # each gate's clauses; a gate comes after its inputs
VARIABLES_PER_GATE = 10  # definitions are used only if at least one in this many variables is defined


def find_definitions(analysis: Analysis) -> Work[Definitions]:
    """Return the defining clauses of each gate that the search may drop once no other clause needs it.

    The result is empty if such gates are too rare to be worth tracking.
    """
    formula = analysis.formula
    gates, ordering = yield from analysis.gates.result()
    if kept := sorted(set(gates.simplified.projection).intersection(formula.kept)):
        ordering = yield from gates.starting_from(kept)
    inputs, counted, written = set(ordering.inputs), set(formula.projection), set(formula.clauses)
    # A unit can shorten a longer clause into a copy of a defining clause. An idle gate would not satisfy the
    # longer clause, so such a defining clause cannot be used.
    false = {-unit for unit in gates.simplified.units}
    written -= {tuple([x for x in c if x not in false]) for c in formula.clauses if not false.isdisjoint(c)}
    found = {}
    for v in ordering.order:
        if v in inputs or v in formula.kept or not never_conflicts(ordering, v):
            continue
        clauses = ordering.forcing[v] + ordering.forcing[-v]
        reads_counted = all(abs(x) in counted for clause in clauses for x in clause)
        if written.issuperset(clauses) and (reads_counted or v not in counted):
            found[v] = clauses
    yield gates.simplified.literals
    return found if VARIABLES_PER_GATE * len(found) >= len(ordering.order) else {}


def pack_definitions(formula: Formula, definitions: Definitions) -> str:
    """Return the gates and their defining clauses as the text that a certificate has for them."""
    return "".join("|".join(map(formula.pack, [(v,), *clauses])) + ";" for v, clauses in definitions.items())


def unpack_definitions(formula: Formula, packed: str) -> Definitions:
    """Parse a certificate's text of gate definitions, and return each gate's defining clauses."""
    definitions = {}
    for record in records(packed):
        head, *clauses = (tuple(formula.unpack(part)) for part in record.split("|"))
        if len(head) != 1 or head[0] < 0:
            raise InputError("a definition must start with exactly one variable")
        definitions[head[0]] = clauses
    return definitions


class IdleGates:
    """Finds the gates that have become idle during the search of one component."""

    def __init__(self, masks: Masks, definitions: Definitions) -> None:
        self.masks = masks
        self.own: dict[int, int] = {}  # for each defined variable, the set of its defining clauses
        self.uses = list(masks.occurs)  # for each variable, the set of its other clauses
        defined = [(i, v) for i, v in enumerate(masks.literal[::2]) if v in definitions]
        number = {
            frozenset(map(masks.literal.__getitem__, c)): n
            for n, c in enumerate(masks.coded if defined else ())
        }
        for i, v in defined:
            self.own[i] = mask_of(number[frozenset(clause)] for clause in definitions[v])
            self.uses[i] = masks.occurs[i] ^ self.own[i]
        self.defined = mask_of(self.own)

    def drop(self, near: int, variables: int, clauses: int, at_root: bool) -> tuple[list[int], int, int, int]:
        """Remove the idle gates, which occur only in their own defining clauses, and those clauses.

        `near`, `variables` and `clauses` are bit sets. The search for idle gates starts from the variables in
        `near`, or from all variables if `at_root`. Returns the idle gates as positive literals, `near`
        extended by their neighbours, the remaining variables and the remaining clauses.
        """
        idle, neighbours = [], self.masks.neighbours
        waiting = self.defined & variables & (variables if at_root else near)
        while waiting:
            i = waiting.bit_length() - 1
            waiting ^= 1 << i
            self.masks.steps += 2
            if not self.uses[i] & clauses:
                idle.append(2 * i)
                variables ^= 1 << i
                clauses ^= clauses & self.own[i]
                near |= neighbours[i]
                waiting |= neighbours[i] & self.defined & variables
        return idle, near, variables, clauses
