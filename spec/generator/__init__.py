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
    literals,
    places,
    points,
    questions,
    reading,
    reductions,
    sampled,
    verdicts,
    versions,
    weights,
)
from .suite import Suite


def generate() -> dict[str, bytes]:
    """The content of spec/vectors, by file name."""
    suite = Suite()
    for part in reading, certificates, checks, hashes, graphs, sampled, verdicts:
        part.add_to(suite)
    suite.version = 2
    for part in reductions, betting, weights, questions:
        part.add_to(suite)
    suite.version = 3
    for part in limits, versions, idle, bounds, points, literals, each:
        part.add_to(suite)
    questions.add_format_3_to(suite)
    fixed.add_to(suite)
    places.add_to(suite)
    return suite.all_files()
