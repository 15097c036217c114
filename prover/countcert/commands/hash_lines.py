"""Lines for people on a certificate of the paper's three kinds: its parameters, hashes and audit."""

from ..certificate.audit import PapersWitness, audit_size, hashes_by_role
from ..certificate.parts import records
from ..certificate.witnesses import Af, Affine, EqualCells, Hash, Listing, Stock
from ..display.numbers import for_people

MOST_HASHES = 10  # the most hashes that are shown from one list
LONGEST = 90  # the most characters that are shown of one hash
AFFINE = "An affine hash is shown as the list of its bits, with ^ for XOR and ~ for NOT."
POLYNOMIAL = "A polynomial's numbers are hexadecimal, over GF(2). The low bits of its value are the cell."
ORIGINS = {
    "paper": "the hashes come from the paper's search, in its family of polynomials",
    "structure": "the hashes come from the formula's structure, and not from the paper's search",
    "random": "the hashes are random XORs, chosen on a list of the models, and not from the paper's search",
    "none": "no hash is used: the models were listed, and one cell holds them all",
}


def parameters(witness: PapersWitness) -> dict[str, str]:
    """Return a hashing witness's parameters, such as m and copies, as decimal text by name."""
    match witness:
        case Af():
            return {"c_high": str(witness.c_high), "c_low": str(witness.c_low), "copies": str(witness.copies)}
        case EqualCells():
            return {"m": str(witness.m), "l": witness.l, "u": witness.u, "copies": "1"}
        case Stock():
            return {"m": str(witness.m), "copies": str(witness.copies)}


def parameter_line(witness: PapersWitness) -> str:
    values = ", ".join(f"{name} = {clipped(value)}" for name, value in parameters(witness).items())
    return f"Parameters: {values}."


def audit_lines(witness: PapersWitness) -> list[str]:
    """Return lines on a hashing witness's audit complexity: the variables of the query that checks it."""
    size = audit_size(witness)
    lines = [
        f"Audit complexity: {size.formula} = {for_people(size.variables)} variables.",
        f"The hashes read n = {size.n} variables. With the paper's own parameters, this grows as "
        f"{size.growth}.",
        f"The paper counts only the bits that its audit query quantifies: {size.parts}.",
    ]
    if not isinstance(witness.audit, Listing):
        lines.append(
            "The verifier needs no such query here. It checks that one hash isolates and that one covers."
        )
    elif size.corrected != size.variables:
        lines.append(
            f"To be sound, phi_stock needs a second model for each hash. That makes "
            f"{for_people(size.corrected)} variables."
        )
    return lines


def hash_lines(witness: PapersWitness) -> list[str]:
    """Return the lines that show the witness's hashes, with a key to their notation."""
    roles = hashes_by_role(witness)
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


def what_is_hashed(witness: PapersWitness) -> str:
    """Say which variables the names x1, x2, ... stand for in the hashes."""
    if not isinstance(witness.audit, Listing):
        return "Below, x1 is variable 1, and so on."
    has_copies = not isinstance(witness, EqualCells) and witness.copies > 1
    where = ", in one copy after another" if has_copies else ""
    return f"Below, x has the bits x1, x2, ...: the variables {clipped(witness.audit.support)}{where}."


def as_formula(function: Hash) -> str:
    """Return a hash function as text: a list of XORs, or a polynomial with its modulus."""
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
    """Return the text, cut to about LONGEST characters and ended with "..." if it is longer than that."""
    return text if len(text) <= LONGEST else f"{text[:LONGEST].rsplit(' ', 1)[0]} ..."
