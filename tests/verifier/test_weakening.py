"""The vectors notice a verifier that leaves out a clause of a check, and the tool can tell."""

import ast
import re

import pytest
from support import ROOT, VECTORS

from tools.weakening import by_coq
from tools.weakening.by_vectors import Outcome, failing_vectors, is_limit, judging, tally
from tools.weakening.copies import imported_copy
from tools.weakening.model import Weakening
from tools.weakening.omissions import OMISSIONS
from tools.weakening.omissions.places import ABOVE, BELOW
from tools.weakening.tags import function_for, tags_and_checks, whole_checks


def test_each_must_is_left_out_somewhere():
    tags = set(re.findall(r"\*\*\[([a-z-]+)\]\*\*", (ROOT / "spec" / "format.md").read_text()))
    unmeasured = {tag for tag in tags - {omission.tag for omission in OMISSIONS} if not is_limit(tag)}
    # The first two are other tags' checks, in a place that has a name. The third forbids doing more.
    assert unmeasured == {"count-support", "points-claim", "question-note"}


def test_each_weakening_fits_one_function_and_the_manual_has_their_numbers():
    removed = by_coq.removed_checks()
    assert all(function_for(weakening) for weakening in OMISSIONS + removed)
    assert all(whole_checks([tag]) for tag in by_coq.PROVED_TAGS)
    text = (ROOT / "docs" / "testing.md").read_text()
    assert f"Omissions, of {sum(len(omission.places) for omission in OMISSIONS)} |" in text
    assert f"removes {len(removed)} checks" in text


@pytest.mark.parametrize(
    ("weakening", "found"),
    [
        (Weakening("no-such-tag", "anything"), "none"),
        (Weakening("bounds-below", "anything", "is_gone"), "none"),
        (Weakening("literal-format", "anything"), "Problem.require_match, FileWeights.require_format"),
    ],
)
def test_a_weakening_that_does_not_fit_one_function_is_an_error(weakening, found):
    with pytest.raises(LookupError, match=f"found {found}$"):
        function_for(weakening)


def test_a_comments_tag_belongs_to_the_next_check_and_a_docstrings_to_the_others():
    text = 'def f():\n "[whole]"\n require(1)\n x = 2\n print(x)\n raise Error\n expect(3)\n'
    tags, checks = tags_and_checks(ast.parse(text).body[0], {4: "# [part]"})
    assert tags == {"whole", "part"}
    assert [(check.lines.start, *check.tags) for check in checks] == [(3, "whole"), (6, "part"), (7, "whole")]


def test_a_copy_lacks_a_check_only_while_the_weakening_is_on():
    files = VECTORS / "claim-weaker.cnf", VECTORS / "factor-upper.cert.json"
    with imported_copy(whole_checks(["factor"])) as verifier:
        assert verifier.verify(*files).deterministic
        verifier.switch.is_on = lambda _: False
        with pytest.raises(verifier.NotVerified, match="factor"):
            verifier.verify(*files)


@pytest.mark.slow
def test_a_vector_notices_only_its_own_clause_and_place():
    vectors = [vector for vector in failing_vectors(VECTORS) if vector.entry["name"] == "above-chosen-second"]
    first, second = (
        next(o for o in OMISSIONS if o.what == f"a literal in the {n} branch") for n in ("first", "second")
    )
    with judging([first, second], vectors) as judge:
        assert judge.outcome(1, ABOVE) is Outcome.ACCEPTS
        assert judge.outcome(1, BELOW) is Outcome.UNNOTICED
        assert judge.outcome(0, ABOVE) is Outcome.UNNOTICED


@pytest.mark.slow
def test_no_omission_goes_unnoticed():
    outcomes = tally(OMISSIONS)
    assert outcomes[Outcome.UNNOTICED] == 0
    shown = re.findall(r"(\d+) \|$", (ROOT / "docs" / "testing.md").read_text(), re.MULTILINE)
    assert list(map(int, shown)) == [outcomes.total(), *(outcomes[outcome] for outcome in Outcome)]
