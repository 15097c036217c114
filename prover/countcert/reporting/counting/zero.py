"""Have the verifier confirm that a formula has no model.

The certificate of a count of 0 holds nothing but the claim, so no search is needed.
"""

from ...algorithms.claims import make_certificate, make_claim
from ...algorithms.no_model import no_model_bounds
from ...formula.dimacs import parse
from ...formula.models import Input
from ...portfolio.options import make_options
from ..request import Demands, Query, Watcher
from .checking import Checker, verdict_of
from .count import Count
from .evidence import Evidence, Shortfall
from .job import Job


def verified_zero(model: Input, query: Query, watcher: Watcher, step: str) -> Count:
    """Have the verifier confirm that a formula has no model, and return that verified count of 0.

    Of the query, only the limits on time and memory are used. Raises NoReport, with the exit status 1 if the
    verifier finds a model, and 3 if it gives no verdict.
    """
    problem = parse(model.dimacs)
    certificate = make_certificate(problem, (), no_model_bounds("exact"), make_claim(problem, 1, 0, 0))
    evidence = Evidence(bytes(certificate), certificate, Shortfall.NOT_SOUGHT)
    options = make_options(timeout=query.options.timeout)
    checker = Checker(Job(model, Query(options, Demands(at_most="0"), query.memory), watcher))
    flags = checker.flags()
    return Count(evidence, verdict_of(checker.ask(step, evidence, flags), flags, refusal=None))
