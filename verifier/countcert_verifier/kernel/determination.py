"""Do some parities of a model fix some of its variables? (Spec section 5.1.)

This is Padoa's test. Think of any two models that agree on the parity of each row. One
variable after another is proved to be equal in both, and helps with the next.
"""

from collections.abc import Iterable

from .certificate import Json
from .errors import require
from .formula import Formula
from .oracle import Oracle

Row = list[int]
SPLITS = 5  # how deep to look into one gate before the solver is asked
ROUNDS = 32  # of unit propagation between two splits; each goes through all the gate


def read_support(formula: Formula, part: Json) -> list[int]:
    """The part's `support`, once it is seen to match the projection one to one."""
    support = formula.literals(part["support"])
    # [support-distinct]
    are_distinct = len(set(support)) == len(support)
    require(are_distinct, "witness", "the support repeats a variable")
    # [support]
    hint = formula.literals(part["to_projection"])
    fixed = determines(formula, [[v] for v in support], formula.projection, hint)
    require(fixed, "not-support", "the support does not determine the projection")
    require_counted(formula, support, part)
    return support


def require_counted(formula: Formula, literals: Iterable[int], part: Json) -> None:
    """[counted] Otherwise a lower bound could count one counted model twice."""
    hint = formula.literals(part["from_projection"])
    fixed = determines(formula, [[v] for v in formula.projection], literals, hint)
    message = "the witness reads a variable that the projection does not determine"
    require(fixed, "not-counted", message)


def determines(
    formula: Formula, rows: list[Row], targets: Iterable[int], hint: list[int]
) -> bool:
    """Whether any two models that agree on each row's parity agree on the targets."""
    given = {abs(row[0]) for row in rows if len(row) == 1}
    wanted = {abs(target) for target in targets} - given
    if not wanted:
        return True
    models = TwoModels(formula, rows)
    for variable in given:
        models.mark_equal(variable)
    for variable in dict.fromkeys([*hint, *sorted(wanted)]):
        if variable in models.equal:
            continue
        if models.is_gate(variable) or models.cannot_differ(variable):
            models.mark_equal(variable)
    return wanted <= models.equal


class TwoModels:
    """Invariant: any two models that agree on the rows agree on all of `equal`."""

    def __init__(self, formula: Formula, rows: list[Row]) -> None:
        self.formula = formula
        self.rows = rows
        self.equal: set[int] = set()
        # How many variables of each clause are not in `equal`. None is there twice.
        self.open_in = list(map(len, formula.clauses))
        self.twin: dict[int, int] = {}  # each literal, in the oracle's second model
        self.oracle: Oracle | None = None  # gates alone need none

    def mark_equal(self, v: int) -> None:
        """It must not be marked yet, or it would be counted off twice."""
        self.equal.add(v)
        for number in self.formula.occurs[v] + self.formula.occurs[-v]:
            self.open_in[number] -= 1
        if self.oracle:
            self.oracle.add((v, -self.twin[v]), (-v, self.twin[v]))

    def is_gate(self, v: int) -> bool:
        """Whether v is fixed by those of its clauses whose other variables are equal.

        If the models differed on v, each such clause would have its literal of v false
        in one of them. So the rest of the clause would hold there, and then in both.
        That is the test of section 5.1 that needs no solver.
        """
        rests = []
        for literal in v, -v:
            for number in self.formula.occurs[literal]:
                if self.open_in[number] == 1:  # and that one is v, which is not marked
                    rests.append(set(self.formula.clauses[number]) - {literal})
        return contradictory(rests, SPLITS)

    def cannot_differ(self, v: int) -> bool:
        """The models can change places, so it is enough to refute one way round."""
        if self.oracle is None:
            self.oracle = self.two_copies()
        return self.oracle.refutes([v, -self.twin[v]])

    def two_copies(self) -> Oracle:
        """The formula twice. The copies share what is equal, and agree on the rows."""
        formula, twin = self.formula, self.twin
        for v in range(1, formula.size + 1):
            twin[v] = v if v in self.equal else formula.size + v
            twin[-v] = -twin[v]
        second = [
            tuple([twin[literal] for literal in clause])
            for number, clause in enumerate(formula.clauses)
            if self.open_in[number] > 0  # else it is its own copy
        ]
        oracle = Oracle(2 * formula.size, formula.clauses + second)
        for row in self.rows:
            parities_differ = oracle.parity([oracle.differ(x, twin[x]) for x in row])
            oracle.add((-parities_differ,))
        return oracle


def contradictory(clauses: list[set[int]], splits: int) -> bool:
    """True only if the clauses have no model. False may mean that we gave up."""
    for _ in range(ROUNDS):
        units = {x for clause in clauses if len(clause) == 1 for x in clause}
        if not units:
            break
        false = {-literal for literal in units}
        if units & false:
            return True
        clauses = [clause - false for clause in clauses if clause.isdisjoint(units)]
    if set() in clauses:
        return True
    if not clauses or splits == 0:
        return False
    shortest = min(clauses, key=len)
    literal = min(shortest)
    cases = [*clauses, {literal}], [*clauses, {-literal}]
    return all(contradictory(case, splits - 1) for case in cases)
