"""An edited certificate is rejected, or still true."""

import copy
import json
import random
import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import KINDS, Cnf, failure, random_cnf

from countcert import prove
from countcert_verifier import NotVerified
from countcert_verifier.kernel.certificate import read_certificate
from tools.agree import false_claim_passes


def edit(rng, node):
    """Change one thing somewhere in a witness."""
    key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
    value = node[key]
    if isinstance(value, int):
        node[key] = value + rng.choice((1, -1))
    elif isinstance(value, str):
        pieces = re.findall(r"-?\w+|.", value) or [""]
        i, other = rng.randrange(len(pieces)), rng.choice(pieces)
        pieces[i] = rng.choice(
            ["", other, f"{pieces[i]} {other}", f"-{pieces[i]}".replace("--", ""), str(rng.randint(0, 8))]
        )
        node[key] = "".join(pieces)
    elif isinstance(value, list) and value and rng.random() < 0.3:
        value.pop(rng.randrange(len(value)))
    elif value:
        edit(rng, value)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", sorted({*KINDS, "bounds", "points"}))
@settings(max_examples=40)
@given(seed=st.integers(0, 2**32))
def test_whatever_a_witness_is_taken_to_show_is_true(algorithm, seed):
    rng = random.Random(seed)
    cnf = random_cnf(rng, 6)
    honest = prove(cnf.dimacs, algorithm=algorithm).model_dump()
    assert failure(cnf.dimacs, honest) is None
    for _ in range(12):
        kept = [clause for clause in cnf.clauses if rng.random() < 0.9]
        other = rng.choice(
            [cnf, Cnf(6, kept + random_cnf(rng, 6).clauses[:1], cnf.shown), Cnf(6, cnf.clauses, [1, 2, 3])]
        )
        forged = copy.deepcopy(honest)
        for _ in range(rng.randint(other is cnf, 2)):
            edit(rng, forged["witness"])
        with suppress(NotVerified):
            assert not false_claim_passes(other.dimacs, other.count, read_certificate(json.dumps(forged)))
