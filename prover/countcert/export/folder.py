"""Write the folder of an export, which has a file for each obligation and an index of those files."""

import json
import os
from pathlib import Path
from typing import TypedDict

from ..certificate.limits import require_small
from ..certificate.model import Certificate
from ..certificate.note import Note, for_a_shell
from ..errors import InputError
from ..formula.cnf import Problem
from ..formula.file_io import write_atomically
from . import OBLIGATIONS, listed_in
from .obligations import obligations

LONGEST_NOTE = 600  # a longer note would be cut short in an error message


class IndexEntry(TypedDict):
    file: str
    expected: str
    meaning: str


def write_obligations(formula: Problem, certificate: Certificate, folder: Path) -> list[IndexEntry]:
    """Write the solver queries that check a certificate, each to a file in the folder, and return an index.

    The index is written too. An earlier export in the folder is replaced, and no other file is.
    """
    named = certificate.formula
    wanted = formula.digests[certificate.version], formula.free, formula.weighted
    if (named.sha256, named.free_variables, named.weighted) != wanted:
        note = for_a_shell(certificate.question or Note())
        recorded = f"; it records the question {note}" if note else ""
        recorded = "; it records a long one, which explain shows" if len(note) > LONGEST_NOTE else recorded
        raise InputError(f"the certificate is for another formula, or another question about it{recorded}")
    require_small(certificate.model_dump())
    queries = list(obligations(formula, certificate))
    folder.mkdir(parents=True, exist_ok=True)
    listed = listed_in(folder)
    earlier = set() if listed is None else {*listed, OBLIGATIONS}
    for name in OBLIGATIONS, *(query.file for query in queries):
        if name not in earlier and os.path.lexists(folder / name):
            raise InputError(f"the export would overwrite {folder / name}: choose another folder with -o")
    for name in listed or ():  # old obligations would be mistaken for this certificate's
        (folder / name).unlink(missing_ok=True)
    index: list[IndexEntry] = [
        {"file": query.file, "expected": query.expected, "meaning": query.meaning} for query in queries
    ]
    # The index comes first, so that the files of an export that was cut short can be replaced later.
    write_atomically(folder / OBLIGATIONS, (json.dumps(index, indent=1) + "\n").encode())
    for query in queries:
        write_atomically(folder / query.file, query.text().encode())
    return index
