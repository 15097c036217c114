"""`exact`: a decision graph."""

from importlib.util import find_spec
from typing import NamedTuple

from ..certificate.witnesses import Exact
from ..engines.compiler import compilation
from ..engines.compiler.compilation import Compilation, Order, components, new_graph
from ..engines.compiler.copies import merge_copies
from ..engines.compiler.goatd_trees import best_goatd_tree, tree_cost
from ..engines.compiler.idle import Definitions, find_definitions, pack_definitions
from ..engines.compiler.order import Tree, decompose
from ..engines.compiler.weighing import Weighing
from ..engines.effort import Priority, Task, Work, with_priority
from ..formula.normal_form import Clause
from .claims import ProvedBounds
from .context import Context

WIDE = 25  # below this width, a finer tree has little to gain
MARGIN = 4  # by which it must be less bad, to be worth a new start
LARGEST_TABLE = 2000  # variables, beyond which the file's order only costs time
USELESS_WIDTH = 55  # above this width, the greedy tree of a circuit is seldom of any use


class Decomposed(NamedTuple):
    variables: list[int]
    clauses: list[Clause]
    tree: Tree  # the greedy one


def by_tree(context: Context) -> Work[None]:
    """On a formula that is not reduced it starts without definitions, so that an easy one gets format 1."""
    definitions = (yield from definitions_for(context)) if context.form.steps else {}
    if not context.tree_search:
        yield from take_over(context, decompose, definitions)


def with_idle_gates(context: Context) -> Work[None]:
    if definitions := (yield from definitions_if_counted(context)):
        yield from take_over(context, decompose, definitions)


def by_goatd_tree(context: Context) -> Work[None]:
    """Only the largest component gets such a tree, and only if goatd is installed."""
    if not find_spec("goatd"):
        return
    definitions = yield from definitions_if_counted(context)
    largest = yield from largest_component(context, definitions)
    if not largest or largest.tree.width < WIDE:
        return
    to_beat = (yield from tree_cost(largest.tree)) - MARGIN
    finding = best_goatd_tree(largest.variables, largest.clauses, to_beat)
    if not (better := (yield from with_priority(finding, Priority.HIGH))):
        return

    def order(variables: list[int], clauses: list[Clause]) -> Work[Tree]:
        return better if variables == largest.variables else (yield from decompose(variables, clauses))

    yield from take_over(context, order, definitions)


def by_inputs(context: Context) -> Work[None]:
    """For a circuit with no useful tree, such as the paths of a network. Its inputs come first by number."""
    definitions = yield from definitions_if_counted(context)
    largest = yield from largest_component(context, definitions)
    if largest and largest.tree.width > USELESS_WIDTH:
        yield from compile_graph(context, compilation.by_numbers, definitions)


def by_occurrences(context: Context) -> Work[None]:
    return compile_graph(context, compilation.by_occurrences, {})


def by_numbers(context: Context) -> Work[None]:
    if context.formula.size <= LARGEST_TABLE:
        yield from compile_graph(context, compilation.by_numbers, {})


def largest_component(context: Context, definitions: Definitions) -> Work[Decomposed | None]:
    simplified = merge_copies((yield from context.analysis.simplified.result()), definitions).simplified
    if not simplified.clauses:
        return None
    variables, clauses = max(components(simplified), key=lambda component: len(component[0]))
    return Decomposed(variables, clauses, (yield from decompose(variables, clauses)))


def definitions_if_counted(context: Context) -> Work[Definitions]:
    """No definitions if most variables are hidden, since the reduced formula is then the better one."""
    formula = context.formula
    return (yield from definitions_for(context)) if 2 * len(formula.projection) >= formula.size else {}


def definitions_for(context: Context) -> Work[Definitions]:
    return (yield from find_definitions(context.analysis)) if context.goal.format_version > 2 else {}


def take_over(context: Context, order: Order, definitions: Definitions) -> Work[None]:
    """Search in the place of the form's earlier search along a tree, until a later one does the same.

    A search that has moved to another process is not told, and goes on.
    """
    work = context.tree_search = compile_graph(context, order, definitions)
    task = Task(work)
    while not task.finished and context.tree_search is work:
        yield task.step()


def compile_graph(context: Context, order: Order, definitions: Definitions) -> Work[None]:
    formula, graph = context.formula, new_graph(context.formula)
    simplified = yield from context.analysis.simplified.result()
    yield simplified.literals // 2
    whole = Compilation(simplified, graph, order, definitions)
    whole.unprojected = context.host.problem.source.shown is None
    whole.pace.horizon = 3 * context.host.second
    count = yield from with_priority(whole.run(), whole.priority)
    if formula.weights:
        count = yield from Weighing(graph.nodes, formula).total()
    packed = pack_definitions(formula, definitions) if graph.has_idle else None
    witness = Exact(nodes=graph.text(), definitions=packed)
    context.offer(ProvedBounds("exact", count, count, witness, version=3 if packed else 1))
