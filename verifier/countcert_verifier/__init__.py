"""Check a countcert certificate against a DIMACS formula, by spec/format.md.

`verify` is the whole verdict, in the order of spec section 7. A word in brackets, such
as [digest], is the tag of the spec's rule that the code beside it enforces.
"""

from .command import keywords, report
from .command.keywords import Chances, Names, Number
from .command.report import Verified
from .kernel.certificate import Json, read_certificate
from .kernel.dimacs import read_dimacs
from .kernel.errors import NotVerified, require
from .kernel.files import Source, read_text
from .kernel.loader import Rules
from .kernel.problem import pose
from .kernel.verdict import CERTAIN, establish

__all__ = ["NotVerified", "Verified", "verify"]
__version__ = "1.2.0"


def verify(
    formula: Source,
    certificate: Source,
    *,
    deterministic: bool = False,
    trust_no_solver: bool = False,
    max_factor: Number | None = 16,
    at_least: Number | None = None,
    at_most: Number | None = None,
    assume: Names = (),
    assume_not: Names = (),
    show: Names | None = None,
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    weight: Chances = (),
    each: Names | None = None,
    rules: Names | None = None,
) -> Verified:
    """Return the claim if it holds, or raise NotVerified.

    The formula and the certificate are each a path, or the bytes of the file.
    """
    keywords.require_path("formula", formula)
    keywords.require_path("certificate", certificate)
    demands = keywords.read_demands(max_factor, at_least, at_most)
    question = keywords.read_question(
        assume, assume_not, show, ignore_weights, default_weight, weight
    )
    loader = Rules(keywords.read_rules(rules), may_believe=not trust_no_solver)
    known: Json = {"warnings": []}  # the members of the report, which decides nothing
    # A refusal is explained from these two, which are empty until they are read.
    text = ""
    document: Json = {}
    try:
        text = read_text(formula, "formula", "formula")
        problem = pose(read_dimacs(text), question, loader)
        known["warnings"] = report.warnings(problem)
        if each is not None:
            parts = keywords.items(each, ",")
            asked = loader.load("each").asked_for(problem, parts, loader)
        document = read_certificate(read_text(certificate, "certificate", "json"))
        if deterministic:  # [deterministic]
            kind = document["algorithm"]
            message = f"a {kind} certificate is not certain"
            require(kind in CERTAIN, "not-deterministic", message)
        claim, audited = establish(problem, document, loader)
        if each is not None:
            count, shares = loader.load("each").shares(
                problem, audited, document, asked
            )
            known["each"] = report.on_each(asked, count, shares)
        known |= report.on_claim(claim, document, problem, demands)
        demands.require_met(claim)
    except NotVerified as error:
        error.report = known
        error.cause = report.explanation(error, text, document)
        raise
    finally:
        known["trusted_solvers"] = sorted(loader.believed)
        known["rules"] = sorted(loader.used)
    return report.verified(known, claim, problem.weights.weighted)
