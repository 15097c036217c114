"""Names that stay text."""

import pytest

from countcert.reporting.text import as_cell, cut_at_flags, in_a_row, visible


@pytest.mark.parametrize(
    "name", ["=1+1", "+A1", "-2", "@SUM(A1)", " =1", "007", "1e5", "1-2", "TRUE", "SEPT2", "March 1", "'a"]
)
def test_what_a_spreadsheet_would_misread_gets_an_apostrophe(name):
    assert as_cell(name) == "'" + name


@pytest.mark.parametrize("name", ["pump-a", "_x", "Größe", "a=b", "market", "decoder_2", ""])
def test_other_names_are_left_alone(name):
    assert as_cell(name) == name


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


def test_a_flag_keeps_its_value_and_loses_the_full_stop():
    pieces = ["Use ", "--factor 1", " and ", "--assume-not", " or ", "--top GATE", "."]
    assert cut_at_flags("".join(pieces)) == pieces
