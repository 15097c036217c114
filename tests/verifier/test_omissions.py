"""The vectors notice a verifier that leaves out a clause of a check, and the measurement can tell."""

import re
from collections import Counter

import pytest
from support import ROOT, VECTORS

from tools.omissions.__main__ import TABLE, Measurement, Outcome, failing_vectors, is_limit
from tools.omissions.model import ABOVE, BELOW, Omission
from tools.omissions.weakening import weakened_tree

OMISSIONS = [omission for listed in TABLE.values() for omission in listed]


def test_each_must_is_left_out_somewhere():
    tags = set(re.findall(r"\*\*\[([a-z-]+)\]\*\*", (ROOT / "spec" / "format.md").read_text()))
    unmeasured = {tag for tag in tags - {omission.tag for omission in OMISSIONS} if not is_limit(tag)}
    # The first two are other tags' checks, in a place that has a name. The third forbids doing more.
    assert unmeasured == {"count-support", "points-claim", "question-note"}


def test_a_check_that_the_verifier_no_longer_has_is_an_error():
    with pytest.raises(LookupError, match="is_gone"):
        weakened_tree("rules/bounds.py", [Omission("bounds-below", "anything", "is_gone")])


@pytest.fixture(scope="module")
def vectors():
    return failing_vectors(VECTORS)


@pytest.mark.slow
def test_a_vector_notices_only_its_own_clause_and_place(vectors):
    measurement = Measurement([v for v in vectors if v.entry["name"] == "above-chosen-second"])
    first, second = (
        next(o for o in OMISSIONS if o.what == f"a literal in the {n} branch") for n in ("first", "second")
    )
    assert measurement.outcome(second, ABOVE) is Outcome.ACCEPTS
    assert measurement.outcome(second, BELOW) is Outcome.UNNOTICED
    assert measurement.outcome(first, ABOVE) is Outcome.UNNOTICED


@pytest.mark.slow
def test_no_omission_goes_unnoticed(vectors):
    measurement = Measurement(vectors)
    outcomes = [
        (measurement.outcome(omission, place), omission.tag, omission.what, place.name)
        for omission in OMISSIONS
        for place in omission.places
    ]
    assert [found for found in outcomes if found[0] is Outcome.UNNOTICED] == []
    tally = Counter(found[0] for found in outcomes)
    shown = re.findall(r"(\d+) \|$", (ROOT / "docs" / "testing.md").read_text(), re.MULTILINE)
    assert list(map(int, shown)) == [tally.total(), *(tally[outcome] for outcome in Outcome)]
