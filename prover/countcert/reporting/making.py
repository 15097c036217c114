"""A report from start to end: read, prove, verify, work out, write."""

import os
from dataclasses import replace
from typing import NamedTuple

from countcert_translator.description import FaultTree, FeatureModel

from ..formula.question import Question
from ..running.supervisor import interrupted
from .causes import Cause, find_causes
from .checking import Checker, Verdict
from .dead_check import check_dead, read_allowed
from .evidence import Evidence, Prover, read_evidence
from .fault_tree import TreeFindings, study_tree
from .features import FeatureFindings, study_features
from .inputs import read_inputs
from .places import Places, choose_places, replacing, require_apart, save_certificate, write
from .request import Json, NoReport, ReportRequest, Watcher
from .results import CountFindings, Findings, Results
from .spreadsheet import as_csv
from .subject import Asked, Subject, names_by_variable, read_subject, resolve
from .summary import Summary, summarise


class Written(NamedTuple):
    places: Places
    results: Results
    summary: Summary

    def as_json(self) -> Json:
        return self.results.as_json() | {"page": self.places.page}


class Verified(NamedTuple):
    evidence: Evidence
    path: str
    verdict: Verdict


def make_report(request: ReportRequest, watcher: Watcher) -> Written:
    """Raises InputError; or NoReport, if the verifier has not accepted a claim."""
    places = choose_places(request)
    named = [request.model, *request.reading.with_files, request.allow_dead, request.certificate]
    require_apart(places, named)
    with replacing(places, watcher.warn):
        watcher.begin("reading the model")
        subject = read_subject(request)
        require_apart(places, [file.name for file in subject.files])
        results = work_out(request, subject, places, watcher)
        watcher.begin("writing the page")
        from .page import render  # no other command is to wait for jinja2 to load

        summary = summarise(results)
        page = render(results, summary)
        if places.csv is not None:
            write(places.csv, as_csv(results.findings))
        write(places.page, page)
    return Written(places, results, summary)


def work_out(request: ReportRequest, subject: Subject, places: Places, watcher: Watcher) -> Results:
    question = subject.given.asking(request.options.question)
    allowance = read_allowed(request, subject, watcher)
    for note in subject.given.notes:
        watcher.warn(note)
    if places.certificate is not None and os.path.exists(places.certificate):
        evidence, path, verdict = verify_given(request, subject, places.certificate, watcher)
    else:
        if request.certificate is not None:
            watcher.warn(
                f"there is no {request.certificate}, so a new certificate is proved and written there"
            )
        evidence, path, verdict = prove_and_verify(request, subject, places, watcher)

    asked = resolve(question, subject.translation) if subject.translation else None
    findings = study(subject, question, asked, verdict)
    causes = []
    dead_check = None
    if isinstance(findings, FeatureFindings):
        causes = explain_dead(request, subject, asked, findings, watcher)
        dead_check = check_dead(findings, allowance, watcher) if request.fail_on_dead else None
    inputs = read_inputs(request, subject, findings.tree) if isinstance(findings, TreeFindings) else None
    return Results(request, subject, asked, evidence, path, verdict, findings, causes, dead_check, inputs)


def verify_given(request: ReportRequest, subject: Subject, path: str, watcher: Watcher) -> Verified:
    evidence = read_evidence(path)
    try:
        verdict = Checker(request, subject, watcher).check(evidence)
    except NoReport as failure:
        if failure.json.get("error") != "digest":
            raise
        raise NoReport(f"{does_not_fit(path, subject)} ({failure})", 1, failure.json) from None
    for warning in verdict.json["warnings"]:
        watcher.warn(warning)
    return Verified(evidence, path, verdict)


def does_not_fit(path: str, subject: Subject) -> str:
    is_tree = subject.translation and isinstance(subject.translation.description, FaultTree)
    flags = "--mission-time, --top or --weight" if is_tree else "--assume or --weight"
    return (
        f"{path} does not fit: since it was proved, the model has changed, or a flag such as {flags}. "
        "To prove anew, delete it or name a new file"
    )


def prove_and_verify(request: ReportRequest, subject: Subject, places: Places, watcher: Watcher) -> Verified:
    """If the verifier runs out of time, wider bounds are better than no page."""
    prover, checker = Prover(request, subject, watcher), Checker(request, subject, watcher)
    try:
        return verify_and_save(prover.find(), checker, places, watcher)
    except NoReport as failure:
        timeout = request.options.timeout
        if timeout is None or failure.json.get("error") != "timeout":
            raise
    return verify_and_save(prover.in_haste(timeout), checker, places, watcher)


def verify_and_save(evidence: Evidence, checker: Checker, places: Places, watcher: Watcher) -> Verified:
    """The certificate is kept unless it is rejected, so that the work is not lost."""
    try:
        verdict = checker.check(evidence)
    except NoReport as failure:
        if failure.exit_status != 1:
            path = save_certificate(places, evidence.content)
            watcher.warn(f"the certificate {path} is not checked: to go on from it, give it to --certificate")
        raise
    return Verified(evidence, save_certificate(places, evidence.content), verdict)


def study(subject: Subject, question: Question, asked: Asked | None, verdict: Verdict) -> Findings:
    rows = list((verdict.rows or {}).values())
    translation = subject.translation
    if translation is None or asked is None:
        return CountFindings(rows)
    match translation.description:
        case FeatureModel() as model:
            return study_features(model, translation.variables, verdict)
        case FaultTree() as tree if question.show is None and not question.ignore_weights:
            return study_tree(tree, translation.variables, asked, verdict)
        case _:
            names = names_by_variable(translation)
            return CountFindings([replace(row, name=names.get(row.variable)) for row in rows])


def explain_dead(
    request: ReportRequest, subject: Subject, asked: Asked | None, findings: FeatureFindings, watcher: Watcher
) -> list[Cause]:
    """With no configuration at all, what kills the root is all that there is to say."""
    dead, root = findings.dead, findings.model.root
    if not (dead and subject.translation and asked):
        return []
    watcher.begin("finding why features are dead")
    wanted = [root] if root in dead else dead
    causes = find_causes(subject.translation, findings.model, wanted, asked.assumed, request.options.timeout)
    if interrupted.is_set():
        raise NoReport("interrupted")
    return causes
