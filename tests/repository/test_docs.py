"""The README and the manual do what they say."""

import json
import math
import re
import shlex
import shutil
import sys
from fractions import Fraction

import pytest
from support import ROOT, failure, in_a_shell, run

from countcert import prove
from examples.generate import examples

PAGES = sorted([ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "spec").rglob("*.md")])
# test_install.py, test_conformance.py and test_tiny_verifier.py run these
ELSEWHERE = ("make ", "countcert conformance")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


@pytest.fixture
def clone(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples", ignore=shutil.ignore_patterns("*.json"))
    shutil.copytree(ROOT / "schemas", tmp_path / "schemas")
    return tmp_path


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[] if page == ROOT / "README.md" else pytest.mark.posix)
        for page in PAGES
        if blocks(page, "console") or blocks(page, "sh")
    ],
    ids=lambda page: page.name,
)
def test_commands_succeed_and_print_what_the_page_shows(page, clone):
    for language, block in re.findall(
        r"^```(sh|console)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE
    ):
        if language == "sh" and not block.startswith(ELSEWHERE):
            assert in_a_shell(block, cwd=clone).returncode == 0, block
        steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.MULTILINE)
        assert bool(steps) == (language == "console")
        for command, output in steps:
            done = in_a_shell(command, cwd=clone)
            fails = output.startswith("s NOT VERIFIED") or ": not met." in output
            assert (done.returncode, done.stdout) == (int(fails), output)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name
)
def test_python_snippets_print_what_their_comments_say(page, clone):
    for snippet in blocks(page, "python"):
        done = run(sys.executable, "-c", snippet, cwd=clone)
        assert done.stdout.splitlines() == re.findall(r"print\(.*  # (.*)", snippet) != []


@pytest.mark.parametrize(
    ("page", "counts"),
    [
        ("formulas.md", [4, 6, Fraction("0.004") ** 2, 2]),
        ("feature-models.md", [6]),
        ("event-trees.md", [Fraction("0.02")]),
        ("fault-trees.md", [Fraction("0.004") ** 2]),
    ],
)
def test_the_small_files_have_the_counts_that_are_meant(page, counts):
    assert [prove(text.encode()).lower for text in blocks(ROOT / "docs" / page, "text")] == counts


def test_the_table_of_joint_and_conditional_probabilities(clone):
    rows = re.findall(
        r"^\| `(--\S+ .link.*?)` \|.*\| (\S+) \|$", (ROOT / "docs" / "questions.md").read_text(), re.M
    )
    assert len(rows) == 3
    for flags, shown in rows:
        done = run("countcert", "prove", "examples/network.cnf", "--json", *shlex.split(flags), cwd=clone)
        assert float(f"{float(Fraction(json.loads(done.stdout)['lower'])):.3e}") == float(shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_links_lead_somewhere(page):
    text = re.sub(r"`[^`]*`", "", page.read_text())
    for target, _, anchor in (link.partition("#") for link in re.findall(r"\]\(([^):]+)\)", text)):
        file = page.parent / target if target else page
        assert file.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_papers_map_names_real_code_and_tests():
    text = (ROOT / "docs" / "paper.md").read_text()
    folders = ROOT, ROOT / "prover" / "countcert", ROOT / "verifier" / "countcert_verifier"
    places = re.findall(r"(?:`(\w+)` in )?`([\w/]+\.py)`", text)
    lemmas = [(test, "tests/prover/algorithms/test_lemmas.py") for test in re.findall(r"`(test_\w+)`", text)]
    assert len(places) > 20
    for function, name in places + lemmas:
        (file,) = (folder / name for folder in folders if (folder / name).exists())
        assert not function or f"def {function}(" in file.read_text()


@pytest.mark.parametrize(("page", "paper"), [("README.md", False), ("docs/paper.md", True)])
def test_the_certificate_that_is_shown_is_the_one_that_is_written(page, paper):
    written = prove(ROOT / "examples" / "majority.cnf", algorithm="AFCounter", paper=paper)
    assert [json.loads(block) for block in blocks(ROOT / page, "json")] == [json.loads(bytes(written))]


def test_the_worked_example():
    page = ROOT / "spec" / "example.md"
    formula, certificate = blocks(page, "dimacs")[0].encode(), json.loads(blocks(page, "json")[0])
    assert failure(formula, certificate, max_factor=1.5) is None
    certificate["witness"] |= {"c_low": 2, "covering": certificate["witness"]["isolating"]}
    assert failure(formula, certificate) == "not-covered"


def test_the_examples_are_what_the_generator_makes():
    assert {path.name: path.read_text() for path in (ROOT / "examples").glob("*.cnf")} == examples()


@pytest.mark.filterwarnings("ignore:the mission time", "ignore:probabilities are rounded")
def test_the_tree_with_a_common_cause_has_the_probability_that_is_stated():
    page = ROOT / "docs" / "fault-trees.md"
    (tree,) = blocks(page, "xml")
    whole = -math.expm1(-2e-6 * 8760)
    own, common = 0.9 * whole, 0.1 * whole
    expected = common + (1 - common) * (3 * own**2 - 2 * own**3)
    assert float(prove(tree.encode(), mission_time=8760).lower) == pytest.approx(expected)
    assert f"about {expected * 1000:.2f}e-3" in page.read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: f"{page.parent.name}/{page.name}")
def test_no_flag_is_taught_in_a_form_that_cmd_exe_reads_otherwise(page):
    """It removes a ^ that is not in double quotes, and takes single quotes as a part of the word."""
    assert re.findall(r"--[a-z-]+[ =](?:'|[^\s\"`]*\^)\S*", page.read_text(encoding="utf-8")) == []
