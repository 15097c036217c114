"""Check that some parities of a model determine some variables (spec section 5.1).

This is Padoa's test. Take any two models that agree on the parity of each row. One
variable after another is proved to be equal in both, and each such proof helps with the
next.
"""

from collections.abc import Iterable

from .certificate import Json
from .errors import require
from .formula import Formula
from .oracle import Oracle

Row = list[int]
SPLITS = 5  # nested case splits on one gate, before the solver is asked
ROUNDS = 32  # rounds of unit propagation between splits; each reads the whole gate


def read_support(formula: Formula, part: Json) -> list[int]:
    """Return the variables that a witness or step lists as its `support`.

    First check that the support and the projection determine each other, so that both
    have the same count.
    """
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
    """Check that the counted variables determine the variables of these literals.

    Otherwise a lower bound could count one projected model twice. `part` is the witness
    or reduction step, which has a hint of the variables to try first. [counted]
    """
    hint = formula.literals(part["from_projection"])
    fixed = determines(formula, [[v] for v in formula.projection], literals, hint)
    message = "the witness reads a variable that the projection does not determine"
    require(fixed, "not-counted", message)


def determines(
    formula: Formula, rows: list[Row], targets: Iterable[int], hint: list[int]
) -> bool:
    """Return whether the parities of the XOR rows determine all the target variables.

    They do if any two models that agree on each row's parity also agree on the targets.
    `hint` lists variables to try first, and affects only the speed.
    """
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
    """Collects the variables that are equal in any two models that agree on the rows.

    Invariant: any two such models agree on every variable in `equal`.
    """

    def __init__(self, formula: Formula, rows: list[Row]) -> None:
        self.formula = formula
        self.rows = rows
        self.equal: set[int] = set()
        # How many variables of each clause are not in `equal`. No clause repeats one.
        self.open_in = list(map(len, formula.clauses))
        self.twin: dict[int, int] = {}  # each literal's copy in the second model
        self.oracle: Oracle | None = None  # made only if `is_gate` is not enough

    def mark_equal(self, v: int) -> None:
        """Record that the two models under comparison are proved to agree on v.

        v must not be marked yet, or its clauses would be counted down twice.
        """
        self.equal.add(v)
        for number in self.formula.occurs[v] + self.formula.occurs[-v]:
            self.open_in[number] -= 1
        if self.oracle:
            self.oracle.add((v, -self.twin[v]), (-v, self.twin[v]))

    def is_gate(self, v: int) -> bool:
        """Return whether v's own clauses force two models to agree on v.

        This is the test of section 5.1 that needs no solver. It takes the clauses of v
        whose other variables are known to be equal in both models. If the models
        differed on v, each such clause would have its literal of v false in one of
        them. So the rest of the clause would hold in that model, and then in both. If
        those rests contradict each other, the models cannot differ on v.
        """
        rests = []
        for literal in v, -v:
            for number in self.formula.occurs[literal]:
                if self.open_in[number] == 1:  # only v itself is not marked
                    rests.append(set(self.formula.clauses[number]) - {literal})
        return contradictory(rests, SPLITS)

    def cannot_differ(self, v: int) -> bool:
        """Return whether any two models with equal XOR parities must agree on v.

        The SAT oracle decides it. The models can swap places, so it is enough to refute
        that v is true in the first and false in the second.
        """
        if self.oracle is None:
            self.oracle = self.two_copies()
        return self.oracle.refutes([v, -self.twin[v]])

    def two_copies(self) -> Oracle:
        """Return a SAT oracle for two copies of the formula with equal XOR parities.

        The copies share the variables that are known to be equal.
        """
        formula, twin = self.formula, self.twin
        for v in range(1, formula.size + 1):
            twin[v] = v if v in self.equal else formula.size + v
            twin[-v] = -twin[v]
        second = [
            tuple([twin[literal] for literal in clause])
            for number, clause in enumerate(formula.clauses)
            if self.open_in[number] > 0  # otherwise the clause is its own copy
        ]
        oracle = Oracle(2 * formula.size, formula.clauses + second)
        for row in self.rows:
            parities_differ = oracle.parity([oracle.differ(x, twin[x]) for x in row])
            oracle.add((-parities_differ,))
        return oracle


def contradictory(clauses: list[set[int]], splits: int) -> bool:
    """Try to refute the clauses by unit propagation and at most `splits` nested splits.

    True means that they have no model. False means that they have one, or that this
    search gave up.
    """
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
