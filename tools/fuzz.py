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
    from countcert_verifier.certificate import read_certificate
    from countcert_verifier.core import derive
    from countcert_verifier.dimacs import Dimacs
    from countcert_verifier.files import open_text

    from .agree import compare_certificates, compare_formulas

VECTORS = Path(__file__).parents[1] / "spec" / "vectors"
FORMULA, COUNT = ["p cnf 4 2", "c p show 1 2 3 0", "1 2 0", "-1 3 4 0"], 6


def dimacs(data: bytes) -> None:
    if difference := compare_formulas(data):
        raise RuntimeError(difference)


def certificate(data: bytes) -> None:
    if difference := compare_certificates(data):
        raise RuntimeError(difference)
    with suppress(NotVerified):
        document = read_certificate(open_text(data, "json").read())
        lower, upper = derive(Dimacs(FORMULA), document, None)
        if not lower <= COUNT <= upper:
            raise RuntimeError(f"the bounds {lower} and {upper} were derived for a count of {COUNT}")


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
