"""How long each certificate took to find, kept beside it so that a resumed batch can report that.

A certificate cannot hold its own time, since the same input must give the same bytes.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from ...certificate.model import Certificate

JOURNAL = ".countcert-times"


class Times:
    """A line of a folder's journal is the checksum of a certificate's name and content, and centiseconds."""

    def __init__(self) -> None:
        self.folders: dict[Path, dict[str, float]] = {}

    def recall(self, path: Path, certificate: Certificate) -> float | None:
        if path.parent not in self.folders:
            known = self.folders[path.parent] = {}
            with suppress(OSError):
                for line in (path.parent / JOURNAL).read_text(errors="replace").splitlines():
                    with suppress(ValueError):
                        key, hundredths = line.split()
                        known[key] = int(hundredths) / 100
        return self.folders[path.parent].get(checksum(path, certificate))

    def record(self, path: Path, certificate: Certificate, seconds: float) -> None:
        with suppress(OSError), open(path.parent / JOURNAL, "a") as journal:  # the certificate is what counts
            journal.write(f"{checksum(path, certificate)} {round(100 * seconds)}\n")


def checksum(path: Path, certificate: Certificate) -> str:
    return hashlib.sha256(
        json.dumps([path.name, certificate.model_dump()], sort_keys=True).encode()
    ).hexdigest()[:16]
