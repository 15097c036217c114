"""What the algorithms need to know about a formula. Each fact is computed once, when first asked for."""

from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from ...certificate.witnesses import SupportHints
from ...formula.cnf import Formula
from ..effort import SECOND, Task, Work
from ..sat import Sat, hard_model
from .gates import Gates, Ordering, fewest_inputs
from .simplify import Simplified, simplify
from .support import PadoaSolver, Support, proof_order

FIRST_CONFLICTS = 6000  # after this many conflicts, CaDiCaL takes over the search for a model
CONFLICTS = 300  # the limit on conflicts for one query of Padoa's test
SMALL_PROJECTION = 128  # up to this many counted variables, there is time to test each of them
HIGH_PATIENCE = 8  # a patient search for a support goes on for this many times as long without progress


class Equivalent(NamedTuple):
    """Counted variables that determine the whole projection, with the hint that proves it."""

    variables: list[int]
    to_projection: list[int]

    def hints(self, formula: Formula) -> SupportHints:
        """Return the support, and the hints for proving that it is one, as a certificate's text fields."""
        return {
            "support": formula.pack(self.variables),
            "to_projection": formula.pack(self.to_projection),
            "from_projection": "",  # the support lies within the projection
        }


class Analysis:
    """The facts about one formula. Each fact is a task, which runs when a search first needs its result.

    For a reduced formula, the caller passes a `model` that is already known. `is_support` says that the
    projection is already a support, and need not be shrunk.
    """

    def __init__(self, formula: Formula, model: list[int] | None = None, is_support: bool = False) -> None:
        self.formula, self.known_model, self.is_support = formula, model, is_support
        self.model = Task(self.find_model())
        self.simplified = Task(self.simplify())
        self.gates = Task(self.find_gates())
        self.padoa = Task(self.make_padoa_solver())
        self.input_support = Task(self.shrink_inputs())
        self.projection_support = Task(self.shrink_projection())
        self.determined = Task(self.find_determined())
        self.equivalent = Task(self.find_equivalent())

    @cached_property
    def sat(self) -> Sat:
        """Return the solver for the formula's clauses, which is made on first use."""
        return Sat(self.formula.size, self.formula.clauses)

    def find_model(self) -> Work[list[int] | None]:
        """Return a model of the formula, or None if the formula is unsatisfiable.

        Glucose goes first, because it starts faster. If it cannot decide the formula, CaDiCaL takes over, and
        Glucose is then steered to CaDiCaL's model.
        """
        if self.known_model:
            return self.known_model
        answer = yield from self.sat.solve((), FIRST_CONFLICTS)
        if answer is None and (model := (yield from hard_model(self.formula.clauses))):
            answer = yield from self.sat.solve(model)
        return self.sat.model() if answer else None

    def simplify(self) -> Work[Simplified]:
        """Return the formula with its units assigned, and as much of its backbone as can be found quickly."""
        model = yield from self.model.result()
        if model is None:
            raise ValueError("an unsatisfiable formula has nothing to simplify")
        return (yield from simplify(self.formula, self.sat, model, 0 if self.known_model else SECOND // 2))

    def find_gates(self) -> Work[tuple[Gates, Ordering]]:
        """Detect the formula's gates, and return the gate finder and an ordering of the variables.

        In the ordering, each variable is an input or a gate over earlier variables. Of the orderings that are
        tried, it has the fewest inputs.
        """
        gates = Gates((yield from self.simplified.result()))
        return gates, (yield from fewest_inputs(gates))

    def make_padoa_solver(self) -> Work[PadoaSolver]:
        """Return a solver that tests whether some variables of the formula determine another."""
        return PadoaSolver(*(yield from self.gates.result()))

    def shrink_inputs(self) -> Work[Support]:
        """Return a small set of variables that determines all the others.

        It starts from the variables that no gate defines, and drops those that the rest of them determine.
        """
        _, ordering = yield from self.gates.result()
        padoa = yield from self.padoa.result()
        return (yield from padoa.shrink(ordering.inputs, CONFLICTS, SECOND))

    def shrink_projection(self) -> Work[Support]:
        """Return a small set of counted variables that determines the whole projection.

        The set includes every unassigned counted variable that has a weight or that --each asks about.
        """
        if self.is_support:
            return Support((yield from self.simplified.result()).projection, [])
        gates, ordering = yield from self.gates.result()
        counted = set(gates.simplified.projection)
        kept = counted & self.formula.kept
        if kept == counted:
            return Support(gates.simplified.projection, [])
        whole = len(counted) == len(ordering.order)
        if not kept and (whole or counted == set(ordering.inputs)):
            return (yield from self.input_support.result())
        if kept:
            ordering = yield from gates.starting_from(sorted(kept))
        padoa = yield from self.padoa.result()
        needed = kept.union(ordering.inputs) if whole else counted
        candidates = [v for v in ordering.order if v in needed]
        if len(candidates) <= SMALL_PROJECTION and not whole:
            # Patience pays here, since each variable that is dropped doubles the density of the models.
            return (yield from padoa.shrink(candidates, CONFLICTS, 3 * SECOND, kept, patience=HIGH_PATIENCE))
        return (yield from padoa.shrink(candidates, CONFLICTS, SECOND, kept))

    def counted(self, variables: list[int]) -> Work[tuple[list[int], list[int]]]:
        """Return the given variables that the projection determines, and a hint for proving that it does."""
        gates, _ = yield from self.gates.result()
        padoa = yield from self.padoa.result()
        projection = gates.simplified.projection
        derived = yield from padoa.determined_among(projection, variables, CONFLICTS, SECOND // 4)
        known = {*projection, *derived}
        hint = yield from proof_order(gates, Support(projection, derived), derived)
        return [v for v in variables if v in known], hint

    def find_determined(self) -> Work[list[int]]:
        """Return the projection, followed by the variables that it is found to determine.

        The variables come in an order in which a verifier can prove that each is determined.
        """
        gates, ordering = yield from self.gates.result()
        known = gates.simplified.projection
        if len(known) == len(ordering.order):
            return known
        walked = yield from gates.starting_from(known)
        hidden = list(filterfalse(set(known).__contains__, walked.inputs))
        if not hidden:
            return walked.order
        padoa = yield from self.padoa.result()
        derived = yield from padoa.determined_among(known, hidden, CONFLICTS, SECOND)
        walked = yield from gates.starting_from(known, derived)
        return walked.determined_by(known + derived)

    def to_projection(self, support: Support) -> Work[list[int]]:
        """Return an order of variables in which a verifier can derive the projection from the support."""
        if set(support.variables).issuperset(self.formula.projection):
            return []
        gates, _ = yield from self.gates.result()
        return (yield from proof_order(gates, support, self.formula.projection))

    def find_equivalent(self) -> Work[Equivalent]:
        """Return an independent support: counted variables that determine all the counted variables.

        It comes with the order of variables in which a verifier can prove that.
        """
        support = yield from self.projection_support.result()
        return Equivalent(support.variables, (yield from self.to_projection(support)))


class SecondAnalysis(Analysis):
    """A more patient analysis that looks for a smaller support, once a reduction has made queries cheaper.

    The first support keeps a circuit's early inputs, which suits structured hashes. This analysis keeps the
    variables that occur most often, which can halve the support.
    """

    def __init__(self, formula: Formula, model: list[int], support: set[int]) -> None:
        super().__init__(formula, model)
        self.first_support = support

    def shrink_projection(self) -> Work[Support]:
        """Return a small support, preferring to keep the variables that are in the most clauses."""
        gates, ordering = yield from self.gates.result()
        padoa = yield from self.padoa.result()
        whole = len(gates.simplified.projection) == len(ordering.order)
        candidates = [v for v in ordering.order if v in self.first_support]
        candidates = sorted(ordering.inputs if whole else candidates, key=lambda v: -len(gates.occurs[v]))
        return (yield from padoa.shrink(candidates, 3 * CONFLICTS, 8 * SECOND, patience=HIGH_PATIENCE))
