"""Omissions in the kernel and the command (spec sections 2 to 5.1, 7 and 9)."""

from countcert_verifier.rules import RULES

from ..model import Place, Weakening
from .places import (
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
    step,
)

COMPRESSIONS = {"gzip": "data[0] == 0x1f", "xz": "data[0] == 0xfd", "bzip2": "data[0] == 0x42"}
IN_FILES = [
    *(
        Weakening("compression", f"{name} that is cut short", when, FILES)
        for name, when in COMPRESSIONS.items()
    ),
    *(
        Weakening(
            "compression",
            f"{name} with a bad later member",
            f"{when} and member and member.eof",
            FILES,
            "rest",
            "rest = b''",
        )
        for name, when in COMPRESSIONS.items()
    ),
]

CONSTRAINTS = [
    Place("a clause", via=("read_literals", "not read_xor")),
    Place("an XOR line", via=("read_xor",)),
]
OTHER_INTEGERS = [
    Place("the header", via=("read_header",)),
    Place("a projection line", via=("read_dimacs", "not read_header", "not read_literals")),
]
HEADER_REPAIRS = {
    "another format": "['p', 'cnf', *words[2:]]",
    "too few numbers": "[*words, '0'][:5]",
    "too many numbers": "words[:5]",
}
WEIGHT_COMMENTS = "c p weight", "c p complex", "c p distribution", "c t wmc", "c t pwmc", "c weights"
IN_DIMACS = [
    Weakening("integer", "a misspelled word", places=CONSTRAINTS + OTHER_INTEGERS),
    Weakening("declared", "no such variable", places=CONSTRAINTS),
    Weakening("end-mark", "a clause after it", "not text.startswith('x')"),
    Weakening("end-mark", "an XOR line after it", "text.startswith('x')"),
    Weakening(
        "header-first",
        "a line before it",
        "not self.has_header and 'p cnf' in self.text",
        CONSTRAINTS,
        after="text",
        does="self.read_header(re.search('p cnf.*', self.text)[0].split())",
    ),
    Weakening("header-first", "no header", function="read_dimacs"),
    *(
        Weakening("header", what, after="words", does=f"words = {words}")
        for what, words in HEADER_REPAIRS.items()
    ),
    *(
        Weakening("header", f"a negative number {i + 1}", f"min(numbers) in {part}")
        for i, part in enumerate(["numbers[:1]", "numbers[1:2]", "numbers[2:]"])
    ),
    Weakening("header-same", "another V", "declared_clauses == self.declared_clauses"),
    Weakening("header-same", "another C", "declared == self.declared"),
    Weakening("header-wcnf", "no w line", since=3),
    Weakening("header-wcnf", "a bare w", "'\\nw' in self.text", since=3),
    Weakening(
        "header",
        "wcnf with a third number",
        "'wcnf' in words",
        after="words",
        does="words = words[:4]",
        since=3,
    ),
    # The faulty reader takes an empty XOR for one that always holds.
    Weakening("xor", "no literal", "not literals", does="return [1, -1]", function="literals_of"),
    Weakening("xor", "a 0 inside", "literals", function="literals_of"),
    Weakening("xor", "an unfinished clause", "self.open_clause"),
    *(
        Weakening("announced", start, f"'{start}' in file.text")
        for start in ("c t pmc", "c t pwmc", "p pcnf")
    ),
    *(
        Weakening("weights", start, f"'{start} ' in text", after="text", does="text = 'c '")
        for start in WEIGHT_COMMENTS
    ),
    Weakening("shown", "a negative member", "v < 1"),
    Weakening("shown", "a member above V", "v > 1"),
    Weakening("shown", "a bad line, with --show", "shown is not None", since=2),
]


def in_list(place: Place, owner: str, key: str) -> Place:
    """Return the part of a place in which the member `key` of the JSON object `owner` is looked up."""
    return place.within(key, owner.partition(".")[0], f"look_up.text == {owner}['{key}']")


HINTS = "to_projection", "from_projection"
NAMES = [
    *(place.within("the rows", "read_rows") for place in STRUCTURE_HASHES + ADDED_ROWS),
    *(in_list(place, "audit.witness['audit']", key) for place in STRUCTURES for key in HINTS),
    *(place.within("definitions", "read_definition") for place in STRUCTURES),
    *(in_list(place, "read_support.part", key) for place in SUPPORTS for key in (*HINTS, "support")),
    *(
        place.within(field, "read_branch", f"look_up.text == read_branch.{field}")
        for place in GRAPHS
        for field in ("decision", "implied", "chosen")
    ),
    *(place.within("the definitions", "read_definitions")._replace(since=3) for place in (EXACT, BOUNDS)),
    *map(step, ["units", "eliminate", "drop"]),
]
HAS_UNKNOWN = "not names.keys() >= set(text.split())"
DROP_UNKNOWN = "text = ' '.join(word for word in text.split() if word in names)"
IN_CERTIFICATE = [
    Weakening("json", "a key twice", "uses > 1"),
    Weakening("json", "a fraction or an exponent", does="return float(text)", function="refuse_non_integer"),
    Weakening("version", "an unknown one"),
    *(
        Weakening("schema", f"format {n}", f"version == {n}", after="validator", does="return", since=n)
        for n in (1, 2, 3)
    ),
    Weakening("names", "a variable that does not occur", HAS_UNKNOWN, NAMES, "text", DROP_UNKNOWN),
    Weakening("positions", "a 0", "names and '0' in text.split()", LISTED_HASHES, "text", DROP_UNKNOWN),
    Weakening(
        "positions",
        "one too high",
        f"{HAS_UNKNOWN} and '0' not in text.split()",
        LISTED_HASHES,
        "text",
        DROP_UNKNOWN,
    ),
]

NAMED = "document['formula']"
UNWEIGHABLE = [*HASH_KINDS, SAMPLED]
IN_MATCHING = [
    Weakening("digest", "another formula", f"{NAMED}['sha256'] != digest"),
    Weakening("digest", "another f", f"{NAMED}['sha256'] == digest"),
    Weakening("weighted-digest", "no `weighted`", f"{NAMED} | dict(weighted=True) == identity", since=2),
    Weakening("weighted-digest", "a stray `weighted`", f"{NAMED} == identity | dict(weighted=True)", since=2),
    Weakening("weights", "format 1 with weights"),
    Weakening("literal-format", "the header", function="require_match", since=3),
    Weakening("literal-format", "a negative literal", function="require_format", since=3),
    Weakening("weighted-kind", "weights", "not self.has_negative", UNWEIGHABLE, since=2),
    Weakening("weighted-kind", "a negative M", "self.multiplier < 0", UNWEIGHABLE, since=2),
    Weakening("negative-kind", "a negative M", "self.multiplier < 0", [BOUNDS, POINTS]),
    Weakening("negative-kind", "a negative weight", "self.multiplier > 0", [BOUNDS, POINTS]),
]

IN_DETERMINATION = [
    Weakening("support-distinct", "a variable twice", places=SUPPORTS),
    Weakening("support", "P is left open", places=SUPPORTS),
    Weakening("counted", "the support is left open", places=SUPPORTS),
    Weakening("counted-rows", "a row is left open", places=STRUCTURES),
]

WEIGHABLE = [EXACT, BOUNDS, POINTS]
IN_CLAIM = [
    Weakening("claim", "a low estimate", "estimate < lower", after="in_order", does="in_order = True"),
    Weakening("claim", "a high estimate", "estimate > upper", after="in_order", does="in_order = True"),
    *(
        Weakening(
            "claim", what.format(side), when, places, f"{side}_holds", f"{side}_holds = True", since=since
        )
        for side in ("lower", "upper")
        for what, when, places, since in (
            ("a false {} bound", "True", AUDITS, 1),
            ("a false weighted {} bound", "denominator > 1", WEIGHABLE, 2),
        )
    ),
    Weakening("factor", "a far upper bound", "estimate <= factor * lower"),
    Weakening("factor", "a far lower bound", "upper <= factor * estimate"),
    Weakening("gate", "--at-least", after="request", does="request = request._replace(at_least=claim.lower)"),
    Weakening("gate", "--at-most", after="request", does="request = request._replace(at_most=claim.upper)"),
    Weakening("deterministic", "a kind that is not certain", places=[SAMPLED, POINTS]),
]

ASKING = [Place(f"--{flag}", via=(f"admit.rule == '{flag}'",)) for flag in ("each", "fixed")]
IN_OPTIONS = [
    *(Weakening("rule", name, f"name == rule == '{name}'", since=3) for name in RULES),
    Weakening("rule", "graph, for bounds", "name != rule == 'bounds'", since=3),
    Weakening("rule", "questions", "name == 'questions'", ASKING, since=3),
    Weakening("rule-names", "no such rule", since=3),
    Weakening("arguments", "no time", function="seconds"),
    Weakening("arguments", "a factor below 1", "factor < 1"),
]

OMISSIONS = IN_FILES + IN_DIMACS + IN_CERTIFICATE + IN_MATCHING + IN_DETERMINATION + IN_CLAIM + IN_OPTIONS
