"""What a certificate claims, and why that follows from its witness."""

import shlex
from types import SimpleNamespace

from ..certificate.arithmetic import exactly, for_people
from ..certificate.documents import StepJson, WitnessJson, records
from ..certificate.limits import require_small
from ..certificate.model import Certificate, as_document
from ..certificate.note import as_flags
from ..errors import printable
from ..formula.numerals import from_decimal
from .console import emit, read_input

METHODS = {
    "structure": "The hashes follow the formula's structure, so a few solver calls check them at any count.",
    "listing": "The hashes are checked on a list of all the models, which the verifier makes itself.",
}


def run(given: SimpleNamespace) -> int:
    emit(explain(Certificate.from_json(read_input(given.cert))))
    return 0


def explain(certificate: Certificate) -> list[str]:
    document = as_document(certificate)
    require_small(document)
    named, steps, witness = document["formula"], document.get("reduction", []), document["witness"]
    lower, upper, free = certificate.lower, certificate.upper, named["free_variables"]
    if lower == upper:
        claim = exactly(lower)
    else:
        factor = certificate.factor
        width = f"{float(factor):.3g}" if factor < 10**6 else "more than a million"
        claim = (
            f"between {for_people(lower)} and {for_people(upper)}; "
            f"the estimate {for_people(certificate.estimate)} is within a factor of {width}"
        )
    weighted = "weighted" in named
    count = "weighted count" if weighted else "count"
    lines = [f"Claim: the {count} of the formula with digest {named['sha256'][:16]}... is {claim}."]
    if note := as_flags(document.get("question", {})):
        lines.append(f"It says that it answers the question: {printable(shlex.join(note), 10**4)}")
        lines.append("Give countcert-verify those flags too, if that is the question that you mean.")
    if steps:
        lines.append("First the formula is reduced, by steps that keep its count:")
        lines += [f"  {number}. {describe(step)}" for number, step in enumerate(steps, 1)]
    clause = "a clause that is left" if steps else "a clause"
    lines += [f"Kind: {document['algorithm']}. N is the {count} over the variables that occur in {clause}."]
    has_graph = ("nodes" in witness and witness["nodes"]) or "batches" in witness
    no_model = "No model has a weight other than 0" if weighted else "The formula has no model"
    lines += argument(witness) if upper or has_graph else [f"{no_model}, which a SAT solver proves."]
    if weighted:
        lines.append(
            "Each model counts as the product of its literals' weights, which are in the formula's file."
        )
        lines.append("The count is N, times the weights of the counted variables that no clause is left for.")
    elif steps and upper:
        lines.append("The count is N, doubled for each counted variable that no clause is left for.")
    elif free and upper:
        lines.append(f"The count is N * 2^{free}, for {several(free, 'counted variable')} in no clause.")
    if document["version"] > 1 and upper:
        lines.append("If the file has a MUST MULTIPLY factor, the claim includes it.")
    sure = (
        "certain"
        if certificate.deterministic
        else "not certain, but wrong with probability at most 2^-80 an attempt"
    )
    return [*lines, f"Nothing was checked here. Once countcert-verify accepts it, the claim is {sure}."]


def describe(step: StepJson) -> str:
    match step["step"]:
        case "echelon":
            return "The XOR lines are brought to echelon form."
        case "units":
            literals = several(len(step["literals"].split()), "literal")
            return f"What holds in every model is assigned: {literals}."
        case "count":
            variables = several(len(step["support"].split()), "variable")
            return f"The count is taken over {variables}, whose values match the counted ones one to one."
        case "eliminate":
            return f"Resolution eliminates {several(len(step['variables'].split()), 'uncounted variable')}."
        case "drop":
            clauses = several(len(records(step["clauses"])), "clause")
            return f"What the other clauses imply is dropped: {clauses}."


def argument(witness: WitnessJson) -> list[str]:
    if "batches" in witness:
        return [
            f"The digest chooses {witness['batches'] << 14} assignments, each as likely as its weight.",
            "The verifier finds how many are models, and that share of the whole weight is about N.",
            "With N outside the bounds, such a share has a chance of at most 2^-80.",
        ]
    if "below" in witness:
        below, above = (
            several(len(records(nodes)), "node") for nodes in (witness["below"], witness["above"])
        )
        return [
            f"A decision graph of {below} holds only models, so N is at least what it holds.",
            f"A decision graph of {above} holds every model, so N is at most what it holds.",
            *on_definitions(witness.get("definitions", "")),
        ]
    if "nodes" in witness:
        return [
            f"A decision graph of {several(len(records(witness['nodes'])), 'node')} holds only models.",
            "It holds them all: what it does not decide follows from the decisions above.",
            "Branches exclude each other and parts share no variable, so sums and products give N.",
            *on_definitions(witness.get("definitions", "")),
        ]
    if "cells" in witness:
        m, counts = witness["m"], [len(cell.split()) for cell in witness["cells"]]
        return [
            f"The formula's digest chooses {len(counts)} cells, each a random 2^-{m} of all assignments.",
            f"Each is listed whole, and holds between {min(counts)} and {max(counts)} models.",
            "With N outside the bounds, that has a chance of at most 2^-80.",
        ]
    method = witness["audit"]["method"]
    if "hash" in witness:
        m, least, most = witness["m"], from_decimal(witness["l"]), from_decimal(witness["u"])
        sizes = f"l = {for_people(least)} and u = {for_people(most)}"
        cells = f"A hash cuts the models into 2^{m} cells, each with between {sizes} of them"
        return [f"{cells}, so l * 2^{m} <= N <= u * 2^{m}.", METHODS[method]]
    k, isolating = witness["copies"], len(witness["isolating"])
    if "covering" in witness:
        low, covering = witness["c_low"], len(witness["covering"])
        covered = (
            f"Each of 2^{low} cells holds a model under {one_of(covering, 'covering hash')}, "
            f"so {power(k)} >= 2^{low} / {covering}."
        )
        return [isolation(k, witness["c_high"], isolating), *[covered] * bool(covering), METHODS[method]]
    m = witness["m"]
    refuted = (
        f"It also hits every cell, so N = 2^{m}: a full cube, which no narrower hash isolates."
        if method == "structure"
        else f"The hash family cannot do so at m - 1 = {m - 1}, so {power(k)} > 2^{m - 3}."
    )
    return [isolation(k, m, isolating), refuted, METHODS[method]]


def on_definitions(definitions: str) -> list[str]:
    defined = several(len(records(definitions)), "variable")
    return [f"The clauses define {defined}, which a branch leaves out where nothing needs the value."] * bool(
        definitions
    )


def isolation(copies: int, m: int, t: int) -> str:
    models = "model" if copies == 1 else f"model of {copies} copies of the formula"
    hashes = one_of(t, "isolating hash")
    return f"Each {models} is alone in one of 2^{m} cells under {hashes}, so {power(copies)} <= {t} * 2^{m}."


def power(copies: int) -> str:
    return "N" if copies == 1 else f"N^{copies}"


def several(number: int, noun: str) -> str:
    return f"{number} {noun}" + ("" if number == 1 else "es" if noun.endswith("h") else "s")


def one_of(number: int, noun: str) -> str:
    return f"the {noun}" if number == 1 else f"one of {several(number, noun)}"
