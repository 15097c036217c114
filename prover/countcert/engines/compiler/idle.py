"""Gates that nothing needs any more (spec section 16).

Once one input has settled an OR, the gates below its other inputs can take whatever values they must. So a
search drops a defined variable as soon as the only clauses that it has left are those that define it.
"""

from ...certificate.parts import records
from ...errors import InputError
from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.facts import Analysis
from ..analysis.gates import never_conflicts
from ..effort import Work
from .masks import Masks, mask_of

Definitions = dict[int, list[Clause]]  # in order
VARIABLES_PER_GATE = 10  # one variable in so many must be defined


def find_definitions(analysis: Analysis) -> Work[Definitions]:
    formula = analysis.formula
    gates, ordering = yield from analysis.gates.result()
    if kept := sorted(set(gates.simplified.projection).intersection(formula.kept)):
        ordering = yield from gates.starting_from(kept)
    inputs, counted, written = set(ordering.inputs), set(formula.projection), set(formula.clauses)
    # A clause that stands for a longer one too, which a unit has shortened, would not satisfy that one.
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
    return "".join("|".join(map(formula.pack, [(v,), *clauses])) + ";" for v, clauses in definitions.items())


def unpack_definitions(formula: Formula, packed: str) -> Definitions:
    """Return the definitions that a certificate's text stands for."""
    definitions = {}
    for record in records(packed):
        head, *clauses = (tuple(formula.unpack(part)) for part in record.split("|"))
        if len(head) != 1 or head[0] < 0:
            raise InputError("a definition must start with exactly one variable")
        definitions[head[0]] = clauses
    return definitions


class IdleGates:
    def __init__(self, masks: Masks, definitions: Definitions) -> None:
        self.masks = masks
        self.own: dict[int, int] = {}  # by defined variable: its defining clauses
        self.uses = list(masks.occurs)  # by variable: its other clauses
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
        """The idle variables, as positive literals; `near` with their neighbours; and what is left."""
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
