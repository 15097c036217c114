"""The folder of an export: one file an obligation, and their index."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import TypedDict

from ...certificate.model import Certificate
from ...errors import InputError
from ...formula.cnf import Problem
from ...formula.file_io import write_atomically
from . import OBLIGATIONS
from .obligations import obligations

OUR_FILE = re.compile(r"[a-z0-9-]+\.(cnf|qdimacs)")


class IndexEntry(TypedDict):
    file: str
    expected: str
    meaning: str


def export(formula: Problem, certificate: Certificate, folder: Path) -> list[IndexEntry]:
    """Write one file an obligation, and an index of them, which is also returned."""
    named = certificate.formula
    if (named.sha256, named.free_variables, named.weighted) != (
        formula.digests[certificate.version],
        formula.free,
        formula.weighted,
    ):
        raise InputError("the certificate is for another formula, or another question about it")
    queries = list(obligations(formula, certificate))
    folder.mkdir(parents=True, exist_ok=True)
    remove_earlier(folder)
    for query in queries:
        write_atomically(folder / query.file, query.text().encode())
    index: list[IndexEntry] = [
        {"file": query.file, "expected": query.expected, "meaning": query.meaning} for query in queries
    ]
    write_atomically(folder / OBLIGATIONS, (json.dumps(index, indent=1) + "\n").encode())
    return index


def remove_earlier(folder: Path) -> None:
    """The obligations of another certificate would pass for this one's."""
    with suppress(FileNotFoundError, ValueError, TypeError, KeyError):
        for entry in json.loads((folder / OBLIGATIONS).read_bytes()):
            if OUR_FILE.fullmatch(entry["file"]):
                (folder / entry["file"]).unlink(missing_ok=True)
