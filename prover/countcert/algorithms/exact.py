"""`exact`: a decision graph."""

from collections import defaultdict

from ..certificate.limits import MOST_NODES
from ..engines.analysis.simplify import Simplified
from ..engines.compiler.graph import Graph, Node
from ..engines.compiler.narrow import NarrowCompiler
from ..engines.compiler.order import decompose, tiers
from ..engines.compiler.search import Compiler
from ..engines.compiler.weighing import weigh
from ..engines.effort import SECOND, OutOfReach, Work, hastened
from ..formula.normal_form import Clause
from .job import Job, Proof
from .race import Search
from .reducing import after_reduction

MOST_BITS = 2**34  # a verifier keeps a bit for each pair of a node and a clause (spec section 8)
NARROW = 12
LONG = 500  # variables, from which sets as wide as a narrow component cost more than they save


def searches(job: Job) -> list[Search]:
    return compilers(job) + after_reduction(job, wide=compilers)


def compilers(job: Job) -> list[Search]:
    return [
        Search("compiling along a tree decomposition", compile_graph(job, by_tree=True)),
        Search("compiling by occurrences", compile_graph(job, by_tree=False), delay=SECOND // 20, share=0.2),
    ]


def unsatisfiable(job: Job) -> Proof:
    return Proof("exact", 0, 0, {"nodes": ""})


def compile_graph(job: Job, by_tree: bool) -> Work[None]:
    formula = job.formula
    room = min(MOST_BITS // (len(formula.clauses) + formula.size + 1) - formula.size, MOST_NODES)
    if room < formula.size:
        sizes = f"{formula.size} variables and {len(formula.clauses)} clauses"
        raise OutOfReach(f"{sizes} are too many for a decision graph")
    simplified = yield from job.analysis.simplified.result()
    yield 3 * simplified.literals
    counted = set(simplified.projection)
    graph = Graph(room)
    children, count, loose = [], 1, len(counted)
    for variables, clauses in components(simplified):
        number, its_count = yield from compile_component(job, graph, variables, clauses, counted, by_tree)
        children.append(str(number))
        count *= its_count
        loose -= len(counted.intersection(variables))
    graph.add(f"/{formula.pack(simplified.units)}//{' '.join(children)}")
    count = (yield from weigh(graph, formula)) if formula.weights else count << loose
    job.offer(Proof("exact", count, count, {"nodes": graph.text()}))


def compile_component(
    job: Job, graph: Graph, variables: list[int], clauses: list[Clause], counted: set[int], by_tree: bool
) -> Work[Node]:
    groups, sure = [variables], len(variables) <= NARROW
    if by_tree and not sure:
        tree = yield from decompose(variables, clauses)
        sure = tree.width <= NARROW and counted.issuperset(variables)  # that promises success
        if sure and len(variables) > LONG:
            first = len(graph.nodes)
            compiler = NarrowCompiler(list(tree.bags), clauses, graph, job.formula.pack)
            if node := (yield from hastened(compiler.run(), lambda: 1)):
                return node
            graph.cut_back(first)
            sure = False
        groups = yield from tiers(tree)
    yield 100 + 3 * len(variables) + 4 * len(clauses) + len(variables) * len(clauses) // 2000
    search = Compiler(groups, clauses, counted, graph, job.formula.pack)
    model = (yield from job.analysis.simplified.result()).model
    return (yield from hastened(search.run(model), lambda: 1 if sure else search.done))


def components(simplified: Simplified) -> list[tuple[list[int], list[Clause]]]:
    leader = list(range(simplified.size + 1))

    def find(variable: int) -> int:
        while leader[variable] != variable:
            leader[variable] = variable = leader[leader[variable]]
        return variable

    for clause in simplified.clauses:
        for literal in clause[1:]:
            leader[find(abs(literal))] = find(abs(clause[0]))
    groups = defaultdict(list)
    for clause in simplified.clauses:
        groups[find(abs(clause[0]))].append(clause)
    return [(sorted({abs(x) for clause in group for x in clause}), group) for group in groups.values()]
