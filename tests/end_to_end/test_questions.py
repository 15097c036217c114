"""Thresholds, assumptions, names and projections, put to both sides."""

import json
import random
import re
import shlex
import shutil
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, Cnf, failure, formulas, random_cnf, run

from countcert import FactorNotReached, GateViolated, InputError, prove
from countcert.display.shell import quote
from countcert_verifier import NotVerified, verify
from examples.generate import bicycle, leak

BICYCLE, LEAK = bicycle().encode(), leak(16).encode()  # 1,620 and 196,605 models


@given(formulas(), st.data())
def test_a_question_is_the_edited_file(cnf, data):
    true, false, shown = (data.draw(st.lists(st.integers(1, cnf.n), max_size=3)) for _ in range(3))
    text = cnf.dimacs + "".join(f"c {v} part  {v}\n" for v in range(1, cnf.n + 1)).encode()
    asked = {"assume": [f"part {v}" for v in true], "assume_not": false, "show": shown or None}
    units = sorted({*true, *(-v for v in false)}, key=lambda x: (abs(x), -x))
    edited = Cnf(cnf.n, cnf.clauses + [[x] for x in units], shown or cnf.shown)
    certificate = prove(text, **asked)
    assert (
        verify(text, certificate, **asked).lower == verify(edited.dimacs, certificate).upper == edited.count
    )


@pytest.mark.parametrize(
    ("asked", "provers", "verifiers"),
    [
        ({"assume": "motr"}, "did you mean 'motor'", "no variable is 'motr'"),
        ({"assume": "motor,3"}, "name each by itself", "no variable is 'motor,3'"),
        ({"assume": -14}, "give 14 to assume_not", "no variable is '-14'"),
        ({"assume_not": "twin"}, "on variables 1 and 2", "'twin' is ambiguous"),
        ({"show": "1-8,20"}, "'20' is not a variable", "no variable is '20'"),
    ],
)
def test_a_wrong_name_is_refused(asked, provers, verifiers):
    text = BICYCLE + b"c 1 twin\nc 2 twin\n"
    with pytest.raises(InputError, match=provers):
        prove(text, **asked)
    with pytest.raises(NotVerified, match=verifiers):
        verify(text, prove(text), **asked)


@pytest.mark.parametrize("algorithm", ["auto", "exact", "af", "equal-cells", "sampled"])
@settings(max_examples=20)
@given(seed=st.integers(0, 2**32))
def test_a_threshold_is_settled_the_right_way(algorithm, seed):
    rng = random.Random(seed)
    cnf, side = random_cnf(rng, 7), rng.choice(["at_least", "at_most"])
    steps = (
        [Fraction(1, 20), 20]
        if algorithm in ("af", "sampled")
        else [Fraction(99, 100), 1, Fraction(101, 100)]
    )
    gate = {side: cnf.count * rng.choice(steps)}
    if gate.get("at_least", 0) <= cnf.count <= gate.get("at_most", cnf.count):
        assert verify(cnf.dimacs, prove(cnf.dimacs, algorithm=algorithm, **gate), max_factor="any", **gate)
        return
    with pytest.raises(GateViolated) as proved:
        prove(cnf.dimacs, algorithm=algorithm, **gate)
    with pytest.raises(NotVerified, match="violated") as checked:
        verify(cnf.dimacs, proved.value.certificate, max_factor="any", **gate)
    assert checked.value.report["gate"] == "violated"


def test_a_threshold_takes_one_side_and_prefers_certainty():
    certificate = prove(LEAK, at_most="2^18")
    assert (certificate.deterministic, certificate.upper, certificate.lower) == (True, 2**18, 1)
    assert prove(LEAK, at_most="2^18", factor=2).lower == 2**16


def test_wide_bounds_come_without_an_estimate(tmp_path):
    certificate = prove(LEAK, at_most="2^18")
    certificate.save(tmp_path / "c")
    told = run("countcert-verify", "-", tmp_path / "c", "--max-factor", "any", input=LEAK.decode()).stdout
    assert told.startswith("s VERIFIED BOUNDS 1 <= count <= 262144\nc af: certain\nc rules: hashing\n")
    with pytest.raises(NotVerified, match=r"1 <= count <= 262144 is proved, but wider .*'any'"):
        verify(LEAK, certificate, at_least="2^20")


@pytest.mark.slow
def test_an_unsettled_threshold_is_told_from_a_violated_one():
    with pytest.raises(FactorNotReached) as raised:
        prove(LEAK, at_most=196_604, algorithm="sampled", timeout=3)
    with pytest.raises(NotVerified, match=r"unsettled: \d+ <= count <= \d+"):
        verify(LEAK, raised.value.best, at_most=196_604, max_factor=None)


@pytest.mark.slow
@pytest.mark.parametrize(("gate", "status", "words"), [("2^30", 0, "holds"), ("1e3", 1, "is violated")])
def test_the_printed_command_verifies_the_threshold(gate, status, words, tmp_path):
    (tmp_path / "my leak.cnf").write_bytes(LEAK)
    done = run("countcert", "prove", "my leak.cnf", "--at-most", gate, "--assume-not", "1", cwd=tmp_path)
    *_, verdict, advice = done.stdout.splitlines()
    assert (done.returncode, verdict) == (status, f"c o the threshold {words}")
    checked = run(*shlex.split(advice.removeprefix("c o verify with: ")), cwd=tmp_path)
    assert (checked.returncode, "violated" in checked.stdout) == (status, bool(status))


@pytest.mark.slow
def test_each_question_has_a_file_of_its_own(tmp_path):
    shutil.copy(ROOT / "examples" / "bicycle.cnf", tmp_path)
    questions = ["", "--assume motor", "--assume-not motor", "--show 1-3", "--show 1 --show 3"]
    prover = "countcert", "prove", "bicycle.cnf", "--json", "--check"
    reports = [json.loads(run(*prover, *flags.split(), cwd=tmp_path).stdout) for flags in questions]
    assert len({report["certificate"] for report in reports}) == len(list(tmp_path.glob("*.json"))) == 5
    assert all(report["checked"] for report in reports)
    whole, with_motor, without, *_ = (int(report["upper"]) for report in reports)
    assert whole == with_motor + without == 1620
    assert reports[-1]["verify_command"].endswith("--show 1,3")


def test_verify_takes_the_commands_spellings_and_names_a_wrong_argument():
    certificate = prove(BICYCLE)
    assert verify(BICYCLE, certificate, at_least="1.62e3", at_most="2^20", max_factor="any").lower == 1620
    assert failure(BICYCLE, bytes(certificate), at_most="2^10") == "at-most"
    for name, value in ("at_most", "lots"), ("at_least", [1]), ("max_factor", 0.5), ("default_weight", "x"):
        with pytest.raises(NotVerified, match=f"usage: {name}: "):
            verify(BICYCLE, certificate, **{name: value})
    with pytest.raises(NotVerified, match="usage: certificate: expected a path or bytes"):
        verify(BICYCLE, certificate.model_dump())


def test_a_float_that_is_a_whole_number_is_that_number():
    text = f"p cnf 0 0\nc MUST MULTIPLY BY {2**60 + 1}\n".encode()
    with pytest.raises(GateViolated) as raised:
        prove(text, at_most=2.0**60)
    certificate = bytes(raised.value.certificate)
    assert failure(text, certificate, at_most=2.0**60) == "at-most"
    assert failure(text, certificate, at_least=2.0**60, at_most=float("inf")) is None


def test_a_flag_may_be_a_power_below_one():
    text = b"p cnf 1 1\n1 0\nc p weight 1 1/1024 0\n"
    certificate = prove(text, at_least="2^-10", at_most="2^-10")
    assert verify(text, certificate, at_least="2^-10", at_most="2^-10").lower == Fraction(1, 1024)
    assert failure(text, bytes(certificate), at_most="2^-11") == "at-most"
    for wrong in "2^-", "2^--1", "2^-1.5":
        assert failure(text, bytes(certificate), at_most=wrong) == "usage"
        with pytest.raises(InputError, match="a power is"):
            prove(text, at_most=wrong)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (b"", {"at_least": "x"}, "^at_least: expected a number"),
        (b"", {"at_least": 2, "at_most": 1}, "^at_least is above at_most"),
        (b"", {"default_weight": "x"}, "^default_weight: expected a number"),
        (b"", {"algorithm": "bounds", "format_version": 2}, "leave out format_version$"),
        (b"w 1 0.5\n", {}, "give default_weight=1 or default_weight=0.5$"),
        (b"c p weight 1 0.5\n", {"algorithm": "af"}, "or ignore_weights$"),
        (b"", {"assume": "cc --at-most 2"}, "no variable is named 'cc --at-most 2'"),
    ],
)
def test_an_error_of_prove_names_the_keyword(text, options, words):
    with pytest.raises(InputError, match=words):
        prove(b"p cnf 2 0\n" + text, **options)


def test_an_error_of_verify_names_the_keyword_and_the_commands_the_flag(tmp_path):
    text = b"p cnf 2 0\nw 1 0.5\n"
    with pytest.raises(NotVerified, match=r"see `default_weight`$"):
        verify(text, b"")
    (tmp_path / "f.cnf").write_bytes(text)
    for form in [], ["--json"]:
        assert "see --default-weight" in run("countcert-verify", "f.cnf", "f.cnf", *form, cwd=tmp_path).stdout


def test_text_in_place_of_a_path_is_named():
    certificate = prove(BICYCLE)
    for text in certificate.to_json(), certificate.model_dump_json():
        with pytest.raises(NotVerified, match="usage: certificate: this is a file's text, not its path"):
            verify(BICYCLE, text)
    with pytest.raises(NotVerified, match="usage: formula: this is a file's text, not its path"):
        verify(BICYCLE.decode(), certificate)
    with pytest.raises(InputError, match="formula: this is a file's text, not its path"):
        prove(BICYCLE.decode())


@pytest.mark.parametrize(
    ("lines", "typed"),
    [
        ("c 2 edge(x,y)", "edge(x,y)"),
        ("c 2 f(g[1, 3],1,{a})", "f(g[1, 3],1,{a})"),
        ("c 2 HAS_RADIO bool", "HAS_RADIO"),
        ("c 2 HAS_RADIO bool", "HAS_RADIO bool"),
        ('c 2 SIZE nonbool "4 kB"', "SIZE"),
        ("c varname 2 x_{1,3}", "x_{1,3}"),
        ("c 1 RADIO tristate\nc varname 3 RADIO\nc 2 RADIO", "RADIO"),
        ("c 2 frown :(\nc 1 frown :(,3", "frown :("),
    ],
)
def test_names_as_tools_write_them(lines, typed):
    text = f"{lines}\np cnf 3 2\n1 2 0\n-2 3 0\n".encode()
    for asked, edited in (
        ({"assume": typed}, Cnf(3, [[1, 2], [-2, 3], [2]])),
        ({"show": f"{typed},3"}, Cnf(3, [[1, 2], [-2, 3]], [2, 3])),
    ):
        certificate = prove(text, **asked)
        assert verify(text, certificate, **asked).lower == verify(edited.dimacs, certificate).lower


def test_a_bracket_that_stays_open_is_refused():
    with pytest.raises(InputError, match=r"no variable is named 'f\(1,2'"):
        prove(BICYCLE, show="3,f(1,2")
    assert failure(BICYCLE, bytes(prove(BICYCLE)), show="3,f(1,2") == "usage"


def test_a_verdict_repeats_its_question_and_threshold(tmp_path):
    question = "--assume", "child seat", "--assume-not", "3", "--show", "1-6", "--show", "belt"
    (formula := tmp_path / "f.cnf").write_bytes(BICYCLE + b"c 2 child seat\n")
    run("countcert", "prove", formula, "-o", tmp_path / "c", *question)
    for gate, status in ("2^-200", 0), ("1e9", 1):
        done = run(
            "countcert-verify",
            formula,
            tmp_path / "c",
            *question,
            "--at-least",
            gate,
        )
        asked, gated = done.stdout.splitlines()[-2:]
        assert asked == 'c question: --assume "child seat" --assume-not 3 --show 1-6,belt'
        assert (done.returncode, gated) == (status, f"c threshold: --at-least {quote(gate)}")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
def test_a_forgotten_question_is_named_so_that_it_can_be_pasted(tmp_path):
    (tmp_path / "f.cnf").write_bytes(BICYCLE + b"c 2 -it's $(odd)\n")
    asked = {"assume": "-it's $(odd)", "show": "1-6", "weight": {1: 0.5}, "ignore_weights": True}
    prove(tmp_path / "f.cnf", **asked).save(tmp_path / "c")
    outputs = (
        run("countcert-verify", "f.cnf", "c", cwd=tmp_path).stdout,
        run("countcert", "export", "f.cnf", "c", cwd=tmp_path).stderr,
        run("countcert", "explain", "c", cwd=tmp_path).stdout,
    )
    for output in outputs:
        flags = re.search(r"the question:? ('?--.*)", output)[1]
        assert run("sh", "-c", f"countcert-verify f.cnf c {flags}", cwd=tmp_path).returncode == 0
    with pytest.raises(NotVerified, match="`show` 1-6 `weight` 1=1/2 `ignore_weights`"):
        verify(tmp_path / "f.cnf", tmp_path / "c")


@pytest.mark.posix
def test_a_strangers_note_cannot_forge_a_line(tmp_path):
    note = {"assume": ["\x1b[2J\ns VERIFIED BOUNDS 1\r\u2028"]}
    (tmp_path / "c").write_text(json.dumps(prove(BICYCLE, assume=1).model_dump() | {"question": note}))
    bicycle = ROOT / "examples" / "bicycle.cnf"
    for command in ("countcert-verify", bicycle), ("countcert", "explain"):
        output = run(*command, tmp_path / "c").stdout
        assert r"--assume '\x1b[2J\ns verified BOUNDS 1\r\u2028'" in output


@pytest.mark.parametrize("algorithm", ["exact", "af", "equal-cells", "sampled"])
def test_the_note_needs_format_3_and_may_be_left_out(algorithm):
    for options, version in ({}, 3), ({"format_version": 1}, 1):
        certificate = prove(BICYCLE, assume="motor", algorithm=algorithm, **options)
        assert (certificate.version, certificate.question is None) == (version, version == 1)
        assert verify(BICYCLE, certificate, assume="motor").lower <= 720
    assert prove(BICYCLE, assume=[1] * 300).question is None


def test_a_long_note_is_shown_whole_or_not_at_all(tmp_path):
    note = {"assume": ["; touch x; " + "a" * 3900] * 3}
    (tmp_path / "c").write_text(json.dumps(prove(BICYCLE, assume=1).model_dump() | {"question": note}))
    for command in ("countcert-verify",), ("countcert", "export"):
        done = run(*command, ROOT / "examples" / "bicycle.cnf", tmp_path / "c")
        assert ("records a long" in done.stdout + done.stderr, "touch" in done.stdout + done.stderr) == (
            True,
            False,
        )
    shown = run("countcert", "explain", tmp_path / "c").stdout.splitlines()[1].partition(": ")[2]
    assert shlex.split(shown)[1::2] == note["assume"]


def test_a_name_that_is_no_verdict_stays_as_it_is(tmp_path):
    (tmp_path / "f.cnf").write_text("c 1 VERIFIED_BOOT\np cnf 1 0\n")
    advice = run(
        "countcert", "prove", "f.cnf", "--assume", "VERIFIED_BOOT", cwd=tmp_path
    ).stdout.splitlines()[-1]
    checked = run(*shlex.split(advice.removeprefix("c o verify with: ")), cwd=tmp_path)
    assert (checked.returncode, checked.stdout.splitlines()[-1]) == (0, "c question: --assume VERIFIED_BOOT")


@pytest.mark.parametrize(
    ("asked", "count"),
    [
        ({"assume": "works"}, 1),
        ({"assume": {"works": False}}, 4),
        ({"assume": "works", "assume_not": 1}, 1),
        ({"show": "works"}, 2),
        ({"weight": {"works": "1/4"}}, Fraction(13, 4)),
        ({"assume": "open"}, 3),
    ],
)
def test_a_name_on_a_negative_literal_stands_for_that_literal(asked, count):
    text = b"c -1 works\nc -3 open\nc 2 open\np cnf 3 2\n1 2 0\n1 3 0\n"
    assert verify(text, prove(text, **asked), **asked).lower == count
