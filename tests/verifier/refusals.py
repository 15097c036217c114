"""The words of a refusal."""

import pytest

from countcert_verifier import NotVerified, verify


def message(formula, certificate):
    with pytest.raises(NotVerified) as raised:
        verify(formula, certificate)
    return raised.value.message
