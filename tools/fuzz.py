"""Fuzz the readers with atheris: `python -m tools.fuzz dimacs|certificate [libFuzzer flags]`.

Any exception but a refusal is a finding, and so is any disagreement between prover and verifier.
The certificate target also audits what it reads, and checks the bounds against the true count.
"""

import logging
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["countcert", "countcert_verifier"]):
    from countcert_verifier import NotVerified
    from countcert_verifier.kernel.certificate import read_certificate
    from countcert_verifier.kernel.files import read_text

    from .agree import compare_certificates, compare_formulas, false_claim_passes

VECTORS = Path(__file__).parents[1] / "spec" / "vectors"
FORMULA, COUNT = b"p cnf 4 2\nc p show 1 2 3 0\n1 2 0\n-1 3 4 0\n", 6


def dimacs(data: bytes) -> None:
    if difference := compare_formulas(data):
        raise RuntimeError(difference)


def certificate(data: bytes) -> None:
    if difference := compare_certificates(data):
        raise RuntimeError(difference)
    with suppress(NotVerified):
        if false_claim_passes(FORMULA, COUNT, read_certificate(read_text(data, "certificate", "json"))):
            raise RuntimeError(f"a claim passes that leaves out the count of {COUNT}")


def main() -> None:
    target, pattern = {"dimacs": (dimacs, "*.cnf"), "certificate": (certificate, "*.cert.json")}[sys.argv[1]]
    logging.disable(logging.WARNING)
    corpus = tempfile.mkdtemp(prefix="countcert-fuzz-")
    for path in VECTORS.glob(pattern):
        if path.stat().st_size < 1000 and not path.read_bytes().startswith(b"BZ"):
            shutil.copy(path, corpus)
    atheris.Setup([sys.argv[0], corpus, *sys.argv[2:]], target)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
