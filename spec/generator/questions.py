"""Vectors for section 15. Each certificate is for the file as the flags would edit it."""

from .bounds import WHOLE
from .reductions import ECHELON, graph, xor_file
from .suite import CHOICE, EITHER, Cnf, Suite, counting, in_format_3
from .verdicts import claiming
from .weights import for_weights, given, lines
from .weights import graph as graph_for

NAMES = b"c 1 motor\nc 2 child \t seat\nc 3 rack\nc 3 rack\nc 1 twin\nc 2 twin\nc 4 far\nc 3 1\nc 01 padded\n"
NAMED = NAMES + CHOICE.canonical


def edited(*units: int, shown: list[int] | None = None) -> Cnf:
    return Cnf(3, CHOICE.clauses + [[x] for x in units], shown)


def add_to(suite: Suite) -> None:
    def asks(name: str, why: str, cnf: Cnf, *flags: str, text: bytes = NAMED) -> None:
        suite.passes(name, why, text, counting(cnf), *flags, type="mc" if "--show" not in flags else "pmc")

    def refuses(name: str, rule: str, why: str, cnf: Cnf, *flags: str) -> None:
        suite.fails(name, rule, "usage", why, NAMED, counting(cnf), *flags)

    suite.begin("15")
    asks("assume", "Digits are a number, though 3 is named 1.", edited(1), "--assume", "1")
    asks("assume-name", "A name has single spaces.", edited(-2), "--assume-not", " child  seat")
    flags = "--assume", "rack", "--assume-not", "motor", "--assume", "03"
    asks("assume-order", "The units are sorted, and not repeated.", edited(-1, 3), *flags)
    both = "--assume-not", "2", "--assume", "1-2"
    asks("assume-both", "The positive one comes first.", edited(1, 2, -2), *both)
    asks("show", "A name and a range.", edited(shown=[2, 3]), "--show", "rack, 2-3")
    asks("show-twice", "The lists add up.", edited(shown=[1, 3]), "--show", "3", "--show", "motor")
    text, parities = xor_file(3, [[1, 2], [2, 3]])
    _, pivoted = graph(Cnf(3, parities.clauses, [3]), "3//-2 1 4 5/|-3//2 -1 4 5/;", 2, ECHELON)
    why = "The pivots are 1 and 2, as 3 is shown."
    suite.passes("show-echelon", why, text, pivoted, "--show", "3")
    asks("show-all", "That is no projection in the digest.", CHOICE, "--show", "1-3", text=NAMED + b"c ind 1")
    why = "It makes good the announcement."
    asks("show-announced", why, edited(shown=[1]), "--show", "1", text=NAMED + b"c t pmc")
    why = "The certificate is for another question."
    suite.fails("question-missing", "digest", "digest", why, NAMED, counting(edited(1)))
    suite.fails("question-other", "digest", "digest", why, NAMED, counting(edited(1)), "--assume-not", "1")
    refuses("item-name-unknown", "question-name", "Case matters.", edited(1), "--assume", "Motor")
    refuses("item-name-twice", "question-name", "It is on 1 and 2.", edited(1), "--assume", "twin")
    refuses("item-name-padded", "question-name", "01 is no integer.", edited(1), "--assume", "padded")
    refuses("item-name-empty", "question-name", "The last item is empty.", edited(shown=[1]), "--show", "1,")
    refuses("item-name-undeclared", "question-variable", "V is 3.", CHOICE, "--assume", "far")
    refuses("item-zero", "question-variable", "0 is no variable.", CHOICE, "--show", "0-3")
    refuses("item-undeclared", "question-variable", "V is 3.", CHOICE, "--show", "1-4")
    refuses("item-falling", "question-variable", "The range is empty.", edited(shown=[]), "--show", "3-1")

    cnf, document = claiming(40, 45, 50)
    why, limits = "The gate is told of, though either code will do.", ("--max-factor", "1", "--at-most", "39")
    suite.add("gate-and-factor", "gate", why, cnf, document, limits, 1, {"gate": "violated"})
    for flag, value, state in (
        ("at-most", "39", "violated"),
        ("at-most", "40", "unsettled"),
        ("at-least", "50", "unsettled"),
        ("at-least", "50.5", "violated"),
    ):
        why, told = "The report says how the gate failed.", {"gate": state, **document["claim"]}
        suite.fails(f"{flag}-{state}", "gate", flag, why, cnf, document, f"--{flag}", value, **told)


def add_format_3_to(suite: Suite) -> None:
    suite.begin("9")
    eighth = given("0:1/24")
    text, document = (
        EITHER.canonical + lines(eighth),
        for_weights(counting(EITHER), EITHER, eighth, "1/8", False),
    )
    suite.passes("gate-negative-power", "The count is 1/8.", text, document, "--at-most", "2^-3")
    suite.fails(
        "gate-lower-power", "gate", "at-most", "It is above 1/16.", text, document, "--at-most", "2^-4"
    )

    suite.begin("15.1")
    text = b"c 1 edge(x, y)\nc varname 2 blue\nc 3 RADIO bool\nc 3 big int\nc 2 big\nc 1 :(\nc 2 two words\n"
    text += CHOICE.canonical
    for name, why, cnf, flags in (
        ("brackets", "The comma is inside.", edited(shown=[1, 3]), ("--show", "edge(x,  y),3")),
        ("open-bracket", "It is a name as it stands.", edited(shown=[1, 2]), ("--show", ":(,blue")),
        ("varname", "The second sort.", edited(2), ("--assume", "blue")),
        ("typed", "The type is left out.", edited(3), ("--assume", "RADIO")),
        ("typed-whole", "Or it is not.", edited(3), ("--assume", "RADIO bool")),
        ("hidden", "The first sort holds.", edited(2), ("--assume", "big")),
    ):
        suite.passes(f"item-name-{name}", why, text, counting(cnf), *flags)
    why, prose = "A type is the last word.", text + b"c 1 max string length"
    suite.fails(
        "item-name-prose", "question-name", "usage", why, prose, counting(edited(1)), "--assume", "max"
    )
    why = "`words` is no type."
    suite.fails("item-name-part", "question-name", "usage", why, text, counting(edited(2)), "--assume", "two")

    note = {
        "assume": ["motor"],
        "assume_not": ["2"],
        "show": "1-3",
        "weight": ["3=1"],
        "default_weight": "1",
        "ignore_weights": True,
    }
    suite.passes("note", "It changes nothing.", NAMED, in_format_3(counting(CHOICE)) | {"question": note})
    noted = in_format_3(counting(edited(1))) | {"question": {"assume": ["motor"]}}
    suite.fails("note-not-applied", "question-note", "digest", "The user did not ask that.", NAMED, noted)
    other = noted | {"question": {"max_factor": "any"}}
    suite.fails("note-other-flag", "schema", "schema", "That is no question.", NAMED, other, "--assume", "1")
    old = noted | {"version": 2}
    suite.fails("note-format-2", "schema", "schema", "Format 2 has no note.", NAMED, old, "--assume", "1")
    add_what_if(suite)
    add_negative_names(suite)


def add_negative_names(suite: Suite) -> None:
    text = b"c -1 on foot\nc -3 rack\nc -2 twice\nc 2 blue bool\nc -1 blue\nc -3 twice\nc -4 gone\n" + NAMED
    for name, why, cnf, flags in (
        ("assumed", "It is the literal -1.", edited(-1), ("--assume", "on foot")),
        ("denied", "Its negation is 1.", edited(1), ("--assume-not", "on foot")),
        ("once", "Both give one clause.", edited(-1), ("--assume", "on foot", "--assume-not", "1")),
        ("both", "The positive one comes first.", edited(1, -1), ("--assume", "on foot", "--assume", "1")),
        ("shown", "It is the variable 1.", edited(shown=[1]), ("--show", "on foot")),
        ("hidden", "Each other sort holds.", edited(2, 3), ("--assume", "rack", "--assume", "blue")),
    ):
        suite.passes(f"negative-name-{name}", why, text, counting(cnf), *flags)
    why, weighted = "Variable 1 gets the rest.", graph_for(CHOICE, given("1:1/4 -1:3/4"))
    suite.passes("negative-name-weight", why, text, weighted, "--weight", "on foot=3/4", "--weight", "1=1/4")
    for name, rule, why in ("twice", "name", "It is on -2 and -3."), ("gone", "variable", "V is 3."):
        document = counting(edited(-2))
        suite.fails(
            f"negative-name-{name}", f"question-{rule}", "usage", why, text, document, "--assume", name
        )


def add_what_if(suite: Suite) -> None:
    def weighs(name: str, why: str, text: bytes, pairs: str, *flags: str) -> None:
        suite.passes(f"what-if-{name}", why, text, graph_for(CHOICE, given(pairs)), *flags, type="wmc")

    quarter, own = "1:1/4 -1:3/4", NAMED + lines(given("1:2 -1:3 2:5 -2:7"))
    weighs("plain", "The file has no weights.", NAMED, quarter, "--weight", "motor=2^-2")
    weighs("replaces", "Variable 2 keeps its own.", own, "1:0 -1:1 2:5 -2:7", "--weight", "1=0")
    weighs("ignored", "Only the file's are ignored.", own, quarter, "--weight", "1=.25", "--ignore-weights")
    weighs("lone", "The lone weight is gone.", NAMED + b"c p weight 1 2", quarter, "--weight", "1=1/4")
    flags = "--weight", "a=b=1/4", "--weight", "1=0.25"
    weighs("equals", "The name has a =.", NAMED + b"c 1 a=b", quarter, *flags)
    for name, why, pairs, flags_given in (
        ("above-one", "The complement would be negative.", "1:2 -1:-1", ("--weight", "1=2")),
        ("twice", "The two differ.", quarter, ("--weight", "1-2=1/2", "--weight", "1=1/4")),
        ("hidden", "Variable 1 is not counted.", quarter, ("--weight", "1=1/4", "--show", "2-3")),
    ):
        document = graph_for(CHOICE, given(pairs))
        suite.fails(f"what-if-{name}", "question-weight", "usage", why, NAMED, document, *flags_given)


TWIN_NAMES = b"c 1 twin\nc 2 twin\n" + EITHER.canonical
_, EXACT = graph(EITHER, WHOLE, 3)
FLAGS = {"assume": "15", "assume-not": "15", "show": "15", "weight": "15.1", "each": "19", "fixed": "20"}


def add_variants(suite: Suite) -> None:
    """Add the faults of an item, for each flag that takes items."""
    for flag, section in FLAGS.items():
        suite.version = 2 if section == "15" else 3
        suite.begin(section)
        for name, rule, why, item in (
            ("unknown", "question-name", "No variable has that name.", "triplet"),
            ("ambiguous", "question-name", "Two variables have that name.", "twin"),
            ("zero", "question-variable", "0 is no variable.", "0"),
            ("empty", "question-variable", "The range is empty.", "2-1"),
            ("undeclared", "question-variable", "3 is not declared.", "1-3"),
        ):
            value = f"{item}=0.5" if flag == "weight" else item
            suite.fails(f"{flag}-item-{name}", rule, "usage", why, TWIN_NAMES, EXACT, f"--{flag}", value)


def add_weight_variant(suite: Suite) -> None:
    """Add a probability below 0."""
    suite.begin("15.1")
    text, negative = EITHER.canonical, graph_for(EITHER, given("1:-1 -1:2"))
    suite.fails(
        "what-if-below-0", "question-weight", "usage", "P is below 0.", text, negative, "--weight", "1=-1"
    )
