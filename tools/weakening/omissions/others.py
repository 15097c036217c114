"""Omissions in the rules `sampled`, `reduction`, `weights`, `questions` and `each`."""

from ..model import Place, Weakening
from .places import BOUNDS, FLAGS, HASH_KINDS, POINTS, SAMPLED, SAMPLED_FORMATS


def since(version: int, *omissions: Weakening) -> list[Weakening]:
    return [omission._replace(since=version) for omission in omissions]


IN_SAMPLED = [
    Weakening(tag, what, when, SAMPLED_FORMATS)
    for tag, what, when in (
        ("sampled-m", "more rows than variables", "True"),
        ("sampled-wide", "a wide model", "True"),
        ("sampled-distinct", "a model twice", "True"),
        ("sampled-inside", "a model of another cell", "True"),
        ("sampled-model", "no model", "True"),
        ("sampled-whole", "a missing model", "points and not are_all"),
        ("sampled-whole", "a cell that is left empty", "not points and not are_all"),
        ("sampled-whole", "a fault in the first cell", "not sizes"),
        ("sampled-whole", "a fault in the last cell", "len(sizes) + 1 == len(witness['cells'])"),
    )
]

FIRST_IS_COUNTED = "set(variables[:1]) & set(formula.projection)"
ALL_OTHERS = "[other for other in formula.clauses if set(other) != clause]"
IN_REDUCTION = since(
    2,
    Weakening("echelon-first", "a later step"),
    Weakening("units-distinct", "a literal twice", "len(set(units)) < len(units)"),
    Weakening("units-distinct", "both signs", "len(set(units)) == len(units)"),
    Weakening("units-implied", "a counted literal", "abs(unit) in formula.projection"),
    Weakening("units-implied", "a hidden literal", "abs(unit) not in formula.projection"),
    Weakening("units-implied", "a later literal", "unit != units[0]"),
    Weakening("weight-leaves", "two weights"),
    Weakening("eliminate-hidden", "the first variable", FIRST_IS_COUNTED),
    Weakening("eliminate-hidden", "a later one", f"not {FIRST_IS_COUNTED}"),
    Weakening("eliminate-hidden", "one that `count` brought into P", "formula.taken_out"),
    Weakening("drop-implied", "a clause of F", "clause in map(frozenset, formula.clauses)"),
    Weakening("drop-implied", "another clause", "clause not in map(frozenset, formula.clauses)"),
    Weakening("drop-implied", "the empty clause", "not clause"),
    Weakening(
        "drop-implied",
        "clauses that follow from each other",
        f"not follows and Oracle(formula.size, {ALL_OTHERS}).refutes(map(neg, clause))",
    ),
)


def weight_line(start: str) -> Place:
    """Return the place in which a line of weights with these first words is read."""
    words = start.split()
    return Place(start, via=("read and read_line", f"read_line.words[:{len(words)}] == {words}"))


LITERAL, CACHET, LISTED = map(weight_line, ["c p weight", "w", "c weights"])
LINES = [LITERAL, CACHET, LISTED, weight_line("c MUST")]
LINE_REPAIRS = [  # the fault that gets through, the lines that it is in, and what is done with their words
    ("no integer", LITERAL, "words = [*words[:3], *(str(int(x)) for x in words[3:4]), *words[4:]]"),
    ("no integer", CACHET, "words = ['w', *(str(int(x)) for x in words[1:2]), *words[2:]]"),
    ("more words", LITERAL, "words = words[:5]"),
    ("more words", CACHET, "words = words[:3]"),
    ("complex weights", weight_line("c p complex"), "return"),
    ("a distribution", weight_line("c p distribution"), "return"),
]
LONE_WEIGHTS = {"0": "weight == 0", "below 0": "weight < 0", "1": "weight == 1", "above 1": "weight > 1"}
IN_WEIGHTS = since(
    2,
    Weakening("number", "1_0", "'_' in text", LINES, "text", "return Fraction(text)"),
    Weakening("number-length", "a long word", places=LINES),
    *(
        Weakening("weight-line", what, "True", [place], "words", does, "read_weights")
        for what, place, does in LINE_REPAIRS
    ),
    Weakening(
        "weight-line", "more after M", after="words", does="words = words[:5]", function="multiplier_on"
    ),
    Weakening("weight-line", "too few weights", "len(listed) < 2 * self.declared"),
    Weakening("weight-line", "too many weights", "len(listed) > 2 * self.declared"),
    Weakening("weight-line", "the literal 0", "literal == 0", [LITERAL, CACHET]),
    Weakening("weight-declared", "no such variable", places=[LITERAL, CACHET]),
    Weakening("weight-declared", "its negation", "literal < 0", [LITERAL]),
    Weakening("weight-same", "another weight", "first != weight", [LITERAL, CACHET, LISTED]),
    Weakening("weight-same", "another multiplier", function="set_multiplier"),
    *(
        Weakening("weight-lone", f"a weight that is {what}", f"not self.by_literal and {when}")
        for what, when in LONE_WEIGHTS.items()
    ),
    Weakening("weight-default", "no flag"),
) + since(
    3,
    Weakening("weight-both", "a lone positive literal", "self.by_literal and literal > 0"),
    Weakening("weight-both", "a lone negative literal", "self.by_literal and literal < 0"),
)

# The other two flags take only variables of the projection, and refuse the rest with the same code.
ANY_VARIABLE = [flag for flag in FLAGS if flag.name not in ("--weight", "--each")]
IN_QUESTIONS = [
    Weakening("question-name", "an unknown name", "item not in names", FLAGS),
    Weakening("question-name", "a name of two variables", "first != last", FLAGS),
    Weakening("question-variable", "0", "first == 0", ANY_VARIABLE),
    Weakening("question-variable", "an empty range", "first > last", FLAGS),
    Weakening("question-variable", "a variable above V", "last > declared", ANY_VARIABLE),
    Weakening("question-weight", "P below 0", "probability < 0", since=3),
    Weakening("question-weight", "P above 1", "probability > 1", since=3),
    Weakening("question-weight", "a hidden variable", "v not in counted", since=3),
    Weakening("question-weight", "two numbers", "first != of_v", since=3),
]

IN_EACH = since(
    3,
    Weakening("each-counted", "a hidden variable"),
    Weakening("each-negative", "a negative M", "problem.weights.multiplier < 0"),
    Weakening("each-negative", "a negative weight", "problem.weights.multiplier > 0"),
    Weakening("each-kind", "another kind", places=[*HASH_KINDS, SAMPLED, BOUNDS, POINTS]),
    Weakening(
        "each-kept", "a variable that `count` took out", after="lost", does="lost -= formula.taken_out"
    ),
    Weakening("each-kept", "a defined variable", after="lost", does="lost = formula.taken_out"),
)

OMISSIONS = IN_SAMPLED + IN_REDUCTION + IN_WEIGHTS + IN_QUESTIONS + IN_EACH
