"""One obligation, built as a circuit over copies of the formula."""

from collections.abc import Iterable, Sequence

from ..certificate.parts import records
from ..certificate.witnesses import Affine, Hash, Polynomial
from ..engines.circuit import Circuit
from ..errors import InputError
from ..formula.cnf import Formula

MOST_CLAUSES = 20_000_000


class Query(Circuit):
    """A CNF that should be unsatisfiable or, once `for_all` has been called, a 2QBF that should be true."""

    def __init__(self, formula: Formula, name: str, meaning: str) -> None:
        self.formula, self.name, self.meaning = formula, name, meaning
        self.clauses: list[Sequence[int]] = []
        self.universal: list[int] | None = None
        super().__init__(0)

    def add(self, clause: Sequence[int]) -> None:
        if len(self.clauses) == MOST_CLAUSES:
            raise InputError(f"the obligation '{self.name}' is over the limit of {MOST_CLAUSES} clauses")
        self.clauses.append(list(dict.fromkeys(clause)) or [-self.true])

    def for_all(self, bits: int) -> list[int]:
        """Return `bits` new variables, which are quantified universally."""
        new = [self.fresh() for _ in range(bits)]
        self.universal = (self.universal or []) + new
        return new

    def assignment(self) -> dict[int, int]:
        """Make a new variable for each variable of the formula, and add no clauses.

        Return the map from the formula's literals to the new ones.
        """
        names = {v: self.fresh() for v in self.formula.variables}
        return names | {-v: -name for v, name in names.items()}

    def model(self) -> dict[int, int]:
        """Add a new copy of the formula's clauses, and return the map from old literals to the copy's."""
        names = self.assignment()
        for clause in self.formula.clauses:
            self.add([names[x] for x in clause])
        return names

    def point(self, support: list[int], copies: int = 1) -> list[int]:
        """Add `copies` new copies of the formula, and return their `support` variables as one list."""
        return [names[v] for names in [self.model() for _ in range(copies)] for v in support]

    def equal(self, left: Iterable[int], right: Iterable[int]) -> int:
        """Return a literal that is true exactly if the two vectors of literals are equal."""
        return self.conjunction([-self.parity(pair) for pair in zip(left, right, strict=True)])

    def constant(self, value: int, bits: int) -> list[int]:
        """Return the value's bits as constant literals, with the low bit first."""
        return [self.true if value >> i & 1 else -self.true for i in range(bits)]

    def hash(self, function: Hash, m: int, point: list[int]) -> list[int]:
        """Add a circuit that applies the hash to the literals `point`, and return its m output literals."""
        if function.family == "affine":
            rows = positions(function, m, len(point))
            return [self.parity([point[x - 1] if x > 0 else -point[-x - 1] for x in row]) for row in rows]
        modulus, coefficients = field_of(function, m, len(point))
        width = modulus.bit_length() - 1
        value = self.constant(0, width)
        for coefficient in coefficients:
            terms = zip(self.multiply(value, point, modulus), self.constant(coefficient, width), strict=True)
            value = list(map(self.parity, terms))
        return value[:m]

    def multiply(self, a: list[int], b: list[int], modulus: int) -> list[int]:
        """Add a circuit for the product in GF(2^len(a)), and return its literals with the low bit first."""
        product = self.constant(0, len(a))
        for bit in reversed(b):
            shifted = [-self.true, *product[:-1]]
            product = [
                self.parity(
                    [shifted[i], self.conjunction([a[i], bit]), *([product[-1]] if modulus >> i & 1 else [])]
                )
                for i in range(len(a))
            ]
        return product

    @property
    def expected(self) -> str:
        return "unsatisfiable" if self.universal is None else "true"

    @property
    def file(self) -> str:
        return self.name + (".cnf" if self.universal is None else ".qdimacs")

    def text(self) -> str:
        """Return the query as DIMACS, or as QDIMACS if it is a 2QBF."""
        lines = [
            f"c {self.meaning}",
            f"c expected: {self.expected}",
            f"p cnf {self.size} {len(self.clauses)}",
        ]
        if self.universal is not None:
            existential = sorted(set(range(1, self.size + 1)).difference(self.universal))
            blocks = ("a", self.universal), ("e", existential)
            lines += [" ".join([mark, *map(str, block), "0"]) for mark, block in blocks if block]
        return "\n".join(lines + [" ".join([*map(str, clause), "0"]) for clause in self.clauses]) + "\n"


def positions(function: Affine, m: int, width: int) -> list[list[int]]:
    """Return the rows of an affine hash as lists of signed positions, after checking that they fit."""
    names = {str(sign * i): sign * i for i in range(1, width + 1) for sign in (1, -1)}
    rows = [row.split() for row in records(function.rows)]
    if len(rows) != m or not all(word in names for row in rows for word in row):
        raise InputError(f"a hash must have {m} rows over positions 1..{width}")
    return [[names[word] for word in row] for row in rows]


def field_of(function: Polynomial, m: int, width: int) -> tuple[int, list[int]]:
    """Return the modulus and the coefficients of a polynomial hash, after checking that they fit."""
    modulus, coefficients = int(function.modulus, 16), [int(word, 16) for word in function.coefficients]
    if max(width, m, 1, *map(int.bit_length, coefficients)) >= modulus.bit_length():
        raise InputError("the modulus of a hash is too small")
    if (len(coefficients) - 1) * width * modulus.bit_length() > MOST_CLAUSES:
        raise InputError(f"a polynomial hash is over the limit of {MOST_CLAUSES} terms")
    return modulus, coefficients
