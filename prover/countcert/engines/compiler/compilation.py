"""Compile a whole formula: each of its components with the compiler that suits it."""

from collections import defaultdict
from collections.abc import Callable

from ...certificate.limits import GRAPH_BITS, MOST_NODES
from ...formula.cnf import Formula
from ...formula.normal_form import Clause
from ..analysis.simplify import Simplified
from ..effort import SECOND, OutOfReach, Pace, Priority, Work, high_if
from .copies import merge_copies, restore_copies
from .graph import Graph, Subgraph
from .idle import Definitions
from .narrow import MOST_STATES, NarrowCompiler, find_leader
from .nodes import Branch, node_text
from .order import Tree, tiers
from .search import Compiler

NARROW = 12
FEW_STATES = 2**21  # the mass of a decomposition that promises a graph of moderate size
LONG = 500  # variables, from which sets as wide as a narrow component cost more than they save

Tiers = list[list[int]]  # variables in groups, the first to be decided first
# For the variables and the clauses of a component, what its decisions are to follow. It is not asked about a
# component of at most NARROW variables.
Order = Callable[[list[int], list[Clause]], Work[Tree | Tiers]]


def by_occurrences(variables: list[int], _: list[Clause]) -> Work[Tiers]:
    """Within a tier, the search takes the variable that is in the most clauses."""
    yield 0
    return [variables]


def by_numbers(variables: list[int], _: list[Clause]) -> Work[Tiers]:
    """A file often numbers a table row by row, and then few remainders differ."""
    yield 0
    return [[variable] for variable in variables]


def room_for_nodes(formula: Formula) -> int:
    return min(GRAPH_BITS // (len(formula.clauses) + formula.size + 1) - formula.size, MOST_NODES)


def has_room(formula: Formula) -> bool:
    return room_for_nodes(formula) >= formula.size


def new_graph(formula: Formula) -> Graph:
    if not has_room(formula):
        sizes = f"{formula.size} variables and {len(formula.clauses)} clauses"
        raise OutOfReach(f"{sizes} are too many for a decision graph")
    return Graph(formula, room_for_nodes(formula))


class Compilation:
    """One component after another, and then a root over them all."""

    def __init__(self, simplified: Simplified, graph: Graph, order: Order, definitions: Definitions) -> None:
        self.graph, self.order = graph, order
        self.simplified, self.definitions, self.copies = merge_copies(simplified, definitions)
        self.counted = set(self.simplified.projection)
        self.unprojected = False  # the hidden variables are only the running sums of XOR lines
        self.pace = Pace(self.progress)
        self.finished = self.current = 0  # clauses of the components so far, and of this one
        self.search: Compiler | None = None
        self.is_narrow = False
        self.node_estimate = 0  # this component should be done before the graph has so many nodes

    def progress(self) -> float:
        done = self.finished + self.current * (self.search.done if self.search else 0)
        return done / max(len(self.simplified.clauses), 1)

    def priority(self, spent: int) -> Priority:
        """A larger promise counts only once the quick searches have had their chance."""
        node_estimate = self.node_estimate if self.is_narrow or spent > SECOND / 2 else 0
        return high_if(self.pace.is_near_end(spent) or len(self.graph.nodes) < node_estimate)

    def run(self) -> Work[int]:
        """Returns the count without weights."""
        children, count, unconstrained = [], 1, len(self.counted)
        for variables, clauses in components(self.simplified):
            self.current, self.search, self.node_estimate = len(clauses), None, 0
            number, its_count = yield from self.compile(variables, clauses)
            self.finished += len(clauses)
            children.append(number)
            count *= its_count
            unconstrained -= len(self.counted.intersection(variables))
        self.graph.add(node_text([Branch([], self.simplified.units, [], children, [])], self.graph.formula))
        if self.copies:
            restore_copies(self.graph, self.copies)
            yield self.graph.length // 20
        return count << unconstrained

    def compile(self, variables: list[int], clauses: list[Clause]) -> Work[Subgraph]:
        first = len(self.graph.nodes)
        groups = (yield from self.order(variables, clauses)) if len(variables) > NARROW else [variables]
        if isinstance(groups, Tree):
            tree = groups
            # A variable that the user hides cannot be decided, and then the decomposition promises nothing.
            self.is_narrow = tree.width <= NARROW
            if (self.is_narrow or tree.states <= FEW_STATES) and (
                self.unprojected or self.counted.issuperset(variables)
            ):
                self.node_estimate = first + tree.states // (1 if self.is_narrow else 4)
            if self.is_narrow and len(variables) > LONG and self.counted.issuperset(variables):
                self.node_estimate = first + (MOST_STATES + 1) * len(variables)
                if node := (yield from NarrowCompiler(list(tree.bags), clauses, self.graph).run()):
                    return node
                self.graph.cut_back(first)
            groups = yield from tiers(tree)
        yield 100 + 6 * len(variables) + 3 * len(clauses) + len(variables) * len(clauses) // 4000
        self.search = Compiler(groups, clauses, self.counted, self.graph, self.definitions)
        return (yield from self.search.run(self.simplified.model))


def components(simplified: Simplified) -> list[tuple[list[int], list[Clause]]]:
    leader = {variable: variable for variable in simplified.variables}
    for clause in simplified.clauses:
        for literal in clause[1:]:
            leader[find_leader(leader, abs(literal))] = find_leader(leader, abs(clause[0]))
    groups = defaultdict(list)
    for clause in simplified.clauses:
        groups[find_leader(leader, abs(clause[0]))].append(clause)
    return [(sorted({abs(x) for clause in group for x in clause}), group) for group in groups.values()]
