"""Makes the conformance vectors from the spec alone: it uses neither the prover nor the verifier."""

from . import (
    betting,
    bounds,
    certificates,
    checks,
    each,
    fixed,
    graphs,
    hashes,
    idle,
    limits,
    listings,
    literals,
    points,
    questions,
    reading,
    reductions,
    sampled,
    structures,
    verdicts,
    versions,
    weights,
)
from .suite import Suite


def generate() -> dict[str, bytes]:
    """The content of spec/vectors, by file name."""
    suite = Suite()
    for part in reading, certificates, checks, structures, listings, hashes, graphs, sampled, verdicts:
        part.add_to(suite)
    suite.version = 2
    for part in reductions, betting, weights, questions:
        part.add_to(suite)
    suite.version = 3
    for part in limits, versions, idle, bounds, points, literals, each:
        part.add_to(suite)
    questions.add_format_3_to(suite)
    fixed.add_to(suite)
    add_variants(suite)
    return suite.all_files()


def add_variants(suite: Suite) -> None:
    """Add a vector for each clause of each MUST, in each place where it applies and has none yet.

    The order is fixed, because the first vector that has a file gives that file its name.
    `python -m tools.weakening vectors` finds the clauses and places that still lack a vector.
    """
    for part in reading, checks, structures, listings, graphs:
        part.add_variants(suite)
    graphs.add_definition_variants(suite)
    for part in betting, reductions, weights:
        part.add_variants(suite)
    verdicts.add_weighted_variants(suite)
    literals.add_variants(suite)
    verdicts.add_factor_variant(suite)
    questions.add_variants(suite)
    each.add_variants(suite)
    questions.add_weight_variant(suite)
    limits.add_variants(suite)
