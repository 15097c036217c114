"""`exact`: a decision graph."""

from collections import defaultdict
from itertools import groupby

from ..engines.analysis.simplify import Simplified
from ..engines.compiler.graph import Graph
from ..engines.compiler.order import decompose
from ..engines.compiler.search import Compiler
from ..engines.effort import SECOND, OutOfReach, Work, discounted
from ..formula.cnf import Clause
from .race import Job, Proof, Search

MOST_BITS = 2**34  # a verifier keeps a bit for each pair of a node and a clause (spec section 8)
NARROW = 8
MOST_NODES = 2**21  # bounds the memory of the cache


def searches(job: Job) -> list[Search]:
    return [
        Search("compiling along a tree decomposition", compile_graph(job, by_tree=True)),
        Search("compiling by occurrences", compile_graph(job, by_tree=False), delay=SECOND // 20, share=0.5),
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
    counted = set(simplified.projection)
    graph = Graph(room)
    children, count, loose = [], 1, len(counted)
    for variables, clauses in components(simplified):
        tiers, width = [variables], len(variables)
        if by_tree and len(variables) > 8:
            levels, width = yield from decompose(variables, clauses)
            ranked = sorted(variables, key=levels.__getitem__)
            tiers = [list(tier) for _, tier in groupby(ranked, levels.__getitem__)]
        compiler = Compiler(tiers, clauses, counted, graph, formula.pack)
        yield 100 + 3 * len(variables) + 4 * len(clauses)
        work = compiler.run(simplified.model)
        # A narrow decomposition promises success, so in a race its effort counts for less.
        sure = width <= NARROW and counted.issuperset(variables)
        number, its_count = yield from (discounted(work, 8) if sure else work)
        children.append(str(number))
        count *= its_count
        loose -= len(counted.intersection(variables))
    graph.add(f"/{formula.pack(simplified.units)}//{' '.join(children)}")
    job.offer(Proof("exact", count << loose, count << loose, {"nodes": graph.text()}))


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
