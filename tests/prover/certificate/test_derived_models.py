import pickle
import sys
from typing import Annotated, NotRequired, TypedDict

import pytest
from pydantic import ValidationError
from support import VECTORS, run

from countcert import Certificate
from countcert.certificate.derived_models import model_of
from countcert.certificate.documents import Bits, HashJson, Member


class NoteJson(TypedDict):
    m: Bits
    hash: NotRequired[HashJson]
    sizes: NotRequired[Annotated[list[Bits], Member(max_length=2, default=[])]]


@pytest.mark.parametrize("more", [{}, {"sizes": []}, {"hash": {"family": "affine", "rows": "1;"}}])
def test_an_optional_member_is_written_only_if_it_was_given(more):
    note = model_of(NoteJson).model_validate({"m": 0, **more})
    assert note.model_dump() == {"m": 0, **more}
    assert (note.sizes, note.hash and note.hash.rows) == ([], "1;" if "hash" in more else None)


@pytest.mark.parametrize("wrong", [{"hash": None}, {"sizes": [1, 2, 3]}, {"sizes": [-1]}, {"other": 1}])
def test_an_optional_member_keeps_its_limits(wrong):
    with pytest.raises(ValidationError):
        model_of(NoteJson).model_validate({"m": 0, **wrong})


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
