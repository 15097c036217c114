"""Read the weights of literals, and the multiplier of `c MUST MULTIPLY BY` (spec section 14)."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError
from .numerals import to_integers, to_rational

LONGEST = 100_000  # characters in a word
BITS_IN_ALL = {"weights": 2**23, "factor": 2**24}
Line = tuple[int, list[str]]


class Weights(NamedTuple):
    by_literal: dict[int, Fraction]  # a counted variable has both its literals here, or neither
    multiplier: Fraction = Fraction(1)
    weighted: bool = False
    lowest_version: int = 1  # the lowest certificate format that reads such lines
    improbable: int | None = None  # a counted variable to which Cachet's form gives a negative weight


class Sizes(Counter[str]):
    """Counts the bits of the numbers read so far, since a few lines could otherwise take hours."""

    def admit(self, what: str, number: Fraction, times: int = 1) -> Fraction:
        """Add the number's length in bits, `times` over, to the total for `what`, and return the number.

        Raises InputError if that total is then over its limit.
        """
        self[what] += times * (max(abs(number.numerator), number.denominator).bit_length() - 1)
        if self[what] > BITS_IN_ALL[what]:
            raise InputError(
                f"the limit on the {what} is {BITS_IN_ALL[what]} bits in all: use shorter numbers"
            )
        return number


def is_multiplier(words: list[str]) -> bool:
    return words[:3] in (["c", "MUST", "MULTIPLY"], ["c", "MUST", "MUTIPLY"])


def gives_weights(words: list[str]) -> bool:
    """Return whether the words of a DIMACS line give weights, or announce that the file has some."""
    match words:
        case ["w", *_] | ["c", "p", "weight" | "complex" | "distribution", *_]:
            return True
        case ["c", "weights", first, *_]:
            return first[0] in "+-.0123456789"  # otherwise the line is an ordinary comment
    return words[:3] in (["c", "t", "wmc"], ["c", "t", "pwmc"])


def read_weights(
    lines: list[Line],
    declared: int,
    counted: Collection[int],
    default: Fraction | None,
    warn: Callable[[str], None],
    is_wcnf: bool,
    what_if: dict[int, Fraction],
) -> Weights:
    """Read a file's weight and multiplier lines, and supply the weights that they leave out.

    `what_if` has the probabilities from `--weight`, by variable. They replace the weights in the file.
    """
    w_lines = [words for _, words in lines if words[0] == "w"]
    both = is_wcnf or any(words[1].startswith("-") for words in w_lines if words[1:])
    given: dict[int, Fraction] = {}
    line_of: dict[int, int] = {}
    multiplier, sizes = None, Sizes()
    for number, words in lines:
        try:
            if max(map(len, words)) > LONGEST:
                raise InputError(f"a weight or factor is over the limit of {LONGEST} characters")
            if is_multiplier(words):
                earlier, multiplier = multiplier, sizes.admit("factor", read_multiplier(words[3:]))
                if earlier not in (None, multiplier):
                    raise InputError("this factor disagrees with an earlier one")
                continue
            for literal, weight in weights_on(words, declared, both):
                if not 1 <= abs(literal) <= declared:
                    raise InputError(f"weighted variable {abs(literal)} is not among 1..{declared}")
                line_of[literal] = number
                if given.setdefault(literal, sizes.admit("weights", weight)) != weight:
                    raise InputError(f"this weight of literal {literal} disagrees with an earlier one")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if given and (doubtful := [v for v in what_if if not is_probability(given, v)]):
        cause = f"--weight names variable {doubtful[0]}, which has no probability in the file"
        warn(f"{cause}; if others decide it, the count is joint, and not conditional")
    for variable, chance in what_if.items():
        given[variable], given[-variable] = (sizes.admit("weights", w) for w in (chance, 1 - chance))
    if idle := {abs(literal) for literal in given if abs(literal) not in counted}:
        warn(f"weights are ignored on variables that are not counted: {len(idle)}, from variable {min(idle)}")
    complete_pairs(given, line_of, counted, sizes, both)
    if w_lines and not is_wcnf:
        apply_default_weight(given, counted, default, sizes)
    multiplier = Fraction(1) if multiplier is None else multiplier
    has_weights = bool(what_if) or not all(is_multiplier(words) for _, words in lines)
    if has_weights and not given:
        warn("weights are announced, but none is given, so every literal weighs 1")
    cachet = () if both else (int(words[1]) for words in w_lines)
    improbable = next((v for v in cachet if v in counted and min(given[v], given[-v]) < 0), None)
    return Weights(given, multiplier, multiplier < 0 or has_weights, 3 if both else 1, improbable)


def is_probability(given: dict[int, Fraction], variable: int) -> bool:
    """Return whether the variable's two weights add up to 1, or will once a missing one is supplied."""
    pair = [given[literal] for literal in (variable, -variable) if literal in given]
    return len(pair) == 1 or sum(pair) == 1


def read_multiplier(words: list[str]) -> Fraction:
    words = words[1:] if words[:1] == ["BY"] else words
    return to_rational(" ".join(words[:-1] if words[1:] == ["0"] else words))


def weights_on(words: list[str], declared: int, both: bool) -> Iterator[tuple[int, Fraction]]:
    """Yield each literal that a line gives a weight to, with that weight.

    `both` says that the file has a separate `w` line for each literal, and not one for each variable.
    """
    if any(";" in word for word in words) and words[:2] != ["c", "t"]:
        raise InputError("vector weights, such as 0.3;0.3, are not read: count with one component at a time")
    if words[:3] == ["c", "p", "distribution"]:
        raise InputError(
            "distributions (c p distribution) are not read: encode them with weights of literals"
        )
    if words[1:2] == ["weights"] and words[0] == "c":
        if len(words) - 2 != 2 * declared:
            raise InputError(f"'c weights' needs two weights for each of the {declared} variables")
        for variable in range(1, declared + 1):
            yield variable, to_rational(words[2 * variable])
            yield -variable, to_rational(words[2 * variable + 1])
    elif words[0] == "w":
        if len(words) < 3 or words[3:] not in ([], ["0"]):
            raise InputError(
                "a 'w' line reads 'w VARIABLE PROBABILITY', or 'w LITERAL WEIGHT' for each literal"
            )
        literal, weight = to_integers(words[1:2])[0], to_rational(words[2])
        if both:
            yield literal, weight
        else:
            yield literal, Fraction(1) if weight == -1 else weight
            yield -literal, Fraction(1) if weight == -1 else 1 - weight
    elif words[1] == "p":
        if len(words) < 5 and words[2] == "weight":
            raise InputError("a weight line reads 'c p weight LITERAL WEIGHT 0'")
        if words[2] == "complex" or words[5:] not in ([], ["0"]) or "i" in words[4]:
            raise InputError("complex weights are not read: a line gives one literal one real weight")
        yield to_integers(words[3:4])[0], to_rational(words[4])


def complete_pairs(
    given: dict[int, Fraction], line_of: dict[int, int], counted: Collection[int], sizes: Sizes, both: bool
) -> None:
    """Give the weight 1 - w to each counted literal that has none, where its negation has the weight w.

    Raises InputError instead if w is not strictly between 0 and 1, or if `both` says that the file has a `w`
    line for each literal.
    """
    for literal, weight in list(given.items()):
        if -literal not in given and abs(literal) in counted:
            lone = f"line {line_of[literal]}: literal {literal}"
            if both:
                raise InputError(
                    f"{lone} has a weight, and tools disagree on that of {-literal} "
                    "where the 'w' lines are by literal: give it a line too"
                )
            if not 0 < weight < 1:
                raise InputError(
                    f"{lone} has a weight that is not a probability strictly between 0 and 1: "
                    f"correct it, or if you mean it, give literal {-literal} a weight too"
                )
            given[-literal] = sizes.admit("weights", 1 - weight)


def apply_default_weight(
    given: dict[int, Fraction], counted: Collection[int], default: Fraction | None, sizes: Sizes
) -> None:
    """Give both literals the default weight, for each counted variable that has no weight yet.

    Raises InputError if there is such a variable and `default` is None.
    """
    for variable in sorted(counted) if default != 1 else ():
        if variable not in given:
            if default is None:
                raise InputError(
                    f"variable {variable} has no 'w' line, and tools disagree on its weight: "
                    "give --default-weight 1 or --default-weight 0.5"
                )
            given[variable] = given[-variable] = sizes.admit("weights", default, times=2)
