"""Names that stay text."""

import pytest

from countcert.display.words import as_cell, in_a_row, visible


@pytest.mark.parametrize(
    "name", ["=1+1", "+A1", "-2", "@SUM(A1)", " =1", "007", "1e5", "1-2", "TRUE", "SEPT2", "March 1", "'a"]
)
def test_what_a_spreadsheet_would_misread_gets_an_apostrophe(name):
    assert as_cell(name) == "'" + name


@pytest.mark.parametrize("name", ["pump-a", "_x", "Größe", "a=b", "market", "decoder_2", ""])
def test_other_names_are_left_alone(name):
    assert as_cell(name) == name


def test_a_path_is_left_alone_unless_it_starts_like_a_formula():
    paths = ["/data/a", "../a", "50-10-1-q.cnf.xz", "(old).cert.json"]
    assert list(map(as_cell, paths)) == paths
    assert [as_cell(f"{sign}1.cnf")[0] for sign in "=+-@ '"] == ["'"] * 6


def test_what_cannot_be_seen_is_spelled_out():
    assert visible("a\u202eb\x1b[2J\n é VERIFIED") == r"a\u202eb\x1b[2J\n é VERIFIED"
    assert as_cell("\t=1") == r"'\t=1"


def test_a_long_list_is_cut_and_counted():
    assert [in_a_row("abcd"[:size], most=3) for size in range(5)] == [
        "",
        "a",
        "a and b",
        "a, b and c",
        "a, b, c and 1 more",
    ]


@pytest.mark.parametrize("name", ["Option\xa0A", "a\u3000b", "a\u200cb", "a\u202fb"])
def test_unusual_spaces_and_joiners_stay_as_they_are(name):
    assert visible(name) == as_cell(name) == name
