"""Write a certificate's obligations as DIMACS and QDIMACS, for solvers other than ours."""

import json
import re
from pathlib import Path

OBLIGATIONS = "obligations.json"  # the index of an export's files
OUR_FILE = re.compile(r"[a-z0-9-]+\.(cnf|qdimacs)")


def listed_in(folder: Path) -> set[str] | None:
    """Return the names of the files that an earlier export wrote to the folder, according to its index.

    The result is None if the folder has no index that an export wrote.
    """
    try:
        index = json.loads((folder / OBLIGATIONS).read_bytes())
        is_ours = isinstance(index, list) and all(
            entry.keys() == {"file", "expected", "meaning"} for entry in index
        )
        return set(filter(OUR_FILE.fullmatch, (entry["file"] for entry in index))) if is_ours else None
    except (OSError, ValueError, TypeError, AttributeError, RecursionError):
        return None
