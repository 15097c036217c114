"""Write a certificate's obligations as DIMACS and QDIMACS, for solvers other than ours."""

import json
from pathlib import Path

from ..certificate import Certificate
from ..errors import InputError
from ..files import write_atomically
from ..formula import Formula
from .obligations import obligations

INDEX = "obligations.json"


def export(formula: Formula, certificate: Certificate, folder: Path) -> list[dict[str, str]]:
    """Write one file an obligation, and an index of them, which is also returned."""
    if (certificate.formula.sha256, certificate.formula.free_variables) != (formula.sha256, formula.free):
        raise InputError("the certificate is for another formula")
    queries = list(obligations(formula, certificate.witness))
    folder.mkdir(parents=True, exist_ok=True)
    for query in queries:
        write_atomically(folder / query.file, query.text().encode())
    index = [{"file": query.file, "expected": query.expected, "meaning": query.meaning} for query in queries]
    write_atomically(folder / INDEX, (json.dumps(index, indent=1) + "\n").encode())
    return index
