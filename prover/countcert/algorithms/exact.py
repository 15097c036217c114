"""`exact`: a decision graph."""

from collections import defaultdict

from ..certificate.limits import MOST_NODES
from ..engines.analysis.simplify import Simplified
from ..engines.compiler.graph import Graph, Node
from ..engines.compiler.narrow import MOST_STATES, NarrowCompiler
from ..engines.compiler.order import decompose, tiers
from ..engines.compiler.search import Compiler
from ..engines.compiler.weighing import weigh
from ..engines.effort import OutOfReach, Pace, Work, hastened
from ..formula.normal_form import Clause
from .claims import Proof
from .job import Job

MOST_BITS = 2**34  # a verifier keeps a bit for each pair of a node and a clause (spec section 8)
NARROW = 12
LONG = 500  # variables, from which sets as wide as a narrow component cost more than they save


def by_tree(job: Job) -> Work[None]:
    return compile_graph(job, by_tree=True)


def by_occurrences(job: Job) -> Work[None]:
    return compile_graph(job, by_tree=False)


def unsatisfiable(job: Job) -> Proof:
    return Proof("exact", 0, 0, {"nodes": ""})


def compile_graph(job: Job, by_tree: bool) -> Work[None]:
    formula = job.formula
    room = min(MOST_BITS // (len(formula.clauses) + formula.size + 1) - formula.size, MOST_NODES)
    if room < formula.size:
        sizes = f"{formula.size} variables and {len(formula.clauses)} clauses"
        raise OutOfReach(f"{sizes} are too many for a decision graph")
    simplified = yield from job.analysis.simplified.result()
    yield simplified.literals // 2
    compilation = Compilation(job, simplified, Graph(room), by_tree)
    count = yield from hastened(compilation.run(), compilation.in_sight)
    graph = compilation.graph
    count = (yield from weigh(graph, formula)) if formula.weights else count
    job.offer(Proof("exact", count, count, {"nodes": graph.text()}))


class Compilation:
    """One component after another, and then a root over them all."""

    def __init__(self, job: Job, simplified: Simplified, graph: Graph, by_tree: bool) -> None:
        self.pack, self.simplified, self.graph, self.by_tree = job.formula.pack, simplified, graph, by_tree
        self.counted = set(simplified.projection)
        self.unprojected = job.contest.problem.source.shown is None
        self.pace = Pace(self.progress, 3 * job.contest.second)
        self.finished = self.current = 0  # clauses of the components so far, and of this one
        self.search: Compiler | None = None
        self.promised = 0  # this component should be done before the graph has so many nodes

    def progress(self) -> float:
        done = self.finished + self.current * (self.search.done if self.search else 0)
        return done / max(len(self.simplified.clauses), 1)

    def in_sight(self, spent: int) -> bool:
        return self.pace(spent) or len(self.graph.nodes) < self.promised

    def run(self) -> Work[int]:
        """Returns the count without weights."""
        children, count, loose = [], 1, len(self.counted)
        for variables, clauses in components(self.simplified):
            self.current, self.search, self.promised = len(clauses), None, 0
            number, its_count = yield from self.compile(variables, clauses)
            self.finished += len(clauses)
            children.append(str(number))
            count *= its_count
            loose -= len(self.counted.intersection(variables))
        self.graph.add(f"/{self.pack(self.simplified.units)}//{' '.join(children)}")
        return count << loose

    def compile(self, variables: list[int], clauses: list[Clause]) -> Work[Node]:
        groups, first = [variables], len(self.graph.nodes)
        if self.by_tree and len(variables) > NARROW:
            tree = yield from decompose(variables, clauses)
            # A variable that the user hides cannot be decided, and then the decomposition promises nothing.
            if tree.width <= NARROW and (self.unprojected or self.counted.issuperset(variables)):
                self.promised = first + tree.mass
            if tree.width <= NARROW and len(variables) > LONG and self.counted.issuperset(variables):
                self.promised = first + (MOST_STATES + 1) * len(variables)
                if node := (yield from NarrowCompiler(list(tree.bags), clauses, self.graph, self.pack).run()):
                    return node
                self.graph.cut_back(first)
            groups = yield from tiers(tree)
        yield 100 + 6 * len(variables) + 3 * len(clauses) + len(variables) * len(clauses) // 4000
        self.search = Compiler(groups, clauses, self.counted, self.graph, self.pack)
        return (yield from self.search.run(self.simplified.model))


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
