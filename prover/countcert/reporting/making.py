"""Make a report: read the user's files, have them analysed, and write the results."""

import hashlib
import os
from typing import NamedTuple

from countcert_translator.description import FileRead

from ..errors import InputError, OutOfTime
from ..formula.file_io import read_bytes
from ..formula.models import Input, Reading, as_input
from .analysis import Analysis, Attachment
from .kinds import analyse
from .pages.handover import Handover
from .pages.render import render_report
from .places import Places, Replace, choose_places, replacing, require_apart, save_beside, save_certificate
from .request import GivenFile, Json, NoReport, Query, ReportRequest, Watcher
from .spreadsheet import as_csv
from .summary import Summary, summarise


class Written(NamedTuple):
    """A report that has been written."""

    places: Places
    analysis: Analysis
    summary: Summary
    certificate: str  # its path
    attachments: dict[Attachment, str]  # with their paths

    def as_json(self) -> Json:
        paths = {attachment.key: path for attachment, path in self.attachments.items()}
        return self.analysis.as_json() | paths | {"certificate": self.certificate, "page": self.places.page}


def make_report(request: ReportRequest, watcher: Watcher) -> Written:
    """Read and analyse a model, and write the report's page, certificate and other files.

    Raises InputError; or NoReport, if the verifier has not accepted a claim.
    """
    places = choose_places(request)
    require_apart(
        places, [request.model, *request.reading.with_files, request.allow_dead, request.certificate]
    )
    with replacing(places.results, watcher.warn) as write:
        data = read_bytes(request.model) if request.data is None else request.data
        model = read_model(data, request.model, request.reading, request.query)
        files = list(model.translation.files) if model.translation else [file_read(request.model, data)]
        require_apart(places, [file.name for file in files])
        query = with_files_read(request, watcher)
        try:
            analysis = analyse(model, query, watcher)
        except NoReport as failure:
            keep_unchecked(failure.unchecked, places, watcher)
            raise
        keep_unchecked(analysis.count.unchecked, places, watcher)
        evidence = analysis.count.evidence.content
        certificate = query.certificate.path if query.certificate else save_certificate(places, evidence)
        attachments = save_attachments(analysis.attachments(), places, write)

        watcher.begin("writing the page")
        if query.allow_dead:
            files.append(file_read(*query.allow_dead))
        files.append(file_read(certificate, evidence))
        handed_on = {attachment: path for attachment, path in attachments.items() if attachment.ending}
        files += [file_read(path, attachment.content) for attachment, path in handed_on.items()]
        attached = {attachment.key: path for attachment, path in handed_on.items()}
        summary = summarise(analysis)
        page = render_report(analysis, summary, Handover(files), request, certificate, attached)
        if places.csv is not None:
            places = places._replace(csv=write(places.csv, as_csv(analysis.spreadsheet())))
        places = places._replace(page=write(places.page, page))
    return Written(places, analysis, summary, certificate, attachments)


def read_model(data: bytes, origin: str, reading: Reading, query: Query) -> Input:
    """Read a file's bytes as a formula, translating them if they are a tree or a feature model.

    Raises InputError; or NoReport, if the time runs out.
    """
    try:
        return as_input(data, origin, reading, query.options.timeout)
    except OutOfTime as error:
        raise NoReport(str(error)) from None


def save_attachments(attachments: list[Attachment], places: Places, write: Replace) -> dict[Attachment, str]:
    """Write a report's extra files, such as its list of cut sets, and return their paths.

    A file is written only if the user has given a path for it, or if the page needs it.
    """
    paths = {}
    for attachment in attachments:
        if path := places.attachments.get(attachment.key):
            paths[attachment] = write(path, attachment.content)
        elif attachment.ending:
            paths[attachment] = save_beside(places, attachment.content, attachment.ending)
    return paths


def file_read(path: str, content: bytes) -> FileRead:
    """Return a record with the path and the SHA-256 of a file that stands alone, and includes no other."""
    return FileRead(path, hashlib.sha256(content).hexdigest(), given=path)


def with_files_read(request: ReportRequest, watcher: Watcher) -> Query:
    """Return the request's query, with the contents of the files of --allow-dead and --certificate.

    A certificate file that does not exist yet is left out, with a warning.
    """
    query = request.query
    if request.allow_dead is not None:
        if not query.fail_on_dead:
            raise InputError("--allow-dead lists exceptions to --fail-on dead, which is not given")
        query = query._replace(allow_dead=GivenFile(request.allow_dead, read_bytes(request.allow_dead)))
    if request.certificate is None:
        return query
    if not os.path.exists(request.certificate):
        watcher.warn(f"there is no {request.certificate}, so a new certificate is proved and written there")
        return query
    return query._replace(certificate=GivenFile(request.certificate, read_bytes(request.certificate)))


def keep_unchecked(certificate: bytes | None, places: Places, watcher: Watcher) -> None:
    """Save a certificate that the verifier has not judged, so that the prover's work is not lost.

    The user is told where it is. Nothing is done if `certificate` is None.
    """
    if certificate is not None:
        path = save_certificate(places, certificate)
        watcher.warn(f"the certificate {path} is not checked: to go on from it, give it to --certificate")
