"""Check a countcert certificate against a DIMACS formula, by spec/format.md.

`verify` is the whole verdict, in the order of spec section 7. A word in brackets, such
as [digest], is the tag of the spec's rule that the code beside it enforces.
"""

from .command import keywords
from .command.keywords import Chances, Names, Number
from .command.report import Report, Verified
from .kernel.certificate import read_certificate
from .kernel.dimacs import read_dimacs
from .kernel.errors import NotVerified
from .kernel.files import Source, read_text
from .kernel.loader import Rules
from .kernel.problem import pose
from .kernel.verdict import establish, require_certain

__all__ = ["NotVerified", "Verified", "verify"]
__version__ = "1.1.0"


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
    report = Report(loader)  # it takes notes, and decides nothing
    try:
        text = read_text(formula, "formula", "formula")
        report.note_text(text)
        problem = pose(read_dimacs(text), question, loader)
        report.note_oddities(problem)
        if each is not None:
            parts = keywords.items(each, ",")
            asked = loader.load("each").asked_for(problem, parts, loader)
        document = read_certificate(read_text(certificate, "certificate", "json"))
        report.note_certificate(document)
        if deterministic:
            require_certain(document)
        claim, audited = establish(problem, document, loader)
        if each is not None:
            rule = loader.load("each")
            report.note_each(
                asked, *rule.shares(problem, audited, document, list(asked))
            )
        report.note_claim(claim, document, problem, demands)
        demands.require_met(claim)
    except NotVerified as error:
        report.explain(error)
        raise
    return report.verified(claim, problem.weights.weighted)
