"""`--each`, in both programs, against brute force."""

import json
import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, Cnf, failure, offers, random_cnf, random_weights, run

from countcert import InputError, prove
from countcert.algorithms import exact
from countcert.certificate.model import Certificate
from countcert.engines.answers.compiled import Compiled
from countcert.engines.answers.each import each_rows
from countcert.formula.dimacs import parse
from countcert.formula.question import make_question
from countcert.portfolio.forms import Forms
from countcert_verifier import NotVerified, verify

SEARCHES = [
    (exact.by_tree, Forms.first),
    (exact.by_tree, Forms.wide),
    (exact.by_tree, Forms.flat),
    (exact.with_idle_gates, Forms.first),
]


def case(seed):
    """A formula with no negative weight, and some of its counted variables."""
    rng = random.Random(seed)
    cnf = random_cnf(rng, rng.randint(3, 8))
    if rng.random() < 0.5:
        cnf.weights = {x: abs(weight) for x, weight in random_weights(rng, cnf.n).items()}
    counted = range(1, cnf.n + 1) if cnf.shown is None else cnf.shown
    return cnf, sorted(rng.sample(counted, rng.randint(0, len(counted))))


def table(cnf, asked):
    counts = [Cnf(cnf.n, [*cnf.clauses, [v]], cnf.shown, weights=cnf.weights).count for v in asked]
    whole = Fraction(cnf.count)
    return [
        {"variable": v, "name": None, "count": str(count), "share": str(count / whole) if whole else None}
        for v, count in zip(asked, counts, strict=True)
    ]


@pytest.mark.filterwarnings("ignore")
@settings(max_examples=80)
@given(st.integers(0, 2**32))
def test_the_table_is_right(seed):
    cnf, asked = case(seed)
    assert verify(cnf.dimacs, prove(cnf.dimacs, each=asked), each=asked).each == table(cnf, asked)


def test_a_node_that_weighs_nothing_adds_nothing_to_the_table():
    cnf = Cnf(3, [[-1, 2], [-1, 3], [1, -2, -3]], weights={2: Fraction(0), -2: Fraction(1)})
    document = json.loads(bytes(prove(cnf.dimacs, each="all")))
    document["reduction"] = []
    document["witness"] = {"nodes": "/2 3//;2/-3//|-2///;1///0|-1///1;"}  # 2 holds in node 0
    assert verify(cnf.dimacs, json.dumps(document).encode(), each="all").each == table(cnf, [1, 2, 3])


@pytest.mark.slow
def test_every_search_keeps_what_is_asked_and_any_other_graph_answers_right_or_not_at_all():
    seen = set()
    for cnf, asked in map(case, range(120)):
        question, wanted = make_question(each=asked), table(cnf, asked)
        for search in SEARCHES if cnf.models else ():
            for document in offers(cnf.dimacs, *search, question=question):
                assert verify(cnf.dimacs, json.dumps(document).encode(), each=asked).each == wanted
                assert each_rows(Compiled(parse(cnf.dimacs, question), Certificate(**document))) == wanted
                seen |= {*document["witness"], *(step["step"] for step in document.get("reduction", []))}
            for document in offers(cnf.dimacs, *search):
                try:
                    assert verify(cnf.dimacs, json.dumps(document).encode(), each=asked).each == wanted
                except NotVerified as error:
                    seen.add(error.code)
    assert seen == {"nodes", "definitions", "units", "count", "eliminate", "each"} | (seen & {"drop"})


@pytest.mark.slow
def test_both_commands_print_the_table(tmp_path):
    (tmp_path / "f.cnf").write_text("c 1 on\nc 2 OFF bool\nc 3 \x1b\np cnf 4 3\n1 0\n-2 0\n3 4 0\n")
    proved = run("countcert", "prove", "f.cnf", "--each", "all", cwd=tmp_path).stdout.splitlines()
    checked = run(*proved[-1].removeprefix("c o verify with: ").split(), cwd=tmp_path).stdout.splitlines()
    wanted = [
        "variable count share name",
        "1 3 1 core on",
        "2 0 0 dead OFF",
        r"3 2 0.666667 \x1b",
        "4 2 0.666667",
    ]
    assert [" ".join(line.split()[2:]) for line in proved[-6:-1]] == wanted
    assert [" ".join(line.split()[1:]) for line in checked[-5:]] == wanted
    for command in ("countcert", "prove", "f.cnf"), ("countcert-verify", "f.cnf", "f.cert.json"):
        assert "each" not in json.loads(run(*command, "--json", cwd=tmp_path).stdout)
        rows = json.loads(run(*command, "--json", "--each", "OFF", "--each", "4", cwd=tmp_path).stdout)[
            "each"
        ]
        assert [list(row.values()) for row in rows] == [[2, "OFF", "0", "0"], [4, None, "2", "2/3"]]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (b"c ind 1 0", "variable 2 is not counted"),
        (b"c p weight 1 -1\nc p weight -1 2", "negative weight"),
        (b"c MUST MULTIPLY BY -1", "negative weight"),
    ],
)
def test_what_has_no_share_is_refused(lines, words):
    text = b"p cnf 2 1\n1 2 0\n" + lines
    with pytest.raises(InputError, match=words):
        prove(text, each=2)
    assert failure(text, b"", each=2) == "usage"


def test_another_kind_is_refused_with_the_way_out():
    bicycle = ROOT / "examples" / "bicycle.cnf"
    with pytest.raises(InputError, match="`each` needs an exact graph"):
        prove(bicycle, each="all", algorithm="af")
    with pytest.raises(NotVerified, match="prove again, with `each`"):
        verify(bicycle, prove(bicycle, algorithm="af"), each="all")


def test_all_may_be_repeated_and_is_then_no_name_either():
    text = b"c 1 all\np cnf 3 2\n1 2 0\n-1 3 0\n"
    assert list(parse(text, make_question(each="all,all")).source.asked) == [1, 2, 3]
    assert [row["variable"] for row in verify(text, prove(text, each="all,all"), each="all,all").each] == [
        1,
        2,
        3,
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "marks"),
    [
        ("p cnf 2 2\n1 0\n-2 0\n", ["core", "dead"]),
        ("p cnf 2 2\n1 0\n-1 0\n", ["dead", "dead"]),
        ("p cnf 2 2\n1 0\n-2 0\nc weights 0.5 0.5 0.5 0.5\n", []),
    ],
)
def test_the_provers_table_marks_rows_only_without_weights(text, marks, tmp_path):
    words = run("countcert", "prove", "-", "--each", "all", input=text, cwd=tmp_path).stdout.split()
    assert [word for word in words if word in ("dead", "core")] == marks
