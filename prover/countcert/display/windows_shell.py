"""Write commands that mean the same in cmd.exe and in PowerShell.

The two shells agree only on double quotes. They have no common way to continue a line, and Windows
PowerShell's pipe changes the text that goes through it.
"""

import re
import struct
from collections.abc import Sequence

PLAIN = re.compile(r"[\w./\\:=+-]+")
SPECIAL = '"%$`“”„'  # One shell or the other acts on these, even between double quotes.
ESCAPE = "$([char]"


def statement(words: Sequence[str]) -> str:
    """Join a program's arguments into a command line, quoted for both cmd.exe and PowerShell."""
    return " ".join(map(quote, words))


def needs_powershell(line: str) -> bool:
    """Return whether the command line has an escaped character, which only PowerShell can read."""
    return ESCAPE in line


def quote(word: str) -> str:
    """Quote one command-line argument for both cmd.exe and PowerShell.

    A special or invisible character is written by its character code. Only PowerShell reads that, and in
    cmd.exe it is harmless text.
    """
    if PLAIN.fullmatch(word):
        return word
    text = "".join(c if c.isprintable() and c not in SPECIAL else by_number(c) for c in word)
    backslashes = len(text) - len(text.rstrip("\\"))  # These would escape the closing quote.
    return '"' + text + "\\" * backslashes + '"'


def by_number(character: str) -> str:
    """Return PowerShell's expression for a character, which has a part for each unit of UTF-16."""
    units = struct.iter_unpack("<H", character.encode("utf-16-le", "surrogatepass"))
    return "".join(f"{ESCAPE}{unit})" for (unit,) in units)
