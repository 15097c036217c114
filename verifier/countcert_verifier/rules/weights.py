"""Read a file's weights and its multiplier (spec sections 14.1 to 14.3)."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from types import MappingProxyType

from ..kernel import NotVerified, require
from ..kernel.errors import expect
from ..kernel.numerals import integer, number, product
from ..kernel.problem import Problem, Weights

MAX_CHARACTERS = 10**5
MAX_WEIGHT_BITS = 2**23
MAX_MULTIPLIER_BITS = 2**24
ONE = Fraction(1)


@dataclass(frozen=True, kw_only=True)
class FileWeights(Weights):
    """The weights that a file's lines and the user's question give."""

    by_literal: bool  # a `w` line gives one literal its weight, and not two
    is_wcnf: bool
    # Only the warnings use the other fields.
    counted: Collection[int]
    given: Mapping[int, Fraction]  # each literal's weight, as the spec defines it
    written: Mapping[int, Fraction]  # only the weights that the file's lines state
    replaced: tuple[int, ...]  # the variables that `--weight` names
    w_lines: tuple[str, ...]
    has_lines: bool  # the file has weight lines
    has_assumptions: bool

    def require_format(self, version: int) -> None:
        """Refuse a certificate whose format is too old to express these weights."""
        if version < 2:
            message = "a certificate of format 1 has no weights: see `ignore_weights`"
            require(not self.weighted, "weights", message)  # [weights]
        if version < 3 and not self.is_wcnf:  # the kernel refuses `p wcnf` itself
            message = "'w' lines for both literals need a certificate of format 3"
            require(not self.by_literal, "weights", message)  # [literal-format]

    def require_kind(self, kind: str) -> None:
        """Refuse a kind of certificate that cannot bound a count with these weights.

        [weighted-kind] [negative-kind]
        """
        if self.weighted:
            kinds = ["exact"] if self.has_negative else ["exact", "bounds", "points"]
            message = f"with these weights, the kind must be {' or '.join(kinds)}"
            require(kind in kinds, "witness", message)


def read(
    problem: Problem, probabilities: dict[int, Fraction], default: Fraction | None
) -> FileWeights:
    """Return the weights that the file's lines and the user's options give a problem.

    `probabilities` is from `--weight`, and `default` is from `--default-weight`.
    """
    file, counted = problem.file, problem.projection
    lines = file.weight_lines
    w_lines = [" ".join(words) for words in lines.values() if words[0] == "w"]
    by_literal = file.is_wcnf or any(line.startswith("w -") for line in w_lines)
    reader = WeightReader(file.declared, by_literal)
    for line, words in sorted((lines | file.multiplier_lines).items()):
        try:
            reader.read_line(line, words)
        except ValueError as error:
            raise NotVerified("weights", str(error), line) from None
    multiplier = ONE if reader.multiplier is None else reader.multiplier
    written = dict(reader.weights)
    reader.replace(probabilities)
    reader.complete_pairs(counted)
    if w_lines and not file.is_wcnf:
        reader.fill_in(counted, default)

    integers, divisor = as_integers(reader.weights, counted)
    return FileWeights(
        integers=tuple(integers.items()),
        divisor=divisor,
        multiplier=multiplier,
        weighted=bool(lines or probabilities) or multiplier < 0,
        has_negative=multiplier < 0 or min(integers.values(), default=0) < 0,
        canonical=canonical_lines(reader.weights, multiplier),
        by_literal=by_literal,
        is_wcnf=file.is_wcnf,
        counted=counted,
        given=MappingProxyType(reader.weights),
        written=MappingProxyType(written),
        replaced=tuple(probabilities),
        w_lines=tuple(w_lines),
        has_lines=bool(lines),
        has_assumptions=len(problem.clauses) > len(file.clauses),
    )


class BitBudget:
    """Limits the total length of some numbers, in bits, before they are multiplied.

    [weight-limit]
    """

    def __init__(self, bits: int, what: str) -> None:
        self.left = bits
        self.message = f"the limit on {what} is {bits} bits in all"

    def take(self, value: Fraction) -> None:
        """Deduct a number's bits from the budget, and give up if it is exceeded."""
        self.left -= max(abs(value.numerator), value.denominator).bit_length() - 1
        require(self.left >= 0, "limit", self.message)


class WeightReader:
    """Collects the weights and the multiplier, one line at a time."""

    def __init__(self, declared: int, by_literal: bool) -> None:
        self.declared = declared
        self.by_literal = by_literal
        self.weights: dict[int, Fraction] = {}
        self.line = 0  # the number of the last line that was read
        self.line_of: dict[int, int] = {}  # the last line that weighed each literal
        self.multiplier: Fraction | None = None
        self.weight_bits = BitBudget(MAX_WEIGHT_BITS, "the weights")
        self.multiplier_bits = BitBudget(MAX_MULTIPLIER_BITS, "the multiplier")

    def read_line(self, line: int, words: list[str]) -> None:
        """Read a line that gives weights or the multiplier. `line` is its number."""
        self.line = line
        # [number-length]
        message = f"a number is over the limit of {MAX_CHARACTERS} characters"
        expect(max(map(len, words)) <= MAX_CHARACTERS, message)
        if words[:2] == ["c", "MUST"]:
            self.set_multiplier(multiplier_on(words))
        else:
            self.read_weights(words)

    def read_weights(self, words: list[str]) -> None:
        """Record the weights that one line gives.

        Raise ValueError for a bad line. [weight-line]
        """
        match words:
            case ["c", "t", *_]:
                pass
            case ["c", "p", "weight", x, weight] | ["c", "p", "weight", x, weight, "0"]:
                self.set_weight(integer(x), number(weight))
            case ["w", x, weight] | ["w", x, weight, "0"] if self.by_literal:
                self.set_weight(integer(x), number(weight))
            case ["w", v, weight] | ["w", v, weight, "0"]:
                variable, probability = integer(v), number(weight)
                self.set_weight(variable, ONE if probability == -1 else probability)
                self.set_weight(
                    -variable, ONE if probability == -1 else 1 - probability
                )
            case ["c", "weights", *listed]:
                fits = len(listed) == 2 * self.declared
                expect(fits, "expected two weights for each variable")
                for variable in range(1, self.declared + 1):
                    self.set_weight(variable, number(listed[2 * variable - 2]))
                    self.set_weight(-variable, number(listed[2 * variable - 1]))
            case _:
                raise ValueError(
                    "expected 'c p weight LITERAL W' or 'w VARIABLE P'; "
                    "complex weights and distributions are not read"
                )

    def set_multiplier(self, value: Fraction) -> None:
        """Record the multiplier. Raise ValueError if an earlier line gave another."""
        self.multiplier_bits.take(value)
        # [weight-same]
        expect(
            self.multiplier in (None, value),
            "this multiplier disagrees with an earlier one",
        )
        self.multiplier = value

    def set_weight(self, literal: int, weight: Fraction) -> None:
        """Record a literal's weight.

        Raise ValueError if the literal is 0 or undeclared, or already has a different
        weight.
        """
        self.weight_bits.take(weight)
        expect(literal != 0, "0 is not a literal")  # [weight-line]
        # [weight-declared]
        undeclared = f"weighted variable {abs(literal)} is not declared"
        expect(abs(literal) <= self.declared, undeclared)
        # [weight-same]
        first = self.weights.setdefault(literal, weight)
        expect(first == weight, "this weight disagrees with an earlier one")
        self.line_of[literal] = self.line

    def replace(self, probabilities: dict[int, Fraction]) -> None:
        """Give each variable the user's probability, in place of the file's weights.

        Its negation gets the complement (section 15.1).
        """
        for variable, probability in probabilities.items():
            for literal, weight in (
                (variable, probability),
                (-variable, 1 - probability),
            ):
                self.weight_bits.take(weight)
                self.weights[literal] = weight

    def complete_pairs(self, counted: Collection[int]) -> None:
        """Give a counted literal that has no weight 1 - w, if its negation weighs w.

        Where such a literal exists, refuse the file instead if w is not strictly
        between 0 and 1, or if the file's `w` lines weigh each literal separately.
        [weight-lone] [weight-both]
        """
        for literal, weight in list(self.weights.items()):
            if abs(literal) in counted and -literal not in self.weights:
                if self.by_literal or not 0 < weight < 1:
                    message = f"literal {literal} has a weight, so {-literal} needs one"
                    raise NotVerified("weights", message, self.line_of[literal])
                self.set_weight(-literal, 1 - weight)

    def fill_in(self, counted: Collection[int], default: Fraction | None) -> None:
        """Give the default weight to both literals of each unweighted counted variable.

        Refuse the file if there is such a variable, and the user gave no default.
        [weight-default]
        """
        missing = (v for v in sorted(counted) if v not in self.weights)
        if default is None:
            if first := next(missing, None):
                message = f"variable {first} has no 'w' line: see `default_weight`"
                raise NotVerified("weights", message)
        elif default != 1:  # a literal without a weight weighs 1 anyway
            for variable in missing:
                self.set_weight(variable, default)
                self.set_weight(-variable, default)


def multiplier_on(words: list[str]) -> Fraction:
    """Return the number on a line `c MUST MULTIPLY BY NUMBER`. [weight-line]"""
    match words[3:]:  # after `c MUST MULTIPLY`; the first case that fits holds
        case ["BY", value] | ["BY", value, "0"] | [value] | [value, "0"]:
            return number(value)
    raise ValueError("expected 'c MUST MULTIPLY BY NUMBER'")


def as_integers(
    weights: dict[int, Fraction], counted: Collection[int]
) -> tuple[dict[int, int], int]:
    """Scale the counted variables' weights to integers. Return them, and a divisor.

    The true count is the count under these integers, divided by the divisor. Each model
    has one literal of each counted variable. So multiplying both weights of a variable
    by their common denominator multiplies the count by that denominator.
    """
    integers = {}
    denominators = []
    for v in weights:
        if v > 0 and v in counted:
            common = lcm(weights[v].denominator, weights[-v].denominator)
            integers[v] = int(weights[v] * common)
            integers[-v] = int(weights[-v] * common)
            denominators.append(common)
    return integers, product(denominators)


def canonical_lines(weights: dict[int, Fraction], multiplier: Fraction) -> str:
    """Return the lines that the weights add to the text whose digest is taken.

    Section 14.3 defines them. The multiplier is written as the weight of the literal 0.
    """
    entries = sorted([*weights.items(), (0, multiplier)])
    return "".join(
        f"w {literal} {weight.numerator:x}/{weight.denominator:x}\n"
        for literal, weight in entries
        if weight != 1
    )
