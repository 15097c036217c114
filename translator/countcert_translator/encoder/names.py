"""The comments that name variables (spec section 7.2).

A name may hold anything. It has to stay on its line, and to have a spelling that a
question can use and that means nothing else there.
"""

import re
from collections import Counter
from collections.abc import Collection

from ..description import Note

# Controls, other line ends, marks that reorder text, and the byte-order mark.
UNSAFE = r"\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff"
NOT_ON_A_LINE = re.compile(rf"[{UNSAFE}]")
NOT_IN_BRACKETS = re.compile(rf"[{UNSAFE}%()\[\]{{}}]|(?<![^ ]) | $")

# A question reads these as numbers, as a list, or as every variable.
MISREAD = re.compile(r"[0-9]+(-[0-9]+)?|.*,.*|all")
# A line `c NUMBER NAME` loses these as a type.
TYPED = re.compile(r"[^ ]+ ([a-z_]*bool( .+)?|boolean|tristate|int|integer|hex|string)")


def percent_encoded(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found.group().encode())


def on_one_line(text: str) -> str:
    """As a reader of DIMACS has it: with single spaces, and none at the ends."""
    words = NOT_ON_A_LINE.sub(percent_encoded, text).split(" ")
    return " ".join(word for word in words if word)


def spellings_of(names: Collection[str]) -> dict[str, str]:
    """For each name, what stands for it in any question: itself, or it in brackets."""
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
    is_taken = shown == "" or shown.startswith("[")
    return not (is_taken or MISREAD.fullmatch(shown) or TYPED.fullmatch(shown))


def name_lines(variables: dict[str, int], spellings: dict[str, str]) -> list[str]:
    """A table shows the last name that a variable is given."""
    alike = Counter(map(on_one_line, variables))
    lines = []
    for name, number in variables.items():
        shown = on_one_line(name)
        spelling = spellings[name]
        if spelling == shown:
            lines.append(f"c {number} {shown}")
            continue
        # Lines of this sort hide no other, so a name on two variables is refused.
        both = [spelling, shown] if alike[shown] == 1 else [shown, spelling]
        lines += [f"c varname {number} {text}" for text in both if text]
    return lines


def notes_on(spellings: dict[str, str]) -> list[Note]:
    """Return a note, if a question would take some name for something else."""
    misread = [name for name in spellings if MISREAD.fullmatch(on_one_line(name))]
    if not misread:
        return []
    problem = "in a question, digits are a variable's number and a comma ends a name"
    example = spellings[misread[0]]
    return [Note(f"{problem}: put such names in square brackets, as in '{example}'")]
