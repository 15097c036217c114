"""`exact`: a decision graph."""

from ..certificate.witnesses import Exact
from ..engines.compiler.compilation import Compilation, new_graph
from ..engines.compiler.idle import Definitions, find_definitions, pack_definitions
from ..engines.compiler.weighing import Weighing
from ..engines.effort import Task, Work, prioritised
from .claims import ProvedBounds
from .context import Context


def by_tree(context: Context) -> Work[None]:
    """On a formula that is not reduced it starts without definitions, so that an easy one gets format 1."""
    definitions = (yield from definitions_for(context)) if context.form.steps else {}
    task = Task(compile_graph(context, True, definitions))
    while not task.finished and not context.idles:
        yield task.step()


def by_occurrences(context: Context) -> Work[None]:
    return compile_graph(context, False, {})


def with_idle_gates(context: Context) -> Work[None]:
    """It takes over from `by_tree`.

    Where most variables are hidden, the reduced formula is the better one.
    """
    formula = context.formula
    if context.form.steps or 2 * len(formula.projection) < formula.size:
        return
    if definitions := (yield from definitions_for(context)):
        context.idles = True
        yield from compile_graph(context, True, definitions)


def definitions_for(context: Context) -> Work[Definitions]:
    return (yield from find_definitions(context.analysis)) if context.goal.format_version > 2 else {}


def compile_graph(context: Context, by_tree: bool, definitions: Definitions) -> Work[None]:
    formula, graph = context.formula, new_graph(context.formula)
    simplified = yield from context.analysis.simplified.result()
    yield simplified.literals // 2
    compilation = Compilation(formula, simplified, graph, by_tree, definitions)
    compilation.unprojected = context.host.problem.source.shown is None
    compilation.pace.horizon = 3 * context.host.second
    count = yield from prioritised(compilation.run(), compilation.in_sight)
    if formula.weights:
        count = yield from Weighing(graph, formula).total()
    packed = pack_definitions(formula, definitions) if graph.has_idle else None
    witness = Exact(definitions=packed, nodes=graph.text())
    context.offer(ProvedBounds("exact", count, count, witness, version=3 if graph.has_idle else 1))
