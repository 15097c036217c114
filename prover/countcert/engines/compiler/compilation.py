"""Compile a whole formula, by giving each of its components to the compiler that suits it."""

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

NARROW = 12  # a decomposition of at most this width is narrow
FEW_STATES = 2**21  # a decomposition with at most this many states should give a graph of moderate size
LONG = 500  # above this many variables, bit sets cost a narrow component more than they save

Tiers = list[list[int]]  # groups of variables, in the order in which the groups are decided
# An order takes a component's variables and clauses, and returns the tree or the tiers that the decisions are
# to follow. It is not called for a component of at most NARROW variables.
Order = Callable[[list[int], list[Clause]], Work[Tree | Tiers]]


def by_numbers(variables: list[int], _: list[Clause]) -> Work[Tiers]:
    """Return a branching order that takes the variables as given, by number, each in a group of its own.

    A file often numbers the cells of a table row by row. This order then leads to few distinct subformulas.
    """
    yield 0
    return [[variable] for variable in variables]


def room_for_nodes(formula: Formula) -> int:
    """Return the most nodes that the spec's limits allow in a decision graph for this formula."""
    return min(GRAPH_BITS // (len(formula.clauses) + formula.size + 1) - formula.size, MOST_NODES)


def has_room(formula: Formula) -> bool:
    """Return whether the spec's limits allow a decision graph with one node per variable of the formula."""
    return room_for_nodes(formula) >= formula.size


def new_graph(formula: Formula) -> Graph:
    """Return an empty decision graph for the formula. Raises OutOfReach if the formula is too large."""
    if not has_room(formula):
        sizes = f"{formula.size} variables and {len(formula.clauses)} clauses"
        raise OutOfReach(f"{sizes} are too many for a decision graph")
    return Graph(formula, room_for_nodes(formula))


class Compilation:
    """Compiles the components of a formula one after another, and then joins them under a root node."""

    def __init__(self, simplified: Simplified, graph: Graph, order: Order, definitions: Definitions) -> None:
        self.graph, self.order, self.given_definitions = graph, order, definitions
        self.simplified, self.definitions, self.copies = merge_copies(simplified, definitions)
        self.counted = set(self.simplified.projection)
        self.unprojected = False  # true if the only hidden variables are the running sums of XOR lines
        self.pace = Pace(self.progress)
        # The numbers of clauses in the finished components, and in the current one.
        self.finished = self.current = 0
        self.search: Compiler | None = None
        self.is_narrow = False
        self.is_replaced = False  # another compilation of the formula has taken this one's place
        self.node_estimate = 0  # the graph's expected size once the current component is done

    def progress(self) -> float:
        """Return an estimate of the fraction of the compilation that is done, from 0 to 1."""
        done = self.finished + self.current * (self.search.done if self.search else 0)
        return done / max(len(self.simplified.clauses), 1)

    def priority(self, spent: int) -> Priority:
        """Return the compilation's scheduling priority: high if it should finish soon, and otherwise normal.

        It is expected to finish soon if its recent progress says so, or if the decision graph is still
        smaller than the tree decomposition predicts. For a wide decomposition, that prediction counts only
        once `spent` is over half a second of effort, so that the quick searches get their turns first.
        """
        node_estimate = self.node_estimate if self.is_narrow or spent > SECOND / 2 else 0
        return high_if(self.pace.is_near_end(spent) or len(self.graph.nodes) < node_estimate)

    def run(self) -> Work[int]:
        """Compile the whole formula into the decision graph, and return its model count without weights."""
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
        """Compile one connected component into the decision graph.

        Returns the number of the component's root node, and its model count.
        """
        first = len(self.graph.nodes)
        groups = (yield from self.order(variables, clauses)) if len(variables) > NARROW else [variables]
        if isinstance(groups, Tree):
            tree = groups
            # The search cannot branch on a variable that the user hides, so with such variables the
            # decomposition predicts nothing.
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
    """Split the clauses into connected components, and return the variables and the clauses of each."""
    leader = {variable: variable for variable in simplified.variables}
    for clause in simplified.clauses:
        for literal in clause[1:]:
            leader[find_leader(leader, abs(literal))] = find_leader(leader, abs(clause[0]))
    groups = defaultdict(list)
    for clause in simplified.clauses:
        groups[find_leader(leader, abs(clause[0]))].append(clause)
    return [(sorted({abs(x) for clause in group for x in clause}), group) for group in groups.values()]
