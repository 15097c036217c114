"""Check that a decision graph holds exactly the models (spec sections 6.4 and 14.4).

For speed, a set of variables, clauses or literals is an integer with a bit for each.
"""

from dataclasses import dataclass
from functools import cache, reduce
from operator import and_, or_
from typing import NamedTuple

from ..kernel import Bounds, Formula, Json, NotVerified, records, require
from ..kernel.bit_sets import bit_set, members
from ..kernel.certificate import look_up
from ..kernel.numerals import product

MAX_NODES = 2**21
MAX_SET_BITS = 2**34
MAX_TALLY_BITS = 2**33


class Branch(NamedTuple):
    """One branch of a node: the literals that it sets, and the nodes below it."""

    decision: list[int]  # the branch's side of the node's split, if the node has one
    implied: list[int]  # literals that are claimed to follow from the path so far
    chosen: list[int]  # values for variables that are not counted
    children: list[int]  # the numbers of earlier nodes
    idle: list[int]  # the defined variables that the branch leaves idle (section 16)

    @property
    def literals(self) -> list[int]:
        """All the literals that the branch sets true."""
        return self.decision + self.implied + self.chosen


Node = list[Branch]
Definitions = dict[int, list[int]]  # the indices of each variable's defining clauses


@dataclass(frozen=True)
class Audited(Bounds):
    """The derived bounds, with the checked graph, which the rule `each` needs."""

    formula: Formula
    definitions: Definitions
    nodes: list[Node]
    weighing: "Weighing"


def audit(formula: Formula, witness: Json, definitions: Definitions) -> Audited:
    """Check that the witness's decision graph holds exactly the formula's models.

    Return the graph, with its weighted count as both bounds.
    """
    nodes = read_nodes(formula, witness["nodes"], definitions)
    weighing = Weighing(formula, nodes)
    require_models(formula, nodes, definitions)
    require_implied(formula, nodes)
    return Audited(
        weighing.total, weighing.total, formula, definitions, nodes, weighing
    )


def read_nodes(formula: Formula, text: str, definitions: Definitions) -> list[Node]:
    """Parse a decision graph, and return its nodes.

    Refuse a node that splits wrongly, or that picks a value for a counted variable
    without a split or an implication.
    """
    require_within_limits(formula, text)
    defined = {str(formula.labels[v]): v for v in definitions}
    counted = set(formula.projection)
    earlier: dict[str, int] = {}  # the nodes so far, by the word that names each
    nodes: list[Node] = []
    for number, record in enumerate(records(text)):
        texts = record.split("|", maxsplit=2)  # three branches are refused below
        node = [read_branch(formula, branch, earlier, defined) for branch in texts]
        require_decision(node, counted)  # [graph-decision]
        for branch in node:
            # [graph-chosen]
            require(
                counted.isdisjoint(map(abs, branch.chosen)),
                "graph",
                "a branch chooses a counted variable",
            )
        nodes.append(node)
        earlier[str(number)] = number
    return nodes


def require_within_limits(formula: Formula, text: str) -> None:
    """Give up on a graph that has too many nodes, or would need too much memory.

    [graph-limit]
    """
    nodes = text.count(";")
    require(
        nodes <= MAX_NODES, "limit", f"a graph is over the limit of {MAX_NODES} nodes"
    )
    # Section 8 lets a verifier give up here.
    bits = (nodes + formula.size) * (len(formula.clauses) + formula.size)
    message = f"checking this graph would take more than {MAX_SET_BITS} bits"
    has_no_literal = not text.strip("/;")  # a graph with no literal needs no sets
    require(has_no_literal or bits <= MAX_SET_BITS, "limit", message)


def read_branch(
    formula: Formula, text: str, earlier: dict[str, int], defined: dict[str, int]
) -> Branch:
    """Parse one branch of a decision graph's node, whose fields slashes separate.

    `earlier` has the nodes that may be its children. `defined` has the variables that
    it may leave idle, which means left to their definitions. [graph-layout]
    [idle-field]
    """
    if text.count("/") == 3:
        text += "/"
    else:
        require(
            defined and text.count("/") == 4,
            "witness",
            "a branch has the wrong number of fields",
        )
    decision, implied, chosen, children, idle = text.split("/")
    return Branch(
        formula.literals(decision),
        formula.literals(implied),
        formula.literals(chosen),
        look_up(earlier, children),
        look_up(defined, idle),
    )


def require_decision(node: Node, counted: set[int]) -> None:
    """Check that a node either decides nothing, or splits on one counted variable.

    In the first case it has one branch. In the second it has one for each value.
    [graph-decision]
    """
    match [branch.decision for branch in node]:
        case [[]]:
            return
        case [[first], [second]] if first == -second and abs(first) in counted:
            return
    raise NotVerified("graph", "a node must split on both values of a counted variable")


class Tally(NamedTuple):
    """The variables of a branch or a node, and its weight over the counted ones."""

    variables: int
    weight: int


class Weighing:
    """Computes the weight of each node from the leaves up, and the graph's `total`."""

    def __init__(self, formula: Formula, nodes: list[Node]) -> None:
        self.weights = formula.weights
        self.counted = bit_set(formula.projection)
        self.weighted = bit_set([literal for literal in self.weights if literal > 0])
        self.tallies: list[Tally] = []
        bits = 0
        for node in nodes:
            variables, by_branch = self.of_branches(node)
            weight = sum(by_branch)
            self.tallies.append(Tally(variables, weight))
            bits += weight.bit_length()  # section 8 lets a verifier give up here
            require(
                bits <= MAX_TALLY_BITS,
                "limit",
                "the nodes' weights are over the limit on bits",
            )
        root = self.tallies[-1] if nodes else Tally(variables=self.counted, weight=0)
        self.total = root.weight * self.free_weight(~root.variables)

    def of_branches(self, node: Node) -> tuple[int, list[int]]:
        """Return a graph node's variables as a bit set, and each branch's weight.

        A weight is a weighted count over all the node's variables, including those that
        the branch does not mention.
        """
        branches = [tally(branch, self.tallies, self.weights) for branch in node]
        variables = reduce(or_, [branch.variables for branch in branches])
        parts = [b.weight * self.free_weight(variables ^ b.variables) for b in branches]
        return variables, parts

    def free_weight(self, lacking: int) -> int:
        """Return the total weight of all the assignments to a set of variables.

        `lacking` is that set, as bits. Only its counted variables take part.
        """
        variables = members(lacking & self.weighted)
        sums = [self.weights[v] + self.weights[-v] for v in variables]
        return product(sums) << ((lacking & self.counted).bit_count() - len(sums))


def tally(branch: Branch, earlier: list[Tally], weights: dict[int, int]) -> Tally:
    """Return the variables and the weighted count of a branch of a decision graph.

    Both include its children, whose results are in `earlier`. The count leaves out the
    variables that the branch does not mention. Refuse the branch if a variable repeats.
    """
    literals = branch.literals + branch.idle  # an idle variable weighs as its literal
    variables = 0
    for literal in literals:
        variables |= 1 << abs(literal)
    # A chosen literal is not counted, and so has no weight.
    factors = [weights[literal] for literal in literals if literal in weights]
    mentions = len(literals)
    for number in branch.children:
        child = earlier[number]
        variables |= child.variables
        mentions += child.variables.bit_count()
        factors.append(child.weight)
    # [graph-disjoint]
    are_disjoint = variables.bit_count() == mentions
    require(are_disjoint, "graph", "a variable occurs twice in a branch")
    return Tally(variables, product(factors))


def require_models(
    formula: Formula, nodes: list[Node], definitions: Definitions
) -> None:
    """Check that every path through the graph satisfies every clause. [graph-models]"""
    clauses_with = cache(lambda literal: bit_set(formula.occurs[literal]))
    defining = cache(lambda variable: bit_set(definitions[variable]))
    satisfied: list[int] = []  # the clauses that each node satisfies
    for node in nodes:
        by_branch = []
        for branch in node:
            parts = [clauses_with(literal) for literal in branch.literals]
            parts += map(defining, branch.idle)
            parts += [satisfied[child] for child in branch.children]
            by_branch.append(reduce(or_, parts, 0))
        satisfied.append(reduce(and_, by_branch))
    satisfies_all = not nodes or satisfied[-1].bit_count() == len(formula.clauses)
    require(
        satisfies_all, "not-model", "a path of the graph does not satisfy every clause"
    )


def require_implied(formula: Formula, nodes: list[Node]) -> None:
    """Check that the graph loses no model: each implied literal must really follow.

    It must follow from the formula and the literals that are known on every path to it.
    The graph is walked from the root down, so that a node comes after its parents.
    [graph-implied]
    """
    if not nodes:  # [graph-empty]
        require(
            formula.oracle.refutes([]),
            "not-implied",
            "the graph is empty, but the formula has a model",
        )
    entailment = Entailment(formula)
    known_at = {len(nodes) - 1: 0}  # for the nodes that the root has reached so far
    for number in reversed(range(len(nodes))):
        if number not in known_at:
            continue
        known_at_node = known_at.pop(number)
        for branch in nodes[number]:
            known = known_at_node
            for literal in branch.decision:
                known |= 1 << literal_bit(literal)
            for literal in branch.implied:
                require(
                    entailment.holds(known, literal),
                    "not-implied",
                    "an implied literal does not follow",
                )
                known |= 1 << literal_bit(literal)  # it may help to entail the next one
            for child in branch.children:
                known_at[child] = known_at.get(child, known) & known


def literal_bit(literal: int) -> int:
    """Return a literal's bit in a set of literals: 2v for v, and 2v + 1 for -v."""
    return 2 * literal if literal > 0 else -2 * literal + 1


def literal_at(bit: int) -> int:
    """Return the literal that a bit stands for in a set of literals."""
    return bit // 2 if bit % 2 == 0 else -(bit // 2)


class Reasons(NamedTuple):
    """The known ways in which some true literals imply one other literal."""

    single: int  # each of these literals is enough, through a clause of two literals
    conflicts: list[int]  # sets of literals that are never all true in a model


class Entailment:
    """Decides whether the formula and some known literals entail another literal."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.reasons: dict[int, Reasons] = {}
        # Each clause is negated once, however many of its literals are asked about.
        self.negation = cache(
            lambda number: bit_set([literal_bit(-x) for x in formula.clauses[number]])
        )

    def holds(self, known: int, literal: int) -> bool:
        """Return whether the formula and the known literals entail `literal`.

        `known` is a bit set. The solver is asked only if no clause or earlier
        refutation already shows it. The core of its refutation is kept, since other
        nodes often need it too.
        """
        if literal not in self.reasons:
            self.reasons[literal] = self.reasons_from_clauses(literal)
        reasons = self.reasons[literal]
        if reasons.single & known:
            return True
        supposed = known | 1 << literal_bit(-literal)
        if any(conflict & supposed == conflict for conflict in reasons.conflicts):
            return True
        oracle = self.formula.oracle
        if not oracle.refutes([*map(literal_at, members(known)), -literal]):
            return False
        reasons.conflicts.append(bit_set([literal_bit(x) for x in oracle.core]))
        return True

    def reasons_from_clauses(self, literal: int) -> Reasons:
        """Return the sets of literals that force this literal through one clause."""
        single, conflicts = [], []
        for number in self.formula.occurs[literal]:
            clause = self.formula.clauses[number]
            if len(clause) == 2:
                single += [literal_bit(-other) for other in clause if other != literal]
            else:
                conflicts.append(self.negation(number))
        return Reasons(bit_set(single), conflicts)
