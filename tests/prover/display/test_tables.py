from countcert.display.tables import table_lines


def test_columns_line_up_around_wide_characters_and_empty_cells():
    rows = [["name", "share", ""], ["数", "5", "dead"], ["[b]x", "", ""], ["", "", ""]]
    assert table_lines(rows) == ["name  share", "数        5  dead", "[b]x", ""]
