"""`countcert explain`: say what a certificate claims, and why that follows from its witness."""

from ..certificate.audit import PapersWitness, origin
from ..certificate.limits import require_small
from ..certificate.model import Certificate
from ..certificate.note import Note, for_a_shell
from ..certificate.parts import records
from ..certificate.steps import Step
from ..certificate.witnesses import Af, Bounds, EqualCells, Exact, Points, Sampled, Witness
from ..display.numbers import amount, for_people
from ..display.words import is_or_are, several
from ..formula.numerals import from_decimal
from . import flags
from .console import emit, read_input
from .hash_lines import ORIGINS, audit_lines, hash_lines, parameter_line

METHODS = {
    "structure": "The verifier checks such hashes with a few solver calls, at any count.",
    "listing": "The verifier checks this on a list of all the models, which it makes itself.",
}
HASHES = "A hash sorts the models into groups, called cells."
WIDE = 10**6  # from this factor on, an estimate says nothing


def explain(cert: flags.Cert) -> None:
    """Say what a certificate claims, and why that follows.

    Example: countcert explain leak.cert.json
    """
    emit(explanation(Certificate.from_json(read_input(cert))))


def explanation(certificate: Certificate) -> list[str]:
    """Return the lines that say what the certificate claims, and why that follows from its witness."""
    require_small(certificate.model_dump())
    named, steps, witness = certificate.formula, certificate.reduction, certificate.witness
    weighted = named.weighted
    count = "weighted count" if weighted else "count"
    lines = [f"Claim: the {count} of the formula with digest {named.sha256[:16]}... is {claim(certificate)}."]
    if note := for_a_shell(certificate.question or Note()):
        lines.append(f"The certificate says that it answers the question: {note}")
        lines.append("Give countcert-verify those flags too, if that is the question that you mean.")
    if steps:
        lines.append("First the formula is reduced, by steps that keep its count:")
        lines += [f"  {number}. {describe(step)}" for number, step in enumerate(steps, 1)]
    clauses = "the clauses that are left" if steps else "the clauses"
    lines.append(
        f"Kind: {certificate.algorithm}. Let N be the {count} over the counted variables in {clauses}."
    )
    if certificate.upper or isinstance(witness, Points) or (isinstance(witness, Exact) and witness.nodes):
        lines += argument(witness) + from_n_to_the_count(certificate)
    else:
        no_model = "No model has a weight other than 0" if weighted else "The formula has no model"
        lines.append(f"{no_model}, which a SAT solver proves.")
    if isinstance(witness, PapersWitness):
        lines += audit_lines(witness)
    sure = (
        "certain"
        if certificate.deterministic
        else "not certain: its chance of being wrong is at most 2^-80 an attempt"
    )
    return [*lines, f"Nothing was checked here. Once countcert-verify accepts it, the claim is {sure}."]


def claim(certificate: Certificate) -> str:
    """Describe the claimed bounds and estimate, in words that can follow "the count is"."""
    bounds = amount(certificate.lower, certificate.upper)
    if certificate.lower == certificate.upper:
        return bounds
    if certificate.factor >= WIDE:
        return f"{bounds}, which is too wide for an estimate"
    factor = f"{float(certificate.factor):.3g}"
    return (
        f"{bounds}. The estimate, {for_people(certificate.estimate)}, is within a factor of {factor} of both"
    )


def from_n_to_the_count(certificate: Certificate) -> list[str]:
    """Return the lines that say how the formula's count follows from N, the count that the witness bounds.

    N leaves out the variables that are in no clause, and any multiplier that the file states.
    """
    free, steps, lines = certificate.formula.free_variables, certificate.reduction, []
    if certificate.formula.weighted:
        lines.append(
            "A model weighs the product of its literals' weights, which the certificate does not hold."
        )
        if steps or free:
            lines.append(
                "The count is N times the weight of the counted variables that are not in those clauses."
            )
    elif steps:
        lines.append("The count is N, doubled for each counted variable that is left free of any clause.")
    elif free:
        variables = several(free, "counted variable")
        lines.append(f"The count is N * {two_to(free)}, since {variables} {is_or_are(free)} in no clause.")
    if certificate.version > 1:
        lines.append("If the file has a line 'c MUST MULTIPLY', the claim includes that number.")
    return lines


def describe(step: Step) -> str:
    """Say in one sentence what a step of a certificate's simplification of the formula does."""
    match step.step:
        case "echelon":
            return "Gaussian elimination simplifies the XOR lines."
        case "units":
            return f"The forced values of {several(len(step.literals.split()), 'variable')} are filled in."
        case "count":
            variables = several(len(step.support.split()), "variable")
            return f"The count is taken over {variables}, which determine the counted ones and vice versa."
        case "eliminate":
            return f"Resolution eliminates {several(len(step.variables.split()), 'uncounted variable')}."
        case "drop":
            return f"The step drops {several(len(records(step.clauses)), 'clause')} that the others imply."


def argument(witness: Witness) -> list[str]:
    """Return the lines that say why the witness proves its bounds."""
    if isinstance(witness, Points):
        return [
            f"The formula's digest seeds {witness.batches << 14} random assignments, drawn by their weights.",
            "The verifier finds the share that are models. N is about that share of the whole weight.",
            "If N were outside the bounds, the chance of finding such a share would be at most 2^-80.",
        ]
    if isinstance(witness, Bounds):
        below, above = (several(len(records(nodes)), "node") for nodes in (witness.below, witness.above))
        return [
            f"One decision graph, of {below}, holds only models. That gives the lower bound.",
            f"Another, of {above}, holds every model and perhaps more. That gives the upper bound.",
            *definition_lines(witness.definitions or ""),
        ]
    if isinstance(witness, Exact):
        return [
            f"A decision graph of {several(len(records(witness.nodes)), 'node')} holds only models.",
            "It misses none: it tries both values of a variable, unless the values before it force one.",
            "It holds no model twice, so adding and multiplying along the graph gives N.",
            *definition_lines(witness.definitions or ""),
        ]
    if isinstance(witness, Sampled):
        m, counts = witness.m, [len(cell.split()) for cell in witness.cells]
        if m == 0:
            return [
                f"The certificate lists {several(counts[0], 'model')}. The verifier checks that none is "
                "missing."
            ]
        return [
            f"The formula's digest picks {len(counts)} cells. Each is a random 1/{two_to(m)} of all "
            "assignments.",
            f"The certificate lists all the models in each cell: {amount(min(counts), max(counts))} of them.",
            "If N were outside the bounds, the chance of such cells would be at most 2^-80.",
        ]
    return [
        parameter_line(witness),
        *bound_lines(witness),
        *hash_lines(witness),
        f"Origin: {ORIGINS[origin(witness)]}.",
        METHODS[witness.audit.method],
    ]


def bound_lines(witness: PapersWitness) -> list[str]:
    """Return the lines that explain how the witness's hashes give bounds on the number of models, N."""
    if isinstance(witness, EqualCells):
        m, least, most = witness.m, from_decimal(witness.l), from_decimal(witness.u)
        if m == 0:
            return [f"N is {amount(least, most)}."]
        cells = f"Each of this hash's {two_to(m)} cells holds {amount(least, most)} of them"
        return [HASHES, f"{cells}, so N is {two_to(m)} times that."]
    k = witness.copies
    model, power = ("model", "N") if k == 1 else (f"list of {k} models", f"N^{k}")
    m, t = witness.c_high if isinstance(witness, Af) else witness.m, len(witness.isolating)
    most_models = two_to(m) if t == 1 else f"{t} * {two_to(m)}"
    lines = [
        HASHES,
        f"Under {one_of(t, m)}, each {model} has a cell to itself. So {power} <= {most_models}.",
    ]
    if isinstance(witness, Af):
        low, s = witness.c_low, len(witness.covering)
        least_models = two_to(low) if s == 1 else f"{two_to(low)} / {s}"
        if s:
            lines.append(f"Under {one_of(s, low)}, each cell holds a {model}. So {power} >= {least_models}.")
        return lines
    if witness.audit.method == "structure":
        return [*lines, f"No cell is empty either, so N = {two_to(m)}."]
    too_few = two_to(m - 3) if m >= 3 else "0"
    return [*lines, f"The paper's hashes cannot do that with half as many cells, so {power} > {too_few}."]


def definition_lines(definitions: str) -> list[str]:
    """Return a line on how many defined variables a decision graph may skip, or no line if there is none.

    `definitions` is the certificate's text for them, with one record for each variable.
    """
    defined = several(len(records(definitions)), "variable")
    line = f"The clauses define {defined}, which a graph may skip where nothing needs the value."
    return [line] if definitions else []


def two_to(exponent: int) -> str:
    """Write 2^exponent, as a plain number if it is below 16."""
    return str(1 << exponent) if exponent < 4 else f"2^{exponent}"


def one_of(hashes: int, bits: int) -> str:
    """Write "a hash with 8 cells", or "at least one of 3 hashes with 8 cells", for hashes of 2^bits cells."""
    cells = f"{two_to(bits)} cells" if bits else "1 cell"
    return f"a hash with {cells}" if hashes == 1 else f"at least one of {hashes} hashes with {cells}"
