"""Record how long each certificate took to find, so that a resumed batch can report that time.

The times are kept in a journal beside the certificates. A certificate cannot hold its own time, since the
same input must give the same bytes.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

from ...certificate.model import Certificate

JOURNAL = ".countcert-times"


class Times:
    """Reads and writes the journals of times, of which each folder of certificates has one.

    Each line has a checksum of a certificate's name and content, and the time in hundredths of a second.
    """

    def __init__(self) -> None:
        self.folders: dict[Path, dict[str, float]] = {}

    def recall(self, path: Path, certificate: Certificate) -> float | None:
        """Return the seconds that this certificate took to find, or None if the journal does not have it."""
        if path.parent not in self.folders:
            known = self.folders[path.parent] = {}
            with suppress(OSError):
                for line in (path.parent / JOURNAL).read_text(errors="replace").splitlines():
                    with suppress(ValueError):
                        key, hundredths = line.split()
                        known[key] = int(hundredths) / 100
        return self.folders[path.parent].get(checksum(path, certificate))

    def record(self, path: Path, certificate: Certificate, seconds: float) -> None:
        with suppress(OSError), open(path.parent / JOURNAL, "a") as journal:  # a lost time does no harm
            journal.write(f"{checksum(path, certificate)} {round(100 * seconds)}\n")


def checksum(path: Path, certificate: Certificate) -> str:
    return hashlib.sha256(
        json.dumps([path.name, certificate.model_dump()], sort_keys=True).encode()
    ).hexdigest()[:16]
