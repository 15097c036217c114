"""Build a certificate's obligations: the checks that spec sections 5, 6 and 12 leave to a solver.

The certificate's hints are not used.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..certificate.limits import LISTED_POINTS, STOCK_WIDTH
from ..certificate.model import Certificate
from ..certificate.parts import records
from ..certificate.steps import Step
from ..certificate.witnesses import Af, Bounds, EqualCells, Exact, Hash, Points, Sampled, Stock
from ..engines.analysis.facts import Analysis
from ..engines.effort import OutOfReach, finish
from ..engines.hashing import field
from ..engines.hashing.listing import list_models
from ..engines.reduction.replay import apply_step, dropped
from ..engines.sampling.cells import derive_rows, seed_lines
from ..errors import InputError
from ..formula.cnf import Formula, Problem
from ..formula.numerals import from_decimal
from .graph import graph_obligations
from .query import Query, field_of, positions

Hashes = Sequence[Hash]


def obligations(problem: Problem, certificate: Certificate) -> Iterator[Query]:
    """Yield the SAT and QBF queries that check a certificate: first its reduction steps, then its witness."""
    formula: Formula = problem
    for number, step in enumerate(certificate.reduction, 1):
        for query in step_obligations(formula, step):
            query.name = f"step-{number}-{query.name}"
            yield query
        formula = apply_step(step, formula, problem)
    yield from witness_obligations(formula, certificate)


def step_obligations(formula: Formula, step: Step) -> Iterator[Query]:
    """Yield the queries that justify one step of a reduction. Echelon forms and eliminations need none."""
    if step.step == "units":
        models = "no model without a literal of weight 0" if 0 in formula.weights.values() else "no model"
        query = Query(formula, "units", f"{models} has the negation of a unit")
        names = query.model()
        for literal in (x for x, weight in formula.weights.items() if not weight):
            query.add([-names[literal]])
        query.add([-names[unit] for unit in formula.unpack(step.literals)])
        yield query
    elif step.step == "count":
        yield from equivalence(formula, step.support)
    elif step.step == "drop":
        query = Query(formula, "drop", "no model of the kept clauses breaks a dropped one")
        names, gone = query.assignment(), dict.fromkeys(map(frozenset, dropped(step, formula)))
        for clause in formula.clauses:
            if frozenset(clause) not in gone:
                query.add([names[x] for x in clause])
        query.add([query.conjunction([-names[x] for x in clause]) for clause in gone])
        yield query


def witness_obligations(formula: Formula, certificate: Certificate) -> Iterator[Query]:
    witness = certificate.witness
    match witness:
        case Exact():
            yield from graph_obligations(formula, witness.nodes, witness.nodes, witness.definitions or "")
        case Bounds():
            yield from graph_obligations(formula, witness.below, witness.above, witness.definitions or "")
        case Points():
            pass  # drawing and counting points cannot be put as a query to a solver
        case Sampled():
            yield from equivalence(formula, witness.support)
            yield from challenged_cells(formula, witness, certificate)
        case EqualCells():
            yield from equal_cells_obligations(formula, witness)
        case Af() | Stock():
            yield from isolating_obligations(formula, witness)


def isolating_obligations(formula: Formula, witness: Af | Stock) -> Iterator[Query]:
    """Yield the solver queries that check the hashes of an `af` or a `stock` witness."""
    audit, copies = witness.audit, witness.copies
    m = witness.c_high if isinstance(witness, Af) else witness.m
    if audit.method == "structure":
        high = rows_of(witness.isolating, m)
        low = rows_of(witness.covering, witness.c_low) if isinstance(witness, Af) else high
        yield from structured(formula, high, low)
        return
    yield from equivalence(formula, audit.support)
    yield isolation(formula, audit.support, copies, witness.isolating, m)
    if isinstance(witness, Af) and witness.covering:
        yield covering(formula, audit.support, copies, witness.covering, witness.c_low)
    elif isinstance(witness, Stock) and m:
        yield refutation(formula, audit.support, copies, m - 1)


def equal_cells_obligations(formula: Formula, witness: EqualCells) -> Iterator[Query]:
    audit = witness.audit
    if audit.method == "structure":
        rows = rows_of([witness.hash], witness.m)
        yield from structured(
            formula, rows + records(audit.isolating_rows), rows + records(audit.covering_rows)
        )
        return
    yield from equivalence(formula, audit.support)
    yield from listed_cells(formula, formula.unpack(audit.support), witness)


def rows_of(hashes: Hashes, m: int) -> list[str]:
    """Return the rows of the only hash in the list.

    Raises InputError unless there is exactly one, which is affine and has m rows.
    """
    match hashes:
        case [function] if function.family == "affine" and len(records(function.rows)) == m:
            return records(function.rows)
    raise InputError(f"an audit by structure takes one affine hash of {m} rows")


def determines(formula: Formula, name: str, meaning: str, rows: list[list[int]], targets: list[int]) -> Query:
    """Build the query that no two models agree on the XOR of each row, and yet differ on a target."""
    query = Query(formula, name, meaning)
    one, two = query.model(), query.model()
    for row in rows:
        query.add([-query.parity([query.parity([one[x], two[x]]) for x in row])])
    query.add([query.parity([one[x], two[x]]) for x in targets])
    return query


def counted(formula: Formula, variables: list[int]) -> Query:
    """Build the query that the counted variables determine the given variables."""
    meaning = "no two models with the same projection differ in what the witness reads"
    return determines(formula, "counted", meaning, [[v] for v in formula.projection], variables)


def equivalence(formula: Formula, packed: str) -> Iterator[Query]:
    """Yield the two queries that the packed support and the counted variables determine each other."""
    support = formula.unpack(packed)
    meaning = "no two models that agree on the support differ in the projection"
    yield determines(formula, "support", meaning, [[v] for v in support], formula.projection)
    yield counted(formula, support)


def structured(formula: Formula, isolating: list[str], covering: list[str]) -> Iterator[Query]:
    """Yield the solver queries that check two XOR hashes, each of which is given by its rows.

    No two counted models may share a cell of `isolating`, and every cell of `covering` must hold a model.
    """
    high, low = list(map(formula.unpack, isolating)), list(map(formula.unpack, covering))
    yield determines(formula, "isolate", "no two counted models share a cell", high, formula.projection)
    yield counted(formula, [x for row in low for x in row])
    query = Query(formula, "cover", "every cell holds a model")
    alpha, names = query.for_all(len(low)), query.model()
    query.add([query.equal(alpha, [query.parity([names[x] for x in row]) for row in low])])
    yield query


def isolation(formula: Formula, packed: str, copies: int, hashes: Hashes, m: int) -> Query:
    """Build the solver query that each model has a cell to itself under at least one of the m-bit hashes.

    The models are those of `copies` copies of the formula. `packed` lists the variables that the hashes read.
    """
    query = Query(formula, "isolate", "no model shares its cell with another model under every hash")
    support = formula.unpack(packed)
    point = query.point(support, copies)
    for function in hashes:
        rival = query.point(support, copies)
        query.add([-query.equal(point, rival)])
        query.add([query.equal(query.hash(function, m, point), query.hash(function, m, rival))])
    return query


def covering(formula: Formula, packed: str, copies: int, hashes: Hashes, m: int) -> Query:
    """Build the solver query that each of the 2^m cells holds a model under at least one of the hashes.

    The models are those of `copies` copies of the formula. `packed` lists the variables that the hashes read.
    """
    query = Query(formula, "cover", "every cell holds a model under some hash")
    point = query.point(formula.unpack(packed), copies)
    cells = [query.hash(function, m, point) for function in hashes]
    alpha = query.for_all(m)
    query.add([query.equal(alpha, cell) for cell in cells])
    return query


def refutation(formula: Formula, packed: str, copies: int, m: int) -> Query:
    """Build the solver query that no m pairwise independent hashes of m bits isolate every model.

    This gives the lower bound of Stockmeyer's algorithm. The models are those of `copies` copies of the
    formula, and `packed` lists the variables that the hashes read.
    """
    query = Query(
        formula, "refute", f"under any {m} hashes of the family, some model is never alone at {m} bits"
    )
    support = formula.unpack(packed)
    width = max(len(support) * copies, m, 1)
    if width > STOCK_WIDTH:
        raise InputError(f"Stock's hash family is limited to {STOCK_WIDTH} bits")
    query.for_all(0)
    point = query.point(support, copies)
    for _ in range(m):
        multiplier, rival = query.for_all(width), query.point(support, copies)
        difference = list(map(query.parity, zip(point, rival, strict=True)))
        query.add(difference)
        for bit in query.multiply(multiplier, difference, field.modulus(width))[:m]:
            query.add([-bit])
    return query


def all_extend(formula: Formula, support: list[int], models: list[int], meaning: str) -> Iterator[Query]:
    """Yield the solver query that each assignment to the support in `models` extends to a model.

    Nothing is yielded if the list is empty.
    """
    if not models:
        return
    query = Query(formula, "models", meaning)
    index, point = query.for_all((len(models) - 1).bit_length()), query.point(support)
    for number, model in enumerate(models):
        selected = query.equal(index, query.constant(number, len(index)))
        for i, bit in enumerate(point):
            query.add([-selected, bit if model >> i & 1 else -bit])
    yield query


def exclude(query: Query, point: list[int], models: list[int]) -> None:
    """Add clauses to the query so that the literals `point` spell none of the bit patterns in `models`."""
    for model in models:
        query.add([-bit if model >> i & 1 else bit for i, bit in enumerate(point)])


def challenged_cells(formula: Formula, witness: Sampled, certificate: Certificate) -> Iterator[Query]:
    """Yield the queries that the listed models of a `sampled` witness exist, and that no cell has others."""
    support, steps = formula.unpack(witness.support), certificate.reduction
    numbers = witness.m, len(witness.cells), witness.nonce
    seed = seed_lines(certificate.version, certificate.formula.sha256, steps, witness.support, *numbers)
    if witness.m > len(support):
        raise InputError("m is larger than the support")
    cells = [[int(word, 16) for word in cell.split()] for cell in witness.cells]
    yield from all_extend(
        formula,
        support,
        [model for cell in cells for model in cell],
        "each listed assignment extends to a model",
    )
    for j, models in enumerate(cells):
        query = Query(formula, f"cell-{j}", f"cell {j} has no model but those listed")
        point = query.point(support)
        for row in derive_rows(seed, j, witness.m, len(support)):
            odd = query.parity([bit for i, bit in enumerate(point) if row >> i & 2])
            query.add([odd if row & 1 else -odd])
        exclude(query, point, models)
        yield query


def listed_cells(formula: Formula, support: list[int], witness: EqualCells) -> Iterator[Query]:
    """List the models, and yield the queries that each cell of the witness's hash holds l to u of them.

    The paper's query has u + 1 copies of the formula. Naming the models of each cell needs only one copy.
    """
    analysis, cells = Analysis(formula), defaultdict(list)
    try:
        satisfiable = finish(analysis.model.result())
        models = finish(list_models(analysis, support, LISTED_POINTS, "a listing")) if satisfiable else []
    except OutOfReach as reason:
        raise InputError(str(reason)) from None
    for model, cell in zip(models, evaluate(witness.hash, witness.m, len(support), models), strict=True):
        cells[cell].append(model)
    least, most = from_decimal(witness.l), from_decimal(witness.u)
    query = Query(
        formula, "not-many", f"there is no model but those named here, at most u = {witness.u} to a cell"
    )
    exclude(query, query.point(support), [model for cell in cells.values() for model in cell[:most]])
    yield query
    named = [model for cell in cells.values() for model in cell[:least]]
    yield from all_extend(formula, support, named, f"the models named here, l = {witness.l} to a cell, exist")
    if len(named) < least << witness.m:
        yield Query(formula, "too-few", "a cell has fewer than l models, so this obligation cannot hold")


def evaluate(function: Hash, m: int, width: int, models: list[int]) -> Iterator[int]:
    """Yield each model's cell under the hash, which reads `width` bits and has m output bits."""
    if function.family == "affine":
        rows = positions(function, m, width)
        for model in models:
            yield sum(
                (sum((model >> (abs(x) - 1) & 1) ^ (x < 0) for x in row) & 1) << j
                for j, row in enumerate(rows)
            )
        return
    modulus, coefficients = field_of(function, m, width)
    for model in models:
        value = 0
        for coefficient in coefficients:
            value = field.multiply(value, model, modulus) ^ coefficient
        yield value & ((1 << m) - 1)
