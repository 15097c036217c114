"""Decide where a report's files go, so that none replaces an input or a certificate."""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..formula.file_io import write_atomically
from ..running.certificate_paths import (
    CERTIFICATE_ENDING,
    certificate_name,
    is_file_or_new,
    is_named_as_input,
    is_piped,
    require_writable,
)
from ..running.saving import first_free, write_or_beside
from .request import ReportRequest

PAGE_MARK = b'<meta name="generator" content="countcert report'
MARKS = (  # the first bytes of a report's other files
    b"\xef\xbb\xbfname,label,probability,birnbaum,",
    b"\xef\xbb\xbfname,label,probability,frequency,",
    b"\xef\xbb\xbfname,parent,share,",
    b"\xef\xbb\xbfvariable,name,share,",
    b"\xef\xbb\xbforder,probability,share,event 1",
    b'{"max_order": ',
)
Replace = Callable[[str, bytes], str]  # It writes a file, and returns the path that the file has got.
HEAD_BYTES = 1000  # bytes, which are enough to tell what a file is


class Places(NamedTuple):
    page: str
    csv: str | None
    certificate: str | None  # None if it is to be named after its content
    attachments: Mapping[str, str]  # those that the user has named, by key

    @property
    def results(self) -> list[str]:
        """The paths of a report's page, CSV file and named attachments, which a later run may replace."""
        return [path for path in (self.page, self.csv, *self.attachments.values()) if path is not None]


def choose_places(request: ReportRequest, page_ending: str = ".html") -> Places:
    """Return the paths to which a report's files are to be written.

    Raises InputError for a path that cannot be written, or whose file must not be overwritten.
    """
    places = Places(
        request.page or default_page(request, page_ending),
        request.csv,
        request.certificate,
        request.attachments,
    )
    for path in places.results:
        require_writable(path)
        require_replaceable(path)
    if not request.page and os.path.exists(places.page) and not is_earlier_report(places.page):
        raise InputError(f"{places.page} exists, and is not a report: choose a place with -o")
    if places.certificate is None:
        if not is_file_or_new(places.page):
            raise InputError(f"the certificate cannot go beside {places.page}: name it with --certificate")
    elif not os.path.exists(places.certificate):
        require_writable(places.certificate)
    named = [os.path.realpath(path) for path in (*places.results, places.certificate) if path is not None]
    if len(set(named)) < len(named):
        raise InputError("the page, the certificate and each table or list need a file of their own")
    return places


def default_page(request: ReportRequest, ending: str) -> str:
    """Return the default path of a report's HTML page, which is beside the model's file."""
    model = "stdin" if is_piped(request.model) else request.model
    name = certificate_name(model, request.query.options.question, request.reading)
    return name.removesuffix(CERTIFICATE_ENDING) + ending


def require_replaceable(path: str) -> None:
    """Raise InputError if writing to this path would overwrite what looks like a model or a certificate."""
    if not os.path.isfile(path) or is_earlier_report(path):
        return
    if is_named_as_input(path):
        raise InputError(f"the report would overwrite the model {path}")
    start = start_of(path)
    if path.endswith(CERTIFICATE_ENDING) or b'"countcert"' in start or start.lstrip().startswith(b"{"):
        raise InputError(f"the report would overwrite {path}, which looks like a certificate")


def require_apart(places: Places, inputs: Iterable[str | None]) -> None:
    """Raise InputError if one of a report's output files would overwrite one of these input files."""
    for path in filter(os.path.exists, places.results):
        for name in inputs:
            if name is not None and os.path.exists(name) and os.path.samefile(path, name):
                raise InputError(f"the report would overwrite its input {name}")


def start_of(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(HEAD_BYTES)
    except OSError as error:
        raise InputError(f"cannot tell what {path} holds: {error.strerror}") from None


def is_earlier_report(path: str) -> bool:
    """Return whether the file starts like a report's output: an HTML page, a CSV table or a cut-set list."""
    if not os.path.isfile(path):
        return False
    start = start_of(path)
    return start.startswith(MARKS) or (start.startswith(b"<!DOCTYPE html>") and PAGE_MARK in start)


@contextmanager
def replacing(paths: list[str], warn: Callable[[str], None]) -> Iterator[Replace]:
    """Remove an earlier report's files, and yield a function that writes new ones with the same permissions.

    So however a run ends, no old file can be mistaken for its result. Each removed file that the `with` block
    does not replace is restored, with ".stale" in its name.
    """
    earlier: dict[str, tuple[bytes, int]] = {}  # the content and the mode of each file that was removed

    def replace(path: str, data: bytes) -> str:
        with writing(path):
            written = write_or_beside(path, data, warn, earlier[path][1] if path in earlier else None)
        earlier.pop(path, None)
        return written

    try:
        for path in filter(is_earlier_report, paths):
            with writing(path), suppress(FileNotFoundError):  # Another report may have removed it.
                file = Path(path).resolve()
                content = file.read_bytes(), file.stat().st_mode
                file.unlink()
                earlier[path] = content
        yield replace
    finally:
        for path, (data, mode) in earlier.items():
            stem, ending = os.path.splitext(path)
            stale = first_free(f"{stem}.stale", ending)
            write(stale, data, mode)
            warn(f"the earlier {path} is not this run's result, and is now {os.path.basename(stale)}")


def save_certificate(places: Places, certificate: bytes) -> str:
    """Write a certificate where the user has asked, or else beside the page, and return its path."""
    path = places.certificate
    if path is None or os.path.exists(path):  # the name may have been taken meanwhile
        return save_beside(places, certificate, CERTIFICATE_ENDING)
    write(path, certificate)
    return path


def save_beside(places: Places, content: bytes, ending: str) -> str:
    """Write a file beside the report's page, with a part of its SHA-256 in its name, and return its path.

    So an earlier page keeps its files, and the same file is not written twice. If the page goes to a device
    or a pipe, the file goes beside the certificate.
    """
    name = os.path.splitext(places.page)[0]
    if places.certificate is not None and not is_file_or_new(places.page):
        name = places.certificate.removesuffix(CERTIFICATE_ENDING)
    stem = f"{name}.{hashlib.sha256(content).hexdigest()[:8]}"
    same = Path(stem + ending)
    if same.is_file() and same.read_bytes() == content:
        return stem + ending
    path = first_free(stem, ending)
    write(path, content)
    return path


def write(path: str, data: bytes, mode: int | None = None) -> None:
    """Write a file whole or not at all. Raises InputError if that fails."""
    with writing(path):
        write_atomically(path, data, mode)


@contextmanager
def writing(path: str) -> Iterator[None]:
    """Turn a failure to write the file into an InputError."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
