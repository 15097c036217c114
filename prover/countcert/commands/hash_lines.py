"""The parameters and the hashes of the paper's three kinds of certificate, as `explain` shows them."""

from collections.abc import Sequence

from ..certificate.parts import records
from ..certificate.witnesses import Af, Affine, CellStructure, EqualCells, Hash, Listing, Polynomial, Stock

PapersWitness = Af | EqualCells | Stock
MOST_HASHES = 10  # that are shown of one list
LONGEST = 90  # characters of a hash
AFFINE = "An affine hash is shown as the list of its bits, with ^ for XOR and ~ for NOT."
POLYNOMIAL = "A polynomial's numbers are hexadecimal, over GF(2). The low bits of its value are the cell."


def parameter_line(witness: PapersWitness) -> str:
    match witness:
        case Af():
            values = f"c_high = {witness.c_high}, c_low = {witness.c_low}, copies = {witness.copies}"
        case EqualCells():
            values = f"m = {witness.m}, l = {clipped(witness.l)}, u = {clipped(witness.u)}, copies = 1"
        case Stock():
            values = f"m = {witness.m}, copies = {witness.copies}"
    return f"Parameters: {values}."


def hash_lines(witness: PapersWitness) -> list[str]:
    """A hash of no bits has one cell, and nothing to show."""
    roles = {role: hashes for role, hashes in hashes_by_role(witness).items() if any(map(has_bits, hashes))}
    if not roles:
        return []
    lines = [what_is_hashed(witness)]
    for role, hashes in roles.items():
        lines.append(f"{role}:")
        lines += [f"  {clipped(as_formula(function))}" for function in hashes[:MOST_HASHES]]
        if len(hashes) > MOST_HASHES:
            lines.append(f"  ... and {len(hashes) - MOST_HASHES} more")
    families = {function.family for hashes in roles.values() for function in hashes}
    return lines + [AFFINE if family == "affine" else POLYNOMIAL for family in sorted(families)]


def hashes_by_role(witness: PapersWitness) -> dict[str, Sequence[Hash]]:
    match witness:
        case Af():
            return {
                "Isolating hashes, of c_high bits": witness.isolating,
                "Covering hashes, of c_low bits": witness.covering,
            }
        case Stock():
            return {"Isolating hashes, of m bits": witness.isolating}
        case EqualCells(audit=CellStructure() as audit):
            return {
                "The hash, of m bits": [witness.hash],
                "More bits, with which it isolates": [Affine(family="affine", rows=audit.isolating_rows)],
                "More bits, with which it still covers": [Affine(family="affine", rows=audit.covering_rows)],
            }
        case EqualCells():
            return {"The hash, of m bits": [witness.hash]}


def has_bits(function: Hash) -> bool:
    return isinstance(function, Polynomial) or bool(function.rows)


def what_is_hashed(witness: PapersWitness) -> str:
    if not isinstance(witness.audit, Listing):
        return "Below, x1 is variable 1, and so on."
    has_copies = not isinstance(witness, EqualCells) and witness.copies > 1
    where = ", in one copy after another" if has_copies else ""
    return f"Below, x has the bits x1, x2, ...: the variables {clipped(witness.audit.support)}{where}."


def as_formula(function: Hash) -> str:
    if isinstance(function, Affine):
        rows = records(function.rows)[:LONGEST]
        return ", ".join(" ^ ".join(map(as_bit, row.split()[:LONGEST])) for row in rows)
    degree = len(function.coefficients) - 1
    terms = [as_term(number, degree - index) for index, number in enumerate(function.coefficients)]
    return f"{' + '.join(terms)} mod {function.modulus}"


def as_bit(literal: str) -> str:
    return f"~x{literal[1:]}" if literal.startswith("-") else f"x{literal}"


def as_term(coefficient: str, power: int) -> str:
    if power == 0:
        return coefficient
    return f"{coefficient} * x" if power == 1 else f"{coefficient} * x^{power}"


def clipped(text: str) -> str:
    """The certificate has the rest."""
    return text if len(text) <= LONGEST else f"{text[:LONGEST].rsplit(' ', 1)[0]} ..."
