"""Prove and verify one count."""

from typing import NamedTuple

from ..request import GivenFile, NoReport
from .checking import Checker, Verdict
from .evidence import Evidence, Prover, Shortfall, given_evidence
from .job import Job


class Count(NamedTuple):
    """A certificate, with the verdict that its claim holds."""

    evidence: Evidence
    verdict: Verdict
    unchecked: bytes | None = None  # a better certificate, on which the verifier ran out of time

    @property
    def shortfall(self) -> Shortfall:
        """The reason that a report gives if it lacks the table of each variable's count and share."""
        refusal = self.verdict.refusal
        is_slow = refusal is not None and refusal.report.get("error") == "timeout"
        return Shortfall.SLOW_TABLE if is_slow and self.evidence.has_graph else self.evidence.shortfall


def verified_count(job: Job) -> Count:
    """Prove a count, or take the user's certificate, and return it once the verifier has accepted it.

    If the verifier runs out of time on a new certificate, wider bounds are sought, since they are better than
    no report. Raises NoReport if nothing is accepted.
    """
    if job.query.certificate:
        return verify_given(job, job.query.certificate)
    prover = Prover(job)
    best = prover.find()
    try:
        return verify_new(job, best)
    except NoReport as failure:
        timeout = job.query.options.timeout
        if timeout is None or failure.json.get("error") != "timeout":
            raise
    try:
        return verify_new(job, prover.quick_bounds(timeout))._replace(unchecked=best.content)
    except NoReport as failure:
        failure.unchecked = best.content
        raise


def verify_new(job: Job, evidence: Evidence) -> Count:
    """Verify a certificate that the prover has just found, and return the verified count.

    If that raises NoReport, the exception holds the certificate, unless the verifier rejected it.
    """
    try:
        return Count(evidence, Checker(job).check(evidence))
    except NoReport as failure:
        if failure.exit_status != 1:
            failure.unchecked = evidence.content
        raise


def verify_given(job: Job, certificate: GivenFile) -> Count:
    """Verify a certificate that the user has supplied."""
    evidence = given_evidence(certificate.content)
    try:
        verdict = Checker(job).check(evidence)
    except NoReport as failure:
        if failure.json.get("error") != "digest":
            raise
        message = (
            f"{certificate.path} does not fit: since it was proved, the model has changed, or a flag such as "
            "--mission-time, --top, --assume or --weight. To prove anew, delete it or name a new file "
            f"({failure})"
        )
        raise NoReport(message, 1, failure.json) from None
    for warning in verdict.json["warnings"]:
        job.watcher.warn(warning)
    return Count(evidence, verdict)
