"""The algorithm `exact`: compile the formula to a decision graph, in various branching orders."""

from importlib.util import find_spec
from typing import NamedTuple

from ..certificate.limits import WEIGHT_BITS
from ..certificate.witnesses import Exact
from ..engines.compiler import compilation
from ..engines.compiler.compilation import Compilation, Order, components, new_graph
from ..engines.compiler.copies import merge_copies
from ..engines.compiler.goatd_trees import best_goatd_tree, tree_cost
from ..engines.compiler.idle import Definitions, pack_definitions
from ..engines.compiler.order import WIDEST, Tree
from ..engines.compiler.weighing import Weighing, has_long_weights
from ..engines.effort import OutOfReach, Priority, Task, Work, with_priority
from ..formula.normal_form import Clause
from .claims import ProvedBounds
from .context import Context

WIDE = 25  # below this width, a decomposition from goatd has little to gain
MARGIN = 4  # a new decomposition must cost this much less to be worth a new start
LARGEST_TABLE = 2000  # with more variables than this, trying the file's order only wastes time
USELESS_WIDTH = 55  # above this width, a circuit's greedy decomposition is seldom of any use


class Decomposed(NamedTuple):
    """A connected component of the formula, with its greedy tree decomposition."""

    variables: list[int]
    clauses: list[Clause]
    tree: Tree


def by_tree(context: Context) -> Work[None]:
    """Compile the formula to a decision graph along a greedy tree decomposition, and submit the exact count.

    On an unreduced formula, gates whose output is no longer used are not dropped, so that an easy formula
    gets a certificate of format 1. Nothing is done if a compilation along a tree decomposition has already
    begun on this version of the formula.
    """
    definitions = (yield from definitions_for(context)) if context.form.steps else {}
    yield from context.analysis.simplified.result()
    if not context.tree_search:
        whole = yield from new_compilation(context, context.greedy_trees.of, definitions)
        yield from take_over(context, whole, at_once=True)


def with_idle_gates(context: Context) -> Work[None]:
    """Submit the exact count from a compilation that drops each gate whose output is no longer used.

    It follows a greedy tree decomposition, and at once replaces any earlier such compilation of this formula,
    since dropping gates only shortens a search. It does nothing if the formula has no usable gate
    definitions.
    """
    if definitions := (yield from definitions_if_counted(context)):
        whole = yield from new_compilation(context, context.greedy_trees.of, definitions)
        yield from take_over(context, whole, at_once=True)


def by_goatd_tree(context: Context) -> Work[None]:
    """Compile the formula along a tree decomposition from the library goatd, and submit the exact count.

    Only the largest component gets such a decomposition. The search does nothing unless goatd is installed,
    the greedy decomposition is wide, and goatd finds a clearly better one. That it is better is only a guess,
    so the search along the greedy tree continues until this one has overtaken it.

    goatd is not asked about a component that is too dense for the greedy decomposition. It takes seconds on
    such a component, which the other searches need, and no tree is of use there.
    """
    if not find_spec("goatd"):
        return
    definitions = yield from definitions_if_counted(context)
    largest = yield from largest_component(context, definitions)
    if not largest or not WIDE <= largest.tree.width <= WIDEST:
        return
    to_beat = (yield from tree_cost(largest.tree)) - MARGIN
    finding = best_goatd_tree(largest.variables, largest.clauses, to_beat)
    if not (better := (yield from with_priority(finding, Priority.HIGH))):
        return

    def order(variables: list[int], clauses: list[Clause]) -> Work[Tree]:
        if variables == largest.variables:
            return better
        return (yield from context.greedy_trees.of(variables, clauses))

    yield from take_over(context, (yield from new_compilation(context, order, definitions)), at_once=False)


def by_inputs(context: Context) -> Work[None]:
    """Count a circuit exactly, by branching on its variables in numerical order, and submit the count.

    This does nothing unless the greedy tree decomposition is too wide to use. The order decides the inputs
    first, since they have the lowest numbers. It suits circuits such as the paths through a network.
    """
    definitions = yield from definitions_if_counted(context)
    largest = yield from largest_component(context, definitions)
    if largest and largest.tree.width > USELESS_WIDTH:
        yield from compile_graph(context, compilation.by_numbers, definitions)


def by_numbers(context: Context) -> Work[None]:
    """Count exactly, by branching on the variables in numerical order, and submit the count.

    This does nothing if the formula has more than LARGEST_TABLE variables.
    """
    if context.formula.size <= LARGEST_TABLE:
        yield from compile_graph(context, compilation.by_numbers, {})


def largest_component(context: Context, definitions: Definitions) -> Work[Decomposed | None]:
    """Return the formula's largest connected component, with a greedy tree decomposition of it.

    The result is None if simplifying the formula leaves no clause.
    """
    simplified = merge_copies((yield from context.analysis.simplified.result()), definitions).simplified
    if not simplified.clauses:
        return None
    variables, clauses = max(components(simplified), key=lambda component: len(component[0]))
    return Decomposed(variables, clauses, (yield from context.greedy_trees.of(variables, clauses)))


def definitions_if_counted(context: Context) -> Work[Definitions]:
    """Return the formula's gate definitions, provided that at least half of its variables are counted.

    If most variables are projected away, return no definitions, since a search on the reduced formula then
    does better.
    """
    formula = context.formula
    return (yield from definitions_for(context)) if 2 * len(formula.projection) >= formula.size else {}


def definitions_for(context: Context) -> Work[Definitions]:
    """Return the formula's gate definitions, or none if the certificate's format cannot hold them."""
    return (yield from context.definitions.result()) if context.goal.format_version > 2 else {}


def take_over(context: Context, whole: Compilation, at_once: bool) -> Work[None]:
    """Run the compilation `whole` in place of the formula's earlier one, and submit the exact count.

    Both follow tree decompositions. The earlier one stops `at_once`, or else only when the new one has got
    further than it. The new one stops in turn if a later one takes over. A compilation that has moved to
    another process does not learn that it is replaced, and continues.
    """
    earlier, context.tree_search = context.tree_search, whole
    task = Task(count_and_offer(context, whole))
    while not task.finished and not whole.is_replaced:
        if earlier and (at_once or whole.progress() > earlier.progress()):
            earlier.is_replaced, earlier = True, None
        yield task.step()


def compile_graph(context: Context, order: Order, definitions: Definitions) -> Work[None]:
    """Compile the formula to a decision graph in the given branching order, and offer the exact count."""
    yield from count_and_offer(context, (yield from new_compilation(context, order, definitions)))


def new_compilation(context: Context, order: Order, definitions: Definitions) -> Work[Compilation]:
    """Return a compilation of the formula in the given branching order, which has not begun yet."""
    graph = new_graph(context.formula)
    simplified = yield from context.analysis.simplified.result()
    whole = Compilation(simplified, graph, order, definitions)
    whole.unprojected = context.host.problem.source.shown is None
    whole.pace.horizon = 3 * context.host.second
    return whole


def count_and_offer(context: Context, whole: Compilation) -> Work[None]:
    """Compile the formula to a decision graph, and submit the exact count with that graph as its witness.

    Raises OutOfReach if the graph is too large.
    """
    formula, graph = context.formula, whole.graph
    yield whole.simplified.literals // 2
    count = yield from with_priority(whole.run(), whole.priority)
    if formula.weights:
        if (yield from has_long_weights(graph.nodes, formula)):
            context.set_abandoned(True)  # no other order is likely to give a shallower graph
            raise OutOfReach(f"the weights in the decision graph are over the limit of {WEIGHT_BITS} bits")
        count = yield from Weighing(graph.nodes, formula).total()
    packed = pack_definitions(formula, whole.given_definitions) if graph.has_idle else None
    witness = Exact(nodes=graph.text(), definitions=packed)
    context.offer(ProvedBounds("exact", count, count, witness, version=3 if packed else 1))
