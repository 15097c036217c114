"""Write a certificate's obligations as DIMACS and QDIMACS, for solvers other than ours."""

import json
import re
from pathlib import Path

OBLIGATIONS = "obligations.json"  # the index
OUR_FILE = re.compile(r"[a-z0-9-]+\.(cnf|qdimacs)")


def exported(folder: Path) -> set[str]:
    """The names of the files that an earlier export wrote there."""
    try:
        names = [entry["file"] for entry in json.loads((folder / OBLIGATIONS).read_bytes())]
        return set(filter(OUR_FILE.fullmatch, names))
    except (OSError, ValueError, TypeError, KeyError):
        return set()
