"""Write clauses that define a variable as a formula of others (spec section 6.1).

Each definition is a full equivalence, so a helper variable never changes the count.
"""

from collections.abc import Iterable

from ..description import Bounds, Connective, Formula, Term, terms_in

Clause = tuple[int, ...]


class Circuit:
    """The variables and the clauses that have been made so far."""

    def __init__(self, names: Iterable[str]) -> None:
        self.variables = {name: number for number, name in enumerate(names, 1)}
        self.size = len(self.variables)  # the number of variables, including helpers
        self.clauses: list[Clause] = []

    def add(self, *literals: int) -> None:
        self.clauses.append(literals)

    def helper(self) -> int:
        """Return a new variable that has no name."""
        self.size += 1
        return self.size

    def literal(self, term: Term) -> int:
        """Add the clauses for a term, and return a literal that is equivalent to it."""
        if isinstance(term, str):
            return self.variables[term]
        literals: dict[Term, int] = {}
        for inner in terms_in(term):
            if isinstance(inner, str):
                literals[inner] = self.variables[inner]
            elif inner.connective is Connective.NOT:
                literals[inner] = -literals[inner.operands[0]]
            else:
                inputs = [literals[operand] for operand in inner.operands]
                literals[inner] = self.variable_for(inner, inputs)
        return literals[term]

    def variable_for(self, formula: Formula, inputs: list[int]) -> int:
        """Return a new variable that is defined as the formula of these inputs."""
        output = self.helper()
        self.define(output, formula, inputs)
        return output

    def define(self, output: int, formula: Formula, inputs: list[int]) -> None:
        """Add clauses that make `output` equal to the formula's connective of `inputs`.

        `inputs` has a literal for each of the formula's operands.
        """
        match formula.connective, formula.bounds:
            case Connective.AND, None:
                self.define_and(output, inputs)
            case Connective.NAND, None:
                self.define_and(-output, inputs)
            case Connective.OR, None:
                self.define_and(-output, negated(inputs))
            case Connective.NOR | Connective.NOT, None:
                self.define_and(output, negated(inputs))
            case Connective.IMPLY, None:
                premise, conclusion = inputs
                self.define_and(-output, [premise, -conclusion])
            case Connective.XOR, None:
                self.define_odd(output, inputs)
            case Connective.IFF, None:
                self.define_odd(-output, negated(inputs))
            case Connective.CARDINALITY, Bounds() as bounds:
                self.define_and(output, self.within(bounds, inputs))
            case _:
                raise TypeError("a cardinality has bounds, and no other formula has")

    def define_and(self, output: int, inputs: list[int]) -> None:
        for literal in inputs:
            self.add(-output, literal)
        self.add(output, *negated(inputs))

    def define_odd(self, output: int, inputs: list[int]) -> None:
        """Define `output` to be true exactly if an odd number of the inputs are."""
        if len(inputs) == 1:
            self.define_and(output, inputs)
            return
        so_far = inputs[0]
        for literal in inputs[1:-1]:
            helper = self.helper()
            self.define_xor(helper, so_far, literal)
            so_far = helper
        self.define_xor(output, so_far, inputs[-1])

    def define_xor(self, output: int, first: int, second: int) -> None:
        self.add(-output, first, second)
        self.add(-output, -first, -second)
        self.add(output, -first, second)
        self.add(output, first, -second)

    def new_and(self, inputs: list[int]) -> int:
        output = self.helper()
        self.define_and(output, inputs)
        return output

    def new_or(self, inputs: list[int]) -> int:
        output = self.helper()
        self.define_and(-output, negated(inputs))
        return output

    def within(self, bounds: Bounds, inputs: list[int]) -> list[int]:
        """Return literals that all hold exactly if the inputs meet the bounds.

        The bounds are on the number of inputs that are true.
        """
        if bounds.low > len(inputs):
            return [self.new_or([])]
        levels = levels_for(bounds, len(inputs))
        if not levels:
            return []
        at_least = self.counter(inputs, min(levels), max(levels))
        return [at_least[k] if k == bounds.low else -at_least[k] for k in levels]

    def counter(self, inputs: list[int], lowest: int, highest: int) -> dict[int, int]:
        """Encode a sequential counter, and return its output literals.

        For each k from `lowest` to `highest`, one literal says that at least k of the
        inputs are true.
        """
        at_least: dict[int, int] = {}
        for seen, literal in enumerate(inputs, 1):
            before = at_least
            at_least = {}
            to_come = len(inputs) - seen
            for k in range(max(1, lowest - to_come), min(seen, highest) + 1):
                just_now = literal if k == 1 else self.new_and([before[k - 1], literal])
                is_first_chance = k == seen
                if is_first_chance:
                    at_least[k] = just_now
                else:
                    at_least[k] = self.new_or([before[k], just_now])
        return at_least


class SharingCircuit(Circuit):
    """A circuit in which equal formulas of the same inputs share one variable."""

    def __init__(self, names: Iterable[str]) -> None:
        super().__init__(names)
        self.known: dict[tuple[Connective, Bounds | None, Clause], int] = {}

    def variable_for(self, formula: Formula, inputs: list[int]) -> int:
        key = formula.connective, formula.bounds, tuple(inputs)
        if key not in self.known:
            self.known[key] = super().variable_for(formula, inputs)
        return self.known[key]


def levels_for(bounds: Bounds, size: int) -> list[int]:
    """Return each k for which "at least k inputs are true" is needed to test `bounds`.

    `bounds` limits how many of `size` inputs are true. A trivial bound needs no k.
    """
    return [k for k in (bounds.low, bounds.high + 1) if 1 <= k <= size]


def negated(literals: list[int]) -> list[int]:
    return [-literal for literal in literals]
