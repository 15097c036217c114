"""Arithmetic in GF(2^w). An integer is a polynomial over GF(2): bit i is the coefficient of X^i."""

from functools import cache
from itertools import count


def multiply(a: int, b: int, modulus: int) -> int:
    """Return the product of two polynomials over GF(2), given as bit vectors, reduced by the modulus."""
    product = 0
    while b:
        if b & 1:
            product ^= a
        a, b = times_x(a, modulus), b >> 1
    return product


def times_x(a: int, modulus: int) -> int:
    """Return the polynomial `a` over GF(2) multiplied by X, and reduced by the modulus."""
    return min(a << 1, a << 1 ^ modulus)


def gcd(a: int, b: int) -> int:
    """Return the greatest common divisor of two polynomials over GF(2)."""
    while b:
        while a.bit_length() >= b.bit_length():
            a ^= b << (a.bit_length() - b.bit_length())
        a, b = b, a
    return a


def is_irreducible(polynomial: int) -> bool:
    """Return whether a polynomial over GF(2) is irreducible, by Ben-Or's test.

    X^(2^i) - X is the product of all the irreducible polynomials whose degree divides i.
    """
    power = 2
    for _ in range((polynomial.bit_length() - 1) // 2):
        power = multiply(power, power, polynomial)
        if gcd(polynomial, power ^ 2) != 1:
            return False
    return True


@cache
def modulus(width: int) -> int:
    """Return the least irreducible polynomial over GF(2) of degree `width`, as a bit vector."""
    return next(filter(is_irreducible, count(1 << width)))
