"""Omissions in the rules `graph`, `idle` and `bounds` (spec sections 6.4, 16 and 17)."""

from itertools import combinations_with_replacement

from ..model import Weakening
from .places import ABOVE, BELOW, BOUNDS, EXACT, GRAPHS

CHILD_REPAIRS = {  # the fault that gets through, and the numbers that the children are taken for
    "a leading zero": "str(int(word)) for word in children.split()",
    "a negative child": "str(len(earlier) + int(word)) if '-' in word else word for word in children.split()",
    "a child that is not earlier": "word for word in children.split() if int(word) < len(earlier)",
}
LAYOUT = [
    Weakening("graph-layout", "three fields", "text.count('/') == 2", GRAPHS, "text", "text += '/'"),
    Weakening("graph-layout", "five fields", "not defined", GRAPHS),
    Weakening(
        "graph-layout",
        "six fields",
        "text.count('/') == 5 and defined",
        GRAPHS,
        "text",
        "text = text.rpartition('/')[0]",
        since=3,
    ),
    *(
        Weakening("graph-layout", what, "children", GRAPHS, "children", f"children = ' '.join({words})")
        for what, words in CHILD_REPAIRS.items()
    ),
    Weakening("idle-field", "a sign", "'-' in idle", GRAPHS, "idle", "defined = formula.names", since=3),
    Weakening(
        "idle-field", "no definition", "'-' not in idle", GRAPHS, "idle", "defined = formula.names", since=3
    ),
]

SIZES = "[len(branch.decision) for branch in node]"
FIRST, SECOND = "node[0].decision[0]", "node[1].decision[0]"
BELOW_ROOT = "number < text.count(';') - 1"
BAD_DECISIONS = {
    "one branch with a decision": f"{SIZES} == [1]",
    "two branches with no decision": f"{SIZES} == [0, 0]",
    "no first decision": f"{SIZES} == [0, 1]",
    "no second decision": f"{SIZES} == [1, 0]",
    "a first decision of two literals": f"{SIZES} == [2, 1]",
    "a second decision of two literals": f"{SIZES} == [1, 2]",
    "three branches": "len(node) == 3",
    "the same decision twice": f"{SIZES} == [1, 1] and {FIRST} == {SECOND}",
    "decisions on two variables": f"{SIZES} == [1, 1] and abs({FIRST}) != abs({SECOND})",
    "a hidden decision": f"{SIZES} == [1, 1] and {FIRST} == -{SECOND}",
    "a fault below the root": BELOW_ROOT,
}
BAD_CHOICES = {
    "in the first branch": "branch is node[0]",
    "in the second branch": "branch is not node[0]",
    "that is negative": "counted.isdisjoint(branch.chosen)",
    "below the root": BELOW_ROOT,
}
NODES = [
    *(
        Weakening("graph-decision", what, when, GRAPHS, function="read_nodes")
        for what, when in BAD_DECISIONS.items()
    ),
    *(Weakening("graph-chosen", f"a literal {what}", when, GRAPHS) for what, when in BAD_CHOICES.items()),
    Weakening("graph-decision", "a fault after `count`", "formula.taken_out", GRAPHS, since=2),
    Weakening("graph-chosen", "a fault after `count`", "formula.taken_out", GRAPHS, since=2),
]

PARTS = {part: f"[abs(x) for x in branch.{part}]" for part in ("decision", "implied", "chosen", "idle")}
PARTS["children"] = "[v for child in branch.children for v in members(earlier[child].variables)]"


def overlap(first: str, second: str) -> Weakening:
    """Return the omission that lets a variable occur in both of these parts of a branch."""
    a, b = PARTS[first], PARTS[second]
    shared = f"len({a}) - len(set({a}))" if first == second else f"len(set({a}) & set({b}))"
    when = f"0 < mentions - variables.bit_count() == {shared}"
    since = 3 if "idle" in (first, second) else 1
    return Weakening("graph-disjoint", f"{first} and {second}", when, GRAPHS, since=since)


RULED_OUT = ("decision", "decision"), ("decision", "chosen")  # by [graph-decision] and [graph-chosen]
OVERLAPS = [overlap(*pair) for pair in combinations_with_replacement(PARTS, 2) if pair not in RULED_OUT]

ALL_CLAUSES = "parts = [(1 << len(formula.clauses)) - 1]"
MODELS = [
    Weakening("graph-models", "a miss", places=[EXACT]),
    Weakening("bounds-below", "a miss", places=[BOUNDS]),
    *(
        Weakening(
            "graph-models",
            f"a miss in a {which} branch",
            f"len(node) == 2 and branch is node[{i}]",
            [EXACT, BELOW],
            "parts",
            ALL_CLAUSES,
        )
        for i, which in enumerate(["first", "second"])
    ),
    *(
        Weakening(
            "graph-models",
            f"a clause that has only an idle {sign}v",
            "branch.idle",
            [EXACT, BELOW],
            "parts",
            f"parts += [clauses_with({sign}v) for v in branch.idle]",
            since=3,
        )
        for sign in "+-"
    ),
]

NOT_IMPLIED = {
    "a counted literal": "abs(literal) in formula.projection",
    "a hidden literal": "abs(literal) not in formula.projection",
    "a literal of a first branch": "branch is nodes[number][0]",
    "a literal of a second branch": "branch is not nodes[number][0]",
    "a later literal of a branch": "literal != branch.implied[0]",
    "a literal below the root": "number < len(nodes) - 1",
}
NOT_KNOWN = {  # what is wrongly taken as known, the variable after which that happens, and how
    "what only the later parent knows": ("child", "if child in known_at: continue"),
    "what only the earlier parent knows": ("child", "known_at.pop(child, None)"),
    "a chosen literal": ("known", "known |= bit_set([*map(literal_bit, branch.chosen)])"),
    "a later implied literal": ("known", "known |= bit_set([*map(literal_bit, branch.implied[1:])])"),
}
IMPLIED = [
    Weakening("graph-empty", "a model", places=[EXACT]),
    Weakening("bounds-above", "a model, and no node", "not above", [BOUNDS]),
    *(Weakening("graph-implied", what, when, [EXACT, ABOVE]) for what, when in NOT_IMPLIED.items()),
    *(
        Weakening("graph-implied", f"a literal that needs {what}", "True", [EXACT, ABOVE], after, does)
        for what, (after, does) in NOT_KNOWN.items()
    ),
    Weakening(
        "graph-implied",
        "a literal that needs an idle variable",
        "branch.idle",
        [EXACT, ABOVE],
        "known",
        "known |= bit_set([*map(literal_bit, branch.idle)])",
        since=3,
    ),
]

IN_IDLE = [
    Weakening(tag, what, when, [EXACT, BOUNDS], since=3)
    for tag, what, when in (
        ("idle-layout", "no variable", "not head"),
        ("idle-layout", "two variables", "len(head) > 1"),
        ("idle-layout", "a negative literal", "len(head) == 1"),
        ("idle-order", "a second definition", "v in definitions"),
        ("idle-order", "a definition after a use", "v not in definitions"),
        ("idle-clauses", "a clause that F lacks", "all(clause & {v, -v} for clause in clauses)"),
        ("idle-clauses", "a clause without v", "all(clause in numbers for clause in clauses)"),
        ("idle-solvable", "a counted variable", "v in counted"),
        ("idle-solvable", "a hidden variable", "v not in counted"),
        ("idle-counted", "two weights", "variables <= counted"),
        ("idle-counted", "a hidden input", "has_equal_weights"),
        ("idle-determined", "two values", "True"),
    )
]

OMISSIONS = LAYOUT + NODES + OVERLAPS + MODELS + IMPLIED + IN_IDLE
