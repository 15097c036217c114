"""Omissions in the rules `graph`, `idle` and `bounds` (spec sections 6.4, 16 and 17)."""

from itertools import combinations_with_replacement

from .model import ABOVE, BELOW, BOUNDS, EXACT, GRAPHS, Omission

BRANCH = "read_branch(formula, branch, earlier, defined)"
CHILDREN = "look_up(earlier, children)"
IDLE = "look_up(defined, idle)"
LAYOUT = [
    Omission(
        "graph-layout",
        "three fields",
        BRANCH,
        GRAPHS,
        when="branch.count('/') == 2",
        weaker="read_branch(formula, branch + '/', earlier, defined)",
    ),
    Omission("graph-layout", "five fields", "defined and text.count('/') == 4", GRAPHS, "not defined"),
    Omission(
        "graph-layout",
        "six fields",
        BRANCH,
        GRAPHS,
        when="branch.count('/') == 5 and defined",
        weaker="read_branch(formula, branch.rpartition('/')[0], earlier, defined)",
        since=3,
    ),
    *(
        Omission("graph-layout", what, CHILDREN, GRAPHS, weaker=f"[{child} for word in children.split()]")
        for what, child in (
            ("a leading zero", "look_up(earlier, str(int(word)))[0]"),
            ("a negative child", "int(word) if '-' in word else look_up(earlier, word)[0]"),
        )
    ),
    Omission(
        "graph-layout",
        "a child that is not earlier",
        CHILDREN,
        GRAPHS,
        weaker="look_up(earlier, ' '.join(word for word in children.split() if int(word) < len(earlier)))",
    ),
    Omission("idle-field", "a sign", IDLE, GRAPHS, "'-' in idle", "formula.literals(idle)", since=3),
    Omission(
        "idle-field", "no definition", IDLE, GRAPHS, "'-' not in idle", "formula.literals(idle)", since=3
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
DECIDED = "require_decision(node, counted)"
CHOSEN = "counted.isdisjoint(map(abs, branch.chosen))"
NODES = [
    *(Omission("graph-decision", what, DECIDED, GRAPHS, when) for what, when in BAD_DECISIONS.items()),
    *(
        Omission("graph-chosen", f"a literal {what}", CHOSEN, GRAPHS, when)
        for what, when in BAD_CHOICES.items()
    ),
    Omission("graph-decision", "a fault after `count`", DECIDED, GRAPHS, "formula.taken_out", since=2),
    Omission("graph-chosen", "a fault after `count`", CHOSEN, GRAPHS, "formula.taken_out", since=2),
]

PARTS = {part: f"[abs(x) for x in branch.{part}]" for part in ("decision", "implied", "chosen", "idle")}
PARTS["children"] = "[v for child in branch.children for v in members(earlier[child].variables)]"


def overlap(first: str, second: str) -> Omission:
    """All that comes up twice in the branch does so in these two parts."""
    a, b = PARTS[first], PARTS[second]
    shared = f"len({a}) - len(set({a}))" if first == second else f"len(set({a}) & set({b}))"
    when = f"0 < mentions - variables.bit_count() == {shared}"
    since = 3 if "idle" in (first, second) else 1
    return Omission("graph-disjoint", f"{first} and {second}", "are_disjoint", GRAPHS, when, since=since)


RULED_OUT = ("decision", "decision"), ("decision", "chosen")  # by [graph-decision] and [graph-chosen]
OVERLAPS = [overlap(*pair) for pair in combinations_with_replacement(PARTS, 2) if pair not in RULED_OUT]

SATISFIED = "reduce(and_, by_branch)"
DEFINING = "map(defining, branch.idle)"
MODELS = [
    Omission("graph-models", "a miss", "satisfies_all", [EXACT]),
    Omission("bounds-below", "a miss", "satisfies_all", [BELOW]),
    Omission("graph-models", "a miss in a first branch", SATISFIED, [EXACT, BELOW], weaker="by_branch[-1]"),
    Omission("graph-models", "a miss in a second branch", SATISFIED, [EXACT, BELOW], weaker="by_branch[0]"),
    *(
        Omission(
            "graph-models",
            f"a clause that has only an idle {sign}v",
            DEFINING,
            [EXACT, BELOW],
            weaker=f"[defining(v) | clauses_with({sign}v) for v in branch.idle]",
            since=3,
        )
        for sign in "+-"
    ),
]

HOLDS = "entailment.holds(known, literal)"
MERGED = "known_at.get(child, known) & known"
NOT_IMPLIED = {
    "a counted literal": "abs(literal) in formula.projection",
    "a hidden literal": "abs(literal) not in formula.projection",
    "a literal of a first branch": "branch is nodes[number][0]",
    "a literal of a second branch": "branch is not nodes[number][0]",
    "a later literal of a branch": "literal != branch.implied[0]",
    "a literal below the root": "number < len(nodes) - 1",
}
NOT_KNOWN = {
    "what only the later parent knows": (MERGED, "known_at.get(child, known)"),
    "what only the earlier parent knows": (MERGED, "known"),
    "a chosen literal": ("known_at_node", "known_at_node | bit_set([*map(place, branch.chosen)])"),
    "a later implied literal": (
        "known_at_node",
        "known_at_node | bit_set([*map(place, branch.implied[1:])])",
    ),
}
IMPLIED = [
    Omission("graph-empty", "a model", "formula.refutes([])", [EXACT]),
    Omission("bounds-above", "a model, and no node", "formula.refutes([])", [ABOVE]),
    *(Omission("graph-implied", what, HOLDS, [EXACT, ABOVE], when) for what, when in NOT_IMPLIED.items()),
    *(
        Omission("graph-implied", f"a literal that needs {what}", check, [EXACT, ABOVE], weaker=weaker)
        for what, (check, weaker) in NOT_KNOWN.items()
    ),
    Omission(
        "graph-implied",
        "a literal that needs an idle variable",
        "known_at_node",
        [EXACT, ABOVE],
        weaker="known_at_node | bit_set([*map(place, branch.idle)])",
        since=3,
    ),
]

IN_IDLE = [
    Omission(tag, what, check, [EXACT, BOUNDS], when, since=3)
    for tag, what, check, when in (
        ("idle-layout", "no variable", "len(head) == 1", "not head"),
        ("idle-layout", "two variables", "len(head) == 1", "head"),
        ("idle-layout", "a negative literal", "head[0] > 0", "True"),
        ("idle-order", "a second definition", "v not in seen", "v in definitions"),
        ("idle-order", "a definition after a use", "v not in seen", "v not in definitions"),
        ("idle-clauses", "a clause that F lacks", "clause in numbers", "True"),
        ("idle-clauses", "a clause without v", "clause & {v, -v}", "True"),
        ("idle-solvable", "a counted variable", "require_solvable(plus, minus)", "v in counted"),
        ("idle-solvable", "a hidden variable", "require_solvable(plus, minus)", "v not in counted"),
        ("idle-counted", "two weights", "is_even", "True"),
        ("idle-counted", "a hidden input", "variables <= counted", "True"),
        ("idle-determined", "two values", "refuted", "True"),
    )
]

OMISSIONS = {"rules/graph.py": LAYOUT + NODES + OVERLAPS + MODELS + IMPLIED, "rules/idle.py": IN_IDLE}
