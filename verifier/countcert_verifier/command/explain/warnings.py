"""Warn where the count may not be the one that the user meant."""

import logging
import re
from collections.abc import Iterator

from ...kernel.problem import Summary
from ...verdict import Verdict

DIRECTIVE = re.compile(
    r"c (p (?!optshow|cnf)|t (?!p?mc )|(?i:must mul))|cp |c ?[a-z]+ [-0-9./ ]+ 0 $"
    r"|(?i:c ?(p ?)?w(t|[ei]{2}[a-z]*|[ei]?g[a-z]*)? -?[0-9]+ [-+./0-9e]+ $)"
)
MAX_DIRECTIVE_WARNINGS = 10


def warn(verdict: Verdict, *others: str) -> list[str]:
    """Log the warnings about a verdict, followed by `others`, and return them all."""
    warnings: list[str] = []
    if verdict.summary:
        warnings += about_file(verdict.summary)
        if "weights" in verdict.rules:
            from .weight_warnings import about_weights

            warnings += about_weights(verdict.summary.weights, verdict.proved)
    warnings += others
    for warning in warnings:
        logging.getLogger(__name__).warning("c warning: %s", warning)
    return warnings


def about_file(file: Summary) -> Iterator[str]:
    """Yield a warning for each comment or header that may not say what was meant."""
    suspects = [line for line, text in file.comments if DIRECTIVE.match(text + " ")]
    for line in suspects[:MAX_DIRECTIVE_WARNINGS]:
        yield f"line {line}: this comment looks like a directive, but is ignored"
    if file.declared_clauses != file.constraints:
        said = f"the header says {file.declared_clauses} clauses"
        yield f"{said}, the file has {file.constraints}"
    is_plain = any(re.match("c t mc( |$)", text) for _, text in file.comments)
    if is_plain and file.has_directives:
        yield "'c t mc' announces a plain count, but the weights or projection apply"
