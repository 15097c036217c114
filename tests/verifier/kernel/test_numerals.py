"""The quick ways with long numbers, against Python's own."""

import math
import random

from countcert_verifier.command.explain.digits import as_decimal
from countcert_verifier.kernel.numerals import long_int, product


def test_long_numbers_are_read_printed_and_multiplied_as_python_would():
    rng = random.Random(0)
    for digits in 1, 600, 601, 1203, 4000:
        text = "".join(rng.choices("123456789", k=digits))
        assert long_int("00" + text) == int(text)
        assert (long_int("+" + text), long_int("-" + text)) == (int(text), -int(text))
        assert (str(as_decimal(int(text))), str(as_decimal(-int(text)))) == (text, f"-{text}")
    assert long_int("1" + "0" * 20_000 + "7") == 10**20_001 + 7
    assert [product(range(1, n + 1)) for n in range(40)] == [math.factorial(n) for n in range(40)]
