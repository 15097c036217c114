"""`exact`: a decision graph."""

from ..certificate.witnesses import Exact
from ..engines.compiler.compilation import Compilation, new_graph
from ..engines.compiler.idle import Definitions, find_definitions, pack_definitions
from ..engines.compiler.weighing import Weighing
from ..engines.effort import Task, Work, hastened
from .claims import Proof
from .job import Job


def by_tree(job: Job) -> Work[None]:
    """On a formula that is not reduced it starts without definitions, so that an easy one gets format 1."""
    definitions = (yield from definitions_for(job)) if job.form.steps else {}
    task = Task(compile_graph(job, True, definitions))
    while not task.finished and not job.idles:
        yield task.step()


def by_occurrences(job: Job) -> Work[None]:
    return compile_graph(job, False, {})


def with_idle_gates(job: Job) -> Work[None]:
    """It takes over from `by_tree`.

    Where most variables are hidden, the reduced formula is the better one.
    """
    formula = job.formula
    if job.form.steps or 2 * len(formula.projection) < formula.size:
        return
    if definitions := (yield from definitions_for(job)):
        job.idles = True
        yield from compile_graph(job, True, definitions)


def definitions_for(job: Job) -> Work[Definitions]:
    return (yield from find_definitions(job.analysis)) if job.options.format_version > 2 else {}


def unsatisfiable(job: Job) -> Proof:
    return Proof("exact", 0, 0, Exact(nodes=""))


def compile_graph(job: Job, by_tree: bool, definitions: Definitions) -> Work[None]:
    formula, graph = job.formula, new_graph(job.formula)
    simplified = yield from job.analysis.simplified.result()
    yield simplified.literals // 2
    compilation = Compilation(formula, simplified, graph, by_tree, definitions)
    compilation.unprojected = job.contest.problem.source.shown is None
    compilation.pace.horizon = 3 * job.contest.second
    count = yield from hastened(compilation.run(), compilation.in_sight)
    if formula.weights:
        count = yield from Weighing(graph, formula).total()
    packed = pack_definitions(formula, definitions) if graph.has_idle else None
    witness = Exact(definitions=packed, nodes=graph.text())
    job.offer(Proof("exact", count, count, witness, version=3 if graph.has_idle else 1))
