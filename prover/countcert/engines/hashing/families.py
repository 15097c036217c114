"""Hash families, evaluated on all the models of all the copies at once."""

import random
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...certificate.witnesses import Affine, Hash, Polynomial
from . import field

Cells = NDArray[np.int64]


class Hashing(NamedTuple):
    """A hash, with the cell into which it puts each point."""

    function: Hash
    cells: Cells


class Tuples:
    """The models of several copies of a formula, which are all the tuples of the formula's own models.

    Each tuple is a point of `width` bits, in which the bits of the first copy come first.
    """

    def __init__(self, models: list[int], bits: int, copies: int) -> None:
        self.models, self.bits, self.copies = models, bits, copies
        self.width, self.count = bits * copies, len(models) ** copies
        size = (bits + 7) // 8
        raw = b"".join([model.to_bytes(size, "little") for model in models])
        self.octets = np.frombuffer(raw, np.uint8).reshape(len(models), size).T.copy()
        self.cost = 40 + 2 * self.width + self.count // 60 + len(models) * size // 300

    def linear(self, images: list[int], offset: int) -> Cells:
        """Apply an affine hash over GF(2) to every tuple of models, and return the array of hash values.

        A tuple's value is the XOR of `offset` and of images[i] for each bit i that is set in the tuple.
        """
        cells = np.array([offset], np.int64)
        for copy in range(self.copies):
            own = images[copy * self.bits : (copy + 1) * self.bits]
            values = np.zeros(len(self.models), np.int64)
            for i, column in enumerate(self.octets):
                table = [0]
                for image in own[8 * i : 8 * i + 8]:
                    table += [entry ^ image for entry in table]
                values ^= np.array(table, np.int64)[column]
            cells = np.bitwise_xor.outer(cells, values).ravel()
        return cells


Family = Callable[[Tuples, int, random.Random], Hashing]


def random_affine(points: Tuples, m: int, rng: random.Random) -> Hashing:
    """Draw a hash whose m output bits are random XORs, and return it with its value on each point."""
    rows = [rng.randrange(1, 1 << points.width) for _ in range(m)]
    offset = rng.getrandbits(m)
    images = [sum((row >> i & 1) << j for j, row in enumerate(rows)) for i in range(points.width)]
    texts = [" ".join([str(i + 1) for i in range(points.width) if row >> i & 1]) for row in rows]
    packed = "".join(f"-{text};" if offset >> j & 1 else f"{text};" for j, text in enumerate(texts))
    return Hashing(Affine(family="affine", rows=packed), points.linear(images, offset))


def field_width(points: Tuples, m: int) -> int:
    """Return the least w for which an element of GF(2^w) can hold any point and any m-bit hash value."""
    return max(points.width, m, 1)


def random_pairwise(points: Tuples, m: int, rng: random.Random) -> Hashing:
    """Draw a pairwise independent m-bit hash a * x + b, and return it with its value on each point."""
    return random_polynomial(points, m, rng, 2)


def random_polynomial(points: Tuples, m: int, rng: random.Random, terms: int) -> Hashing:
    """Draw an m-bit polynomial hash with `terms` coefficients, and return it with its value on each point."""
    return polynomial(points, m, [rng.getrandbits(field_width(points, m)) for _ in range(terms)])


def polynomial(points: Tuples, m: int, coefficients: list[int]) -> Hashing:
    """Return the hash that takes the low m bits of a polynomial over GF(2^w), with its value on each point.

    The polynomial's highest coefficient comes first.
    """
    width, low = field_width(points, m), (1 << m) - 1
    modulus = field.modulus(width)
    function = Polynomial(
        family="polynomial", modulus=f"{modulus:x}", coefficients=[f"{c:x}" for c in coefficients]
    )
    if len(coefficients) == 2:
        image, images = coefficients[0], []
        for _ in range(points.width):
            images.append(image & low)
            image = field.times_x(image, modulus)
        return Hashing(function, points.linear(images, coefficients[1] & low))
    if points.copies != 1:
        raise ValueError("only pairwise independent hashes read several copies")
    x = np.array(points.models, np.int64 if width < 62 else object)
    value = x * 0
    for coefficient in coefficients:
        product = x * 0
        for i in reversed(range(points.width)):
            product = product << 1 ^ (product >> (width - 1)) * modulus ^ (x >> i & 1) * value
        value = product ^ coefficient
    return Hashing(function, (value & low).astype(np.int64))
