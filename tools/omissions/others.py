"""Omissions in the rules `sampled`, `reduction`, `weights`, `questions` and `each`."""

from .model import BOUNDS, FLAGS, HASH_KINDS, POINTS, SAMPLED, SAMPLED_FORMATS, Omission, Place


def since(version: int, *omissions: Omission) -> list[Omission]:
    return [omission._replace(since=version) for omission in omissions]


CELL = "require_whole_cell(cells, rows, points)"
IN_SAMPLED = [
    Omission("sampled-m", "more rows than variables", "m <= len(support)", SAMPLED_FORMATS),
    Omission("sampled-wide", "a wide model", "fit", SAMPLED_FORMATS),
    Omission("sampled-distinct", "a model twice", "are_distinct", SAMPLED_FORMATS),
    Omission("sampled-inside", "a model of another cell", "are_inside", SAMPLED_FORMATS),
    Omission("sampled-model", "no model", "extend", SAMPLED_FORMATS),
    Omission("sampled-whole", "a missing model", "are_all", SAMPLED_FORMATS, "points"),
    Omission("sampled-whole", "a cell that is left empty", "are_all", SAMPLED_FORMATS, "not points"),
    Omission("sampled-whole", "a fault in the first cell", CELL, SAMPLED_FORMATS, "not sizes"),
    Omission(
        "sampled-whole", "one in the last", CELL, SAMPLED_FORMATS, "len(sizes) + 1 == len(witness['cells'])"
    ),
]

DISTINCT = "len(variables) == len(units)"
UNIT = "oracle.refutes([-unit])"
ALL_OTHERS = "[other for other in formula.clauses if set(other) != clause]"
IN_REDUCTION = since(
    2,
    Omission("echelon-first", "a later step", "number == 0"),
    Omission("units-distinct", "a literal twice", DISTINCT, when="len(set(units)) < len(units)"),
    Omission("units-distinct", "both signs", DISTINCT, when="len(set(units)) == len(units)"),
    Omission("units-implied", "a counted literal", UNIT, when="abs(unit) in formula.projection"),
    Omission("units-implied", "a hidden literal", UNIT, when="abs(unit) not in formula.projection"),
    Omission("units-implied", "a later literal", UNIT, when="unit != units[0]"),
    Omission("weight-leaves", "two weights", "are_even"),
    Omission(
        "eliminate-hidden",
        "the first variable",
        "are_hidden",
        when="set(variables[:1]) & set(formula.projection)",
    ),
    Omission(
        "eliminate-hidden",
        "a later one",
        "are_hidden",
        when="not set(variables[:1]) & set(formula.projection)",
    ),
    Omission("eliminate-hidden", "one that `count` brought into P", "are_hidden", when="formula.taken_out"),
    Omission("drop-implied", "a clause of F", "follows", when="clause in map(frozenset, formula.clauses)"),
    Omission(
        "drop-implied", "another clause", "follows", when="clause not in map(frozenset, formula.clauses)"
    ),
    Omission("drop-implied", "the empty clause", "follows", when="not clause"),
    Omission(
        "drop-implied",
        "clauses that follow from each other",
        "oracle.refutes([-literal for literal in clause])",
        weaker=f"Oracle(formula.size, {ALL_OTHERS}).refutes(map(neg, clause))",
    ),
)

LITERAL_LINES = {"c p weight": "words[1] == 'p'", "w": "words[0] == 'w'"}
LINES = LITERAL_LINES | {"c weights": "words[1] == 'weights'", "c MUST MULTIPLY": "words[1] == 'MUST'"}
GIVEN = [Place("c p weight", via=("integer(x)",)), Place("w", via=("chance == -1",))]
LISTED = Place("c weights", via=("listed[",))
LENIENT = "lambda word: Fraction(word) if '_' in word else number(word)"
SHORT = "max(map(len, words)) <= MAX_CHARACTERS"
WEIGHTS = "self.read_weights(words)"
IN_WEIGHTS = since(
    2,
    *(
        Omission("number", f"1_0 after {line}", "number", when=when, weaker=LENIENT)
        for line, when in LINES.items()
    ),
    *(
        Omission("number-length", f"a long word after {line}", SHORT, when=when)
        for line, when in LINES.items()
    ),
    *(
        Omission("weight-line", f"no integer after {line}", "integer", when=when, weaker="int")
        for line, when in LITERAL_LINES.items()
    ),
    Omission(
        "weight-line",
        "more after c p weight",
        WEIGHTS,
        when="words[2:3] == ['weight']",
        weaker="self.read_weights(words[:5])",
    ),
    Omission(
        "weight-line", "more after w", WEIGHTS, when="words[0] == 'w'", weaker="self.read_weights(words[:3])"
    ),
    Omission("weight-line", "more after M", "words[3:]", weaker="words[3:5]"),
    Omission("weight-line", "complex weights", WEIGHTS, when="'complex' in words"),
    Omission("weight-line", "a distribution", WEIGHTS, when="'distribution' in words"),
    Omission("weight-line", "too few weights", "fits", when="len(listed) < 2 * self.declared"),
    Omission("weight-line", "too many weights", "fits", when="len(listed) > 2 * self.declared"),
    Omission("weight-line", "the literal 0", "literal != 0", GIVEN),
    Omission("weight-declared", "no such variable", "abs(literal) <= self.declared", GIVEN),
    Omission("weight-declared", "its negation", "abs(literal) <= self.declared", GIVEN[:1], "literal < 0"),
    Omission("weight-same", "another weight", "first == weight", [*GIVEN, LISTED]),
    Omission("weight-same", "another multiplier", "self.multiplier in (None, value)"),
    Omission("weight-lone", "a weight of 0", "0 < weight < 1", when="weight == 0"),
    Omission("weight-lone", "a negative weight", "0 < weight < 1", when="weight < 0"),
    Omission("weight-lone", "a weight of 1", "0 < weight < 1", when="weight == 1"),
    Omission("weight-lone", "a weight above 1", "0 < weight < 1", when="weight > 1"),
    Omission("weight-default", "no flag", "next(missing, None)", weaker="None"),
) + [
    Omission(
        "weight-both",
        f"a lone {what} literal",
        "self.by_literal or not 0 < weight < 1",
        when=f"self.by_literal and {when}",
        weaker="False",
        since=3,
    )
    for what, when in (("positive", "literal > 0"), ("negative", "literal < 0"))
]

# The other two flags take only variables of the projection, and refuse the rest with the same code.
ANY_VARIABLE = [flag for flag in FLAGS if flag.name not in ("--weight", "--each")]
IN_QUESTIONS = [
    Omission("question-name", "an unknown name", "item in names", FLAGS),
    Omission("question-name", "a name of two variables", "first == last", FLAGS),
    Omission("question-variable", "0", "are_declared", ANY_VARIABLE, "first == 0"),
    Omission("question-variable", "an empty range", "are_declared", FLAGS, "first > last"),
    Omission("question-variable", "a variable above V", "are_declared", ANY_VARIABLE, "last > declared"),
    Omission("question-weight", "P below 0", "0 <= chance <= 1", when="chance < 0", since=3),
    Omission("question-weight", "P above 1", "0 <= chance <= 1", when="chance > 1", since=3),
    Omission("question-weight", "a hidden variable", "v in counted", since=3),
    Omission("question-weight", "two numbers", "given.setdefault(v, of_v) == of_v", since=3),
]

NOT_NEGATIVE = "not problem.weights.has_negative"
IN_EACH = since(
    3,
    Omission("each-counted", "a hidden variable", "v in problem.projection"),
    Omission("each-negative", "a negative M", NOT_NEGATIVE, when="problem.weights.multiplier < 0"),
    Omission("each-negative", "a negative weight", NOT_NEGATIVE, when="problem.weights.multiplier > 0"),
    Omission(
        "each-kind", "another kind", "isinstance(audited, Audited)", [*HASH_KINDS, SAMPLED, BOUNDS, POINTS]
    ),
    Omission("each-kept", "a variable that `count` took out", "formula.taken_out", weaker="set()"),
    Omission("each-kept", "a defined variable", "audited.definitions", weaker="[]"),
)

OMISSIONS = {
    "rules/sampled/challenges.py": IN_SAMPLED,
    "rules/reduction.py": IN_REDUCTION,
    "rules/weights.py": IN_WEIGHTS,
    "rules/questions.py": IN_QUESTIONS,
    "rules/each.py": IN_EACH,
}
