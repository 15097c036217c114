"""Write options as the flags that a user would type."""

import re
import shlex
from collections.abc import Iterable, Mapping

QUESTION = "assume", "assume_not", "show", "weight", "default_weight", "ignore_weights"


def as_typed(options: Mapping[str, object], keywords: Iterable[str]) -> str:
    """Return the options with these keywords as one line, quoted for a shell.

    Each keyword stands in backticks, for `with_flags`. Unset options are left out.
    """
    words = []
    for keyword in keywords:
        given = options.get(keyword)
        for value in given if isinstance(given, list) else [given]:
            if value is True:
                words.append(f"`{keyword}`")
            elif isinstance(value, str):
                between = "=" if value.startswith("-") else " "
                words.append(f"`{keyword}`{between}{quoted(value)}")
    return " ".join(words)


def quoted(word: str) -> str:
    """Return the word quoted for a shell, if it needs quotes.

    Double quotes are used where they are safe, since they mean the same in every shell.
    """
    return re.sub(r"^'([\w ^+*=.,\[\]-]*)'$", r'"\1"', shlex.quote(word))


def with_flags(message: str) -> str:
    """Replace each keyword in backticks, such as `at_most`, by its flag, --at-most."""
    return re.sub("`([a-z_]+)`", lambda name: "--" + name[1].replace("_", "-"), message)
