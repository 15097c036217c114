"""A printed command gives a shell exactly the words that were meant."""

import subprocess

import pytest
from rich.cells import cell_len

from countcert.display.shell import WIDTH, on_one_line, on_short_lines

WORDS = [
    "a b",
    "it's",
    "-\xa0%s\\n",
    "x\u3000y",
    "a\nb",
    "\u202e$HOME",
    "",
    "long" * 60,
    "緑\xa0" * 40,
    "2^20",
]


@pytest.mark.posix
@pytest.mark.parametrize("write", [on_one_line, on_short_lines])
def test_each_word_arrives_as_it_is(write):
    command = write([["printf", "%s\\0", *WORDS], ["cat"]])
    assert command.replace("\n", "").isprintable()
    assert subprocess.check_output(["sh", "-c", command]).decode().split("\0")[:-1] == WORDS


def test_no_line_is_too_long_and_none_but_the_last_ends_the_command():
    *others, last = on_short_lines([["echo", *WORDS], ["cat", *WORDS]]).split("\n")
    assert all(line.endswith("\\") for line in others)
    assert max(map(cell_len, [*others, last])) <= WIDTH + len("   | \\")
