"""Omissions in the kernel and the command (spec sections 2 to 5.1, 7 and 9)."""

from countcert_verifier.rules import RULES

from .model import (
    ADDED_ROWS,
    AUDITS,
    BOUNDS,
    EXACT,
    FILES,
    GRAPHS,
    HASH_KINDS,
    LISTED_HASHES,
    POINTS,
    SAMPLED,
    STRUCTURE_HASHES,
    STRUCTURES,
    SUPPORTS,
    Omission,
    Place,
)

COMPRESSIONS = {"gzip": "data[0] == 0x1f", "xz": "data[0] == 0xfd", "bzip2": "data[0] == 0x42"}
IN_FILES = [
    Omission("compression", f"{name} {what}", check, FILES, when, weaker)
    for name, when in COMPRESSIONS.items()
    for what, check, weaker in (
        ("that is cut short", "expect(member is None, 'it ends early')", "None"),
        ("with a bad later member", "member.unused_data", "b''"),
    )
]

LINES = {"a clause": "not text.startswith('x')", "an XOR line": "text.startswith('x')"}
HEADER = "self.read_header(words)"
CONSTRAINTS = "self.read_constraints(text)"
LOOK_AHEAD = f"self.read_header(re.search('p cnf.*', self.text)[0].split()), {CONSTRAINTS}"
INTEGERS = "integers(text.removeprefix('x'))"
LENIENT = "[*map(int, text.removeprefix('x').split())]"
WEIGHT_COMMENTS = "c p weight", "c p complex", "c p distribution", "c t wmc", "c t pwmc", "c weights"
IN_DIMACS = [
    *(
        omission
        for line, when in LINES.items()
        for omission in (
            Omission("integer", f"a misspelled word in {line}", INTEGERS, when=when, weaker=LENIENT),
            Omission("declared", f"no such variable in {line}", "largest <= self.declared", when=when),
            Omission("end-mark", f"{line} after it", "text == '0 '", when=when),
            Omission(
                "header-first",
                f"{line} before it",
                CONSTRAINTS,
                when=f"{when} and not self.has_header and 'p cnf' in self.text",
                weaker=LOOK_AHEAD,
            ),
        )
    ),
    Omission("header-first", "no header", "reader.has_header"),
    Omission("header", "another format", HEADER, weaker="self.read_header(['p', 'cnf', *words[2:]])"),
    Omission("header", "too few numbers", HEADER, weaker="self.read_header([*words, '0'][:5])"),
    Omission("header", "too many numbers", HEADER, weaker="self.read_header(words[:5])"),
    *(
        Omission("header", f"a negative number {i + 1}", "min(numbers) >= 0", when=f"min(numbers) in {part}")
        for i, part in enumerate(["numbers[:1]", "numbers[1:2]", "numbers[2:]"])
    ),
    Omission("header-same", "another V", "declared == self.declared"),
    Omission("header-same", "another C", "promised == self.promised"),
    Omission("header-wcnf", "no w line", "W_LINE.search(self.text)", since=3),
    Omission("header-wcnf", "a bare w", "W_LINE.search(self.text)", when="'\\nw' in self.text", since=3),
    Omission(
        "header",
        "wcnf with a third number",
        HEADER,
        when="'wcnf' in words",
        weaker="self.read_header(words[:4])",
        since=3,
    ),
    Omission("xor", "no literal", "is_one_xor", when="not literals"),
    Omission("xor", "a 0 inside", "0 not in literals"),
    Omission("xor", "an unfinished clause", "not self.open_clause"),
    *(
        Omission("announced", start, "ANNOUNCEMENT.match(text)", when=f"'{start}' in text", weaker="None")
        for start in ("c t pmc", "c t pwmc", "p pcnf")
    ),
    *(
        Omission("weights", start, "WEIGHT.match(text)", when=f"'{start} ' in text", weaker="None")
        for start in WEIGHT_COMMENTS
    ),
]

NOT_SHOWN = "not 1 <= v <= file.declared"
IN_PROBLEM = [
    Omission("shown", "a negative member", NOT_SHOWN, when="v < 1", weaker="False"),
    Omission("shown", "a member above V", NOT_SHOWN, when="v > 1", weaker="False"),
]

INTEGER_LINES = [Place("the header", via=(HEADER,)), Place("a projection line", via=("listed = integers",))]
IN_NUMERALS = [Omission("integer", "a misspelled word", "INTEGER.fullmatch(word)", INTEGER_LINES)]

HINTS = "to_projection", "from_projection"
STEP_LISTS = {"units": 'step["literals"]', "eliminate": 'step["variables"]', "drop": "formula = drop("}
NAMES = [
    *(place.within("the rows", '["rows"]') for place in STRUCTURE_HASHES + ADDED_ROWS),
    *(place.within(key, f'["{key}"]') for place in STRUCTURES for key in (*HINTS, "definitions")),
    *(place.within(key, f'["{key}"]') for place in SUPPORTS for key in (*HINTS, "support")),
    *(place.within(key, f"literals({key})") for place in GRAPHS for key in ("decision", "implied", "chosen")),
    *(place.within("the definitions", "idle.read")._replace(since=3) for place in (EXACT, BOUNDS)),
    *(Place(f"the step {step}", via=(line,), since=2) for step, line in STEP_LISTS.items()),
]
WORDS = "[names[word] for word in split(text)]"
KNOWN_WORDS = "[names[word] for word in split(text) if word in names]"
IN_CERTIFICATE = [
    Omission("json", "a key twice", "uses == 1"),
    Omission("json", "a fraction or an exponent", "refuse", weaker="float"),
    Omission("version", "an unknown one", "version in (1, 2, 3)"),
    *(
        Omission("schema", f"format {n}", "validator.iter_errors(document)", when=when, weaker="[]", since=n)
        for n, when in ((1, "version == 1"), (2, "version == 2"), (3, "version == 3"))
    ),
    Omission("names", "a variable that does not occur", WORDS, NAMES, weaker=KNOWN_WORDS),
    Omission("positions", "a 0", WORDS, LISTED_HASHES, "names and '0' in split(text)", KNOWN_WORDS),
    Omission("positions", "one too high", WORDS, LISTED_HASHES, "'0' not in split(text)", KNOWN_WORDS),
]

SAME = "document['formula'] == identity"
KIND = "kind in kinds"
UNWEIGHABLE = [*HASH_KINDS, SAMPLED]
IN_MATCHING = [
    Omission("digest", "another formula", SAME, when="document['formula']['sha256'] != digest"),
    Omission("digest", "another f", SAME, when="document['formula']['sha256'] == digest"),
    *(
        Omission("weighted-digest", what, SAME, weaker=f"{left} == {right}", since=2)
        for what, left, right in (
            ("no `weighted`", "document['formula'] | {'weighted': True}", "identity"),
            ("a stray `weighted`", "document['formula']", "identity | {'weighted': True}"),
        )
    ),
    Omission("weights", "format 1 with weights", "not problem.weights.weighted"),
    Omission("literal-format", "the header", "not problem.file.is_wcnf", since=3),
    Omission("literal-format", "a negative literal", "not problem.weights.by_literal", since=3),
    Omission("weighted-kind", "weights", KIND, UNWEIGHABLE, "not weights.has_negative", since=2),
    Omission("weighted-kind", "a negative M", KIND, UNWEIGHABLE, "weights.multiplier < 0", since=2),
    Omission("negative-kind", "a negative M", KIND, [BOUNDS, POINTS], "weights.multiplier < 0"),
    Omission("negative-kind", "a negative weight", KIND, [BOUNDS, POINTS], "weights.multiplier > 0"),
]

SUPPORTED = "determines(formula, [[v] for v in support], formula.projection, hint)"
COUNTED = "determines(formula, [[v] for v in formula.projection], literals, hint)"
IN_DETERMINATION = [
    Omission("support-distinct", "a variable twice", "are_distinct", SUPPORTS),
    Omission("support", "P is left open", SUPPORTED, SUPPORTS),
    Omission("counted", "the support is left open", COUNTED, SUPPORTS),
    Omission("counted-rows", "a row is left open", COUNTED, STRUCTURES),
]

LOWER = "lower.numerator * below <= bounds.lower * above * lower.denominator"
UPPER = "bounds.upper * above * upper.denominator <= upper.numerator * below"
IN_CLAIM = [
    Omission("claim", "a low estimate", "in_order", when="claim.estimate < claim.lower"),
    Omission("claim", "a high estimate", "in_order", when="claim.estimate > claim.upper"),
    Omission("claim", "a high lower bound", LOWER, AUDITS),
    Omission("claim", "a low upper bound", UPPER, AUDITS),
    Omission("claim", "a high weighted lower bound", LOWER, [EXACT, BOUNDS, POINTS], "below > 1", since=2),
    Omission("claim", "a low weighted upper bound", UPPER, [EXACT, BOUNDS, POINTS], "below > 1", since=2),
    Omission("factor", "a far upper bound", "upper_is_near"),
    Omission("factor", "a far lower bound", "claim.estimate <= self.factor * claim.lower"),
    Omission("gate", "--at-least", "claim.lower >= self.at_least"),
    Omission("gate", "--at-most", "claim.upper <= self.at_most"),
]

IN_VERIFY = [
    Omission("deterministic", "a kind that is not certain", "kind in CERTAIN", [SAMPLED, POINTS]),
    Omission(
        "shown", "a bad line, with --show", "shown_by(file)", when="question.show", weaker="None", since=2
    ),
]

ADMITTED = "name in self.admitted"
ASKING = [Place(f"--{flag}", via=(f"request.{flag}, rules",)) for flag in ("each", "fixed")]
IN_RULES = [
    *(Omission("rule", name, ADMITTED, when=f"name == rule == '{name}'", since=3) for name in RULES),
    Omission("rule", "graph, for bounds", ADMITTED, when="name != rule == 'bounds'", since=3),
    Omission("rule", "questions", ADMITTED, ASKING, since=3),
]

OMISSIONS = {
    "kernel/files.py": IN_FILES,
    "kernel/dimacs.py": IN_DIMACS,
    "kernel/problem.py": IN_PROBLEM,
    "kernel/numerals.py": IN_NUMERALS,
    "kernel/certificate.py": IN_CERTIFICATE,
    "kernel/matching.py": IN_MATCHING,
    "kernel/determination.py": IN_DETERMINATION,
    "kernel/claim.py": IN_CLAIM,
    "verify.py": IN_VERIFY,
    "rules/__init__.py": IN_RULES,
    "command/arguments.py": [Omission("arguments", "no time", "float(text) > 0")],
    "command/keywords.py": [
        Omission("arguments", "a factor below 1", "factor >= 1"),
        Omission("rule-names", "no such rule", "name in RULES", since=3),
    ],
}
