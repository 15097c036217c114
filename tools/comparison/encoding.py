"""From a formula and a certificate to the words that spec/proofs/driver.ml reads.

Only the form of the packed lists is checked here. Every other rule is left to the proved checker.
"""

import re
from collections.abc import Iterable
from fractions import Fraction

from .cases import Json, Outside
from .reading import Posed

# The proved checker goes through all assignments, and counts in unary.
MOST_VARIABLES = 12
MOST_COUNTED = 100  # free ones too
MOST_POINT_BITS = 18
MOST_SMALL = 1000  # a number of bits, or of a node
MOST_BITS = 1000  # of a weight, a claim or a polynomial
MOST_CHARACTERS = 20_000  # of a packed list
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")


class Malformed(Outside):
    """The verifier must reject it."""

    def __init__(self) -> None:
        super().__init__("a packed list cannot be parsed")


def require_size(fits: bool) -> None:
    if not fits:
        raise Outside("too large for brute force")


def require_form(holds: bool) -> None:
    if not holds:
        raise Malformed


def listed(items: Iterable[object]) -> str:
    texts = list(map(str, items))
    return " ".join([str(len(texts)), *texts])


def small(number: int) -> str:
    require_size(number <= MOST_SMALL)
    return str(number)


def natural(number: int) -> str:
    require_size(number.bit_length() <= MOST_BITS)
    return f"{number:b}"


def decimal(text: str) -> Fraction:
    require_size(len(text) <= MOST_BITS)
    return Fraction(text)


def fraction(value: Fraction) -> str:
    return f"{'-' if value < 0 else '+'} {natural(abs(value.numerator))} {natural(value.denominator)}"


def formula(clauses: Iterable[Iterable[int]]) -> str:
    return listed(map(listed, clauses))


def problem(posed: Posed) -> str:
    occurring = {abs(x) for clause in posed.clauses for x in clause}
    require_size(len(occurring) <= MOST_VARIABLES and len(posed.projection) <= MOST_COUNTED)
    weights = listed(f"{x} {fraction(weight)}" for x, weight in posed.weights.items())
    return (
        f"{formula(posed.clauses)} {listed(sorted(posed.projection))} {weights} {fraction(posed.multiplier)}"
    )


# Packed lists (spec section 4)


def records(text: str) -> list[str]:
    require_size(len(text) <= MOST_CHARACTERS)
    return text.split(";")[:-1]


def integers(text: str) -> list[int]:
    require_size(len(text) <= MOST_CHARACTERS)
    require_form(all(map(INTEGER.fullmatch, text.split())))
    return list(map(int, text.split()))


def literals(text: str) -> list[int]:
    numbers = integers(text)
    require_form(0 not in numbers)
    return numbers


def unsigned(text: str) -> str:
    require_form("-" not in text)
    return text


def rows(text: str) -> str:
    return formula(map(literals, records(text)))


def headed(record: str) -> tuple[int, list[list[int]]]:
    """A definition: one literal, and a list of literals after each bar."""
    head, *parts = map(literals, record.split("|"))
    require_form(len(head) == 1)
    return head[0], parts


def hinted(part: Json) -> str:
    """The variables that the hints of a step or an audit name."""
    named = literals(part.get("to_projection", "")) + literals(part.get("from_projection", ""))
    for head, cubes in map(headed, records(part.get("definitions", ""))):
        named += [head, *[x for cube in cubes for x in cube]]
    return listed(map(abs, named))


# The parts of a certificate


def step(written: Json) -> str:
    match written["step"]:
        case "units":
            return "units " + listed(literals(written["literals"]))
        case "count":
            return "count " + listed(literals(written["support"]))
        case "eliminate":
            return "eliminate " + listed(literals(written["variables"]))
        case "drop":
            return "drop " + rows(written["clauses"])
    raise Outside(f"the step {written['step']} is not proved")


def definitions(witness: Json) -> str:
    parsed = list(map(headed, records(witness.get("definitions", ""))))
    require_form(all(v > 0 for v, _ in parsed))
    return listed(f"{v} {formula(clauses)}" for v, clauses in parsed)


def graph(witness: Json, member: str) -> str:
    def branch(text: str) -> str:
        fields = text.split("/")
        require_form(len(fields) == 4 or (len(fields) == 5 and bool(witness.get("definitions"))))
        decision, implied, chosen, children, idle = [*fields, ""][:5]
        parts = [listed(literals(field)) for field in (decision, implied, chosen)]
        parts += [listed(map(small, integers(unsigned(children)))), listed(literals(unsigned(idle)))]
        return " ".join(parts)

    return listed(listed(map(branch, node.split("|"))) for node in records(witness[member]))


def hash_function(written: Json) -> str:
    if written["family"] == "affine":
        return "affine " + rows(written["rows"])
    modulus, *coefficients = (
        natural(int(text, 16)) for text in [written["modulus"], *written["coefficients"]]
    )
    return f"polynomial {modulus} {listed(coefficients)}"


def method(witness: Json) -> str:
    if witness["audit"]["method"] == "structure":
        return "structure"
    support = literals(witness["audit"]["support"])
    require_size(witness.get("copies", 1) * len(support) <= MOST_POINT_BITS)
    return "listing " + listed(support)


def witness(kind: str, written: Json) -> str:
    def numbers(*members: str) -> list[str]:
        return [small(written[member]) for member in members]

    def hashes(*members: str) -> list[str]:
        return [listed(map(hash_function, written[member])) for member in members]

    match kind:
        case "exact":
            parts = [definitions(written), graph(written, "nodes")]
        case "bounds":
            parts = [definitions(written), graph(written, "below"), graph(written, "above")]
        case "af":
            parts = [*numbers("copies", "c_high", "c_low"), *hashes("isolating", "covering"), method(written)]
        case "equal-cells":
            sizes = [natural(int(decimal(written[member]))) for member in "lu"]
            added = [rows(written["audit"].get(member, "")) for member in ("covering_rows", "isolating_rows")]
            parts = [*numbers("m"), *sizes, hash_function(written["hash"]), method(written), *added]
        case "stock":
            parts = [*numbers("copies", "m"), *hashes("isolating"), method(written)]
        case _:
            raise Outside(f"the kind {kind} is not proved")
    return " ".join([kind, *parts])


def left_out(posed: Posed, document: Json) -> Fraction:
    """What a claim is yet to be multiplied by: format 1 leaves the multiplier out (spec section 14.4)."""
    return posed.multiplier if document["version"] == 1 else Fraction(1)


def claimed(posed: Posed, document: Json) -> list[Fraction]:
    return [
        decimal(document["claim"][key]) * left_out(posed, document) for key in ("lower", "estimate", "upper")
    ]


def certificate(posed: Posed, document: Json) -> str:
    steps = document.get("reduction", [])
    parts = [str(int(posed.weighted)), listed(map(step, steps))]
    parts.append(witness(document["algorithm"], document["witness"]))
    parts.append(listed(map(hinted, [*steps, document["witness"].get("audit", {})])))
    return " ".join([*parts, *map(fraction, claimed(posed, document))])
