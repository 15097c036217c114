"""The formula as the audits see it."""

import pytest
from support import KINDS, Cnf

from countcert import prove
from countcert_verifier import verify


@pytest.mark.parametrize("algorithm", KINDS)
def test_gaps_in_the_numbering_are_closed_and_their_variables_counted(algorithm):
    units = [[v] for v in range(6, 100) if v != 50]
    cnf = Cnf(100, [[1, 2, 4, 5, 6], [1, 2, 4, -6, 5, 7], [-6, 100], *units])
    assert cnf.read().size == 98
    result = verify(cnf.dimacs, prove(cnf.dimacs, algorithm=algorithm))
    assert result.lower <= 64 <= result.upper
    assert algorithm != "exact" or result.lower == result.upper
