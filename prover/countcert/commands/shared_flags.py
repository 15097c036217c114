"""What the flags that several subcommands share mean to the layers below."""

import re
from types import SimpleNamespace

from ..errors import InputError
from ..formula.question import Question, QuestionKeywords, make_question
from ..portfolio.options import Options, make_options


def keywords_of(given: SimpleNamespace) -> QuestionKeywords:
    return QuestionKeywords(
        assume=given.assume,
        assume_not=given.assume_not,
        show=",".join(given.show) if given.show else None,
        weight=given.weight,
        ignore_weights=given.ignore_weights,
        default_weight=given.default_weight,
    )


def question_of(given: SimpleNamespace) -> Question:
    return make_question(**keywords_of(given))


def options_of(given: SimpleNamespace, jobs: int = 1) -> Options:
    return make_options(
        algorithm=given.algorithm,
        factor=given.factor,
        paper=given.paper,
        deterministic=given.deterministic,
        timeout=given.timeout,
        jobs=jobs,
        format_version=given.format_version,
        at_least=given.at_least,
        at_most=given.at_most,
        each=",".join(given.each) if given.each else None,
        **keywords_of(given),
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
