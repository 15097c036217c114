"""Formulas and certificate builders for the kinds that use hashes."""

from collections.abc import Sequence

from .suite import (
    NO_HINTS,
    Cnf,
    Json,
    affine,
    certificate,
)

ANY = "--max-factor", "any"
CUBE = Cnf(10, [list(range(1, 11))], list(range(1, 10)))  # variable 10 sets the other nine free
SMALL_CUBE = Cnf(4, [[1, 2, 3, 4]], [1, 2, 3])
MIRROR = Cnf(2, [[1, -2], [-1, 2]], [1])  # 2 is not shown, but equals 1
SPARSE = Cnf(3, [[-1, -2], [-1, -3], [-2, -3]])  # at most one: the points 000, 100, 010 and 001


def polynomial(modulus: str, *coefficients: str) -> Json:
    return {"family": "polynomial", "modulus": modulus, "coefficients": list(coefficients)}


def structure(definitions: str = "", **more: str) -> Json:
    return {"method": "structure", **NO_HINTS, "definitions": definitions, **more}


def hashes(listed: Sequence[str | Json]) -> list[Json]:
    return [affine(item) if isinstance(item, str) else item for item in listed]


def af(
    cnf: Cnf,
    audit: Json,
    high: tuple[int, Sequence[str | Json]],
    low: tuple[int, Sequence[str | Json]],
    bounds: tuple[int, int],
    copies: int = 1,
) -> tuple[Cnf, Json]:
    sides = {"c_high": high[0], "c_low": low[0], "isolating": hashes(high[1]), "covering": hashes(low[1])}
    return cnf, certificate(cnf, "af", {"copies": copies, **sides, "audit": audit}, *bounds)


def by_rows(cnf: Cnf, high: str, low: str, audit: Json | None = None) -> tuple[Cnf, Json]:
    """An audit by structure, and the claim that it would show."""
    c_high, c_low = high.count(";"), low.count(";")
    bounds = 1 << (min(c_low, c_high) + cnf.free), 1 << (c_high + cnf.free)
    return af(cnf, audit or structure(), (c_high, [high]), (c_low, [low]), bounds)


def cells(cnf: Cnf, audit: Json, m: int, function: str | Json, least: int, most: int) -> tuple[Cnf, Json]:
    witness = {"m": m, "l": str(least), "u": str(most), "hash": hashes([function])[0], "audit": audit}
    return cnf, certificate(cnf, "equal-cells", witness, least << m, most << m)


def stock(
    cnf: Cnf, audit: Json, m: int, listed: Sequence[str | Json], bounds: tuple[int, int], copies: int = 1
) -> tuple[Cnf, Json]:
    return cnf, certificate(
        cnf, "stock", {"copies": copies, "m": m, "isolating": hashes(listed), "audit": audit}, *bounds
    )
