import pickle
import sys

import pytest
from pydantic import ValidationError
from support import VECTORS, run

from countcert import Certificate


def test_every_part_of_a_certificate_is_frozen():
    certificate = Certificate.load(VECTORS / "af-structure.cert.json")
    for part, name in (certificate, "version"), (certificate.witness.audit, "method"):
        with pytest.raises(ValidationError, match="frozen"):
            setattr(part, name, getattr(part, name))


def test_a_new_process_reads_a_pickled_certificate_and_its_parts():
    certificate = Certificate.load(VECTORS / "reduction-whole.cert.json")
    sent = certificate.reduction[0], certificate.witness, certificate
    echo = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    assert pickle.loads(run(sys.executable, "-c", echo, input=pickle.dumps(sent), text=False).stdout) == sent
