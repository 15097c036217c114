"""Certificates for small random formulas. Each depends on its number alone."""

import json
from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import NamedTuple

import countcert
from countcert.portfolio.options import Algorithm

from . import graphs, hashes
from .cases import HASH_KINDS, Case, Json, claim
from .formulas import File, Small, random_file, some
from .mutations import mutate_certificate, mutate_file
from .reading import identity
from .steps import STEPS


class Builder(NamedTuple):
    kind: Algorithm
    witness: Callable[[Random, Small, bool], Json]
    most_variables: int
    share: int


BUILDERS = [
    Builder("exact", graphs.exact, 8, 7),
    Builder("bounds", graphs.bounds, 7, 3),
    Builder("af", hashes.af_by_structure, 6, 1),
    Builder("af", hashes.af_by_listing, 6, 1),
    Builder("equal-cells", hashes.cells_by_structure, 6, 1),
    Builder("equal-cells", hashes.cells_by_listing, 6, 1),
    Builder("stock", hashes.stock_by_structure, 4, 1),
    Builder("stock", hashes.stock_by_listing, 5, 1),
]
# What is done to a certificate, and how often in ten. Only the first leaves it honest.
FAULTS = {"honest": 3, "careless witness": 2, "careless step": 1.5, "edited": 2.5, "other formula": 1}


def seeded_case(number: int) -> Case:
    random = Random(number)
    (builder,) = random.choices(BUILDERS, [builder.share for builder in BUILDERS])
    (fault,) = random.choices(list(FAULTS), list(FAULTS.values()))
    weigh = random.random() < (0.05 if builder.kind in HASH_KINDS else 0.5)
    file = random_file(random, builder.most_variables, weigh)
    while not file.posed().models and random.random() < 0.8:
        file = random_file(random, builder.most_variables, weigh)

    each = random_each(random, file) if random.random() < (0.5 if builder.kind == "exact" else 0.02) else None

    by_prover = not fault.startswith("careless") and random.random() < 0.25
    document = proved(file, builder.kind, each) if by_prover else None
    source = "prover" if document else "builder"
    document = document or built(random, file, builder, fault)
    if fault == "edited":
        for _ in range(random.choice([1, 1, 1, 2])):
            document = mutate_certificate(random, document, file.declared)
    if fault == "other formula":
        file = mutate_file(random, file)
        document |= {"version": 3, "reduction": document.get("reduction", [])}
    formula = bytes(file)
    document["formula"] = identity(formula, document["version"])
    return Case(f"{source}, {fault}, seed {number}", formula, document, each=each)


def random_each(random: Random, file: File) -> str:
    """Now and then, it has a variable that is not counted."""
    asked = some(random, file.projection) + some(random, range(1, file.declared + 1), 0.05)
    return ",".join(map(str, asked)) if asked and random.random() < 0.7 else "all"


def proved(file: File, kind: Algorithm, each: str | None) -> Json | None:
    """The prover's certificate, unless it has none of this kind for such a file."""
    try:
        certificate = countcert.prove(bytes(file), algorithm=kind, deterministic=True, each=each)
    except countcert.CountcertError:
        return None
    document: Json = json.loads(bytes(certificate))
    return document


def built(random: Random, file: File, builder: Builder, fault: str) -> Json:
    formula, reduction = file.posed(), []
    length = random.randint(1, 3) if fault == "careless step" or random.random() < 0.4 else 0
    careless_at = random.randrange(length) if fault == "careless step" else None
    for i in range(length):
        step, formula = random.choice(STEPS)(random, formula, i == careless_at)
        reduction.append(step)
    return {
        "format": "countcert",
        "version": 3,
        "algorithm": builder.kind,
        "claim": claim_near(random, file.count(), builder.kind),
        "reduction": reduction,
        "witness": builder.witness(random, formula, fault == "careless witness"),
    }


def claim_near(random: Random, count: Fraction, kind: str) -> Json:
    """It holds the true count. The witness may not show that much, and the estimate may lie outside."""
    factor = 1 if kind == "exact" else random.choice([1, 4, 64, 64])
    lower, upper = sorted([count / factor, count * factor])
    return claim(lower, random.choice([lower - 1, upper + 1]) if random.random() < 0.04 else count, upper)
