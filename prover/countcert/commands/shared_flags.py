"""What the flags that several subcommands share mean to the layers below."""

import re
from types import SimpleNamespace

from ..algorithms.options import Options, make_options
from ..errors import InputError
from ..formula.question import Question, make_question


def question_of(given: SimpleNamespace) -> Question:
    """From the flags of `subcommands.QUESTION`, and from `--each` where the subcommand has it."""
    show, each = (",".join(lists) if lists else None for lists in (given.show, vars(given).get("each")))
    return make_question(
        given.ignore_weights, given.default_weight, given.assume, given.assume_not, show, given.weight, each
    )


def options_of(given: SimpleNamespace, jobs: int = 1) -> Options:
    """From the flags of `SEARCH`, `GOAL` and `QUESTION` in `subcommands`."""
    return make_options(
        given.algorithm,
        given.factor,
        given.paper,
        given.deterministic,
        given.timeout,
        question_of(given),
        jobs,
        given.format_version,
        given.at_least,
        given.at_most,
    )


def read_size(text: str | None) -> int | None:
    """Bytes, from a size such as 500M or 4G. A bare number is in megabytes."""
    if not text:
        return None
    match = re.fullmatch(r"([0-9]{1,7}(?:\.[0-9]+)?) *(?:([MG])(?:i?B)?)?", text, re.IGNORECASE)
    megabytes = float(match[1]) * (1024 if match[2] in ("G", "g") else 1) if match else 0
    if megabytes < 64:
        raise InputError(f"the memory limit must be a size such as 500M or 4G, from 64M up, not {text!r}")
    return int(megabytes * 2**20)
