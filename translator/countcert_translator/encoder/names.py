"""Write the comments that name variables (spec section 7.2).

A name may contain any character. Its comment has to stay on one line, and it needs a
spelling that a question can use without ambiguity.
"""

import re
from collections import Counter
from collections.abc import Collection

from ..description import Note

# Control characters, unusual line ends, marks that reorder text, and byte-order marks.
UNSAFE = r"\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff"
NOT_ON_A_LINE = re.compile(rf"[{UNSAFE}]")
NOT_IN_BRACKETS = re.compile(rf"[{UNSAFE}%()\[\]{{}}]|(?<![^ ]) | $")

# A question reads these as numbers, as a list, or as every variable.
MISREAD = re.compile(r"[0-9]+(-[0-9]+)?|.*,.*|all")
# In a line `c NUMBER NAME`, the end of such a name would be taken for a type.
TYPED = re.compile(r"[^ ]+ ([a-z_]*bool( .+)?|boolean|tristate|int|integer|hex|string)")


def percent_encoded(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found.group().encode())


def on_one_line(text: str) -> str:
    """Return the text as a DIMACS reader will see it in a comment.

    Unsafe characters are percent-encoded, and there are single spaces between the words
    and none at the ends.
    """
    words = NOT_ON_A_LINE.sub(percent_encoded, text).split(" ")
    return " ".join(word for word in words if word)


def spellings_of(names: Collection[str]) -> dict[str, str]:
    """Return how to write each variable's name in an option such as `--assume`.

    A name that would be ambiguous or misread is put in square brackets.
    """
    alike = Counter(map(on_one_line, names))
    spellings = {}
    for name in names:
        shown = on_one_line(name)
        if alike[shown] == 1 and is_plain(shown):
            spellings[name] = shown
        else:
            spellings[name] = f"[{NOT_IN_BRACKETS.sub(percent_encoded, name)}]"
    return spellings


def is_plain(shown: str) -> bool:
    """Return whether a name needs no square brackets in an option like `--assume`."""
    is_taken = shown == "" or shown.startswith("[")
    return not (is_taken or MISREAD.fullmatch(shown) or TYPED.fullmatch(shown))


def name_lines(variables: dict[str, int], spellings: dict[str, str]) -> list[str]:
    """Return the DIMACS comment lines that give each variable its name.

    `spellings` has each name as an option such as `--assume` takes it, which is given
    too if it differs. The order of the lines matters, since the verifier prints the
    last name that a variable is given.
    """
    alike = Counter(map(on_one_line, variables))
    lines = []
    for name, number in variables.items():
        shown = on_one_line(name)
        spelling = spellings[name]
        if spelling == shown:
            lines.append(f"c {number} {shown}")
            continue
        # A `varname` line overrides no other line, so a question that uses a name which
        # two variables share is refused.
        both = [spelling, shown] if alike[shown] == 1 else [shown, spelling]
        lines += [f"c varname {number} {text}" for text in both if text]
    return lines


def notes_on(spellings: dict[str, str]) -> list[Note]:
    """Return a note if an option such as `--assume` would misread any of the names.

    The note advises square brackets. The list is empty if no name would be misread.
    """
    misread = [name for name in spellings if MISREAD.fullmatch(on_one_line(name))]
    if not misread:
        return []
    problem = "in a question, digits are a variable's number and a comma ends a name"
    example = spellings[misread[0]]
    return [Note(f"{problem}: put such names in square brackets, as in '{example}'")]
