"""The arguments and flags that several commands share. A flag has the name of the parameter that takes it."""

import re
from typing import Annotated

from typer import Argument, Option

from ..errors import InputError
from ..formula.question import QuestionKeywords

# These are the headings of the groups in --help.
TREE, QUESTION, GOAL, SEARCH = "A fault tree or an event tree", "The question", "The goal", "The search"

Formula = Annotated[
    str, Argument(metavar="FORMULA", help="DIMACS, a fault tree or a feature model, or - for standard input.")
]
Cert = Annotated[str, Argument(metavar="CERT", help="A certificate, or - for standard input.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]
Jobs = Annotated[int, Option("--jobs", "-j", metavar="N", help="The number of cores to use.")]

With = Annotated[
    list[str] | None,
    Option(
        "--with", metavar="FILE", help="Another file of the same model. Repeatable.", rich_help_panel=TREE
    ),
]
Top = Annotated[
    str | None,
    Option(metavar="NAME", help="The gate or the sequence that is the top event.", rich_help_panel=TREE),
]
InitiatingEvent = Annotated[
    str | None,
    Option(
        metavar="NAME", help="The initiating event to follow, if the model has several.", rich_help_panel=TREE
    ),
]
MissionTime = Annotated[
    str | None,
    Option(metavar="HOURS", help="The time at which failure laws are evaluated.", rich_help_panel=TREE),
]
IgnoreUnits = Annotated[
    bool,
    Option(
        "--ignore-units",
        help="Use the numbers as they are written, though their units disagree.",
        rich_help_panel=TREE,
    ),
]

Assume = Annotated[
    list[str] | None,
    Option(
        metavar="X",
        help="Count only the models in which X, a number or a name, is true. Repeatable.",
        rich_help_panel=QUESTION,
    ),
]
AssumeNot = Annotated[
    list[str] | None,
    Option(
        metavar="X", help="Count only the models in which X is false. Repeatable.", rich_help_panel=QUESTION
    ),
]
Show = Annotated[
    list[str] | None,
    Option(metavar="LIST", help="Count over these variables, such as 1-8,parity.", rich_help_panel=QUESTION),
]
Weight = Annotated[
    list[str] | None,
    Option(
        metavar="X=P",
        help="Give the independent cause X the probability P, as a what-if. Repeatable.",
        rich_help_panel=QUESTION,
    ),
]
IgnoreWeights = Annotated[
    bool,
    Option(
        "--ignore-weights",
        help="Count a weighted formula as unweighted.",
        rich_help_panel=QUESTION,
    ),
]
DefaultWeight = Annotated[
    str | None,
    Option(
        metavar="W",
        help="The weight of both literals of a counted variable that has no 'w' line.",
        rich_help_panel=QUESTION,
    ),
]
Each = Annotated[
    list[str] | None,
    Option(
        metavar="LIST|all",
        help="Also give the count with each of these variables true.",
        rich_help_panel=QUESTION,
    ),
]

Factor = Annotated[
    str | None,
    Option(
        metavar="F",
        help="How far the estimate may be from either bound. 1 is exact. By default 16, or 1 with weights.",
        rich_help_panel=GOAL,
    ),
]
AtLeast = Annotated[
    str | None,
    Option(
        metavar="N",
        help="Work until it is proved whether the count is at least N.",
        rich_help_panel=GOAL,
    ),
]
AtMost = Annotated[
    str | None,
    Option(metavar="N", help="Work until it is proved whether the count is at most N.", rich_help_panel=GOAL),
]
Deterministic = Annotated[
    bool,
    Option(
        "--deterministic",
        help="Write only a certificate that is certain.",
        rich_help_panel=GOAL,
    ),
]
FormatVersion = Annotated[
    int | None,
    Option(metavar="1|2|3", help="The highest certificate format that may be written.", rich_help_panel=GOAL),
]
Check = Annotated[
    bool,
    Option("--check", help="Run countcert-verify on the certificate.", rich_help_panel=GOAL),
]

Algorithm = Annotated[
    str,
    Option(
        metavar="NAME",
        help="auto, af, equal-cells, stock, exact, sampled, bounds or points; "
        "or by the paper's name, AFCounter, EqualCellsCounter or Stock.",
        rich_help_panel=SEARCH,
    ),
]
Paper = Annotated[
    bool,
    Option(
        "--paper",
        help="Use the paper's own search and parameters. The default algorithm is then AFCounter.",
        rich_help_panel=SEARCH,
    ),
]
Timeout = Annotated[
    float | None,
    Option(
        metavar="SECONDS",
        help="The time limit for one formula. The best bounds so far are kept.",
        rich_help_panel=SEARCH,
    ),
]
Memory = Annotated[
    str | None,
    Option(
        metavar="SIZE", help="The memory limit for one formula, such as 500M or 4G.", rich_help_panel=SEARCH
    ),
]


def question(
    assume: Assume,
    assume_not: AssumeNot,
    show: Show,
    ignore_weights: bool,
    weight: Weight = None,
    default_weight: DefaultWeight = None,
) -> QuestionKeywords:
    """Collect the flags that say what to count, as keywords for `make_question` or `make_options`."""
    return QuestionKeywords(
        assume=assume or (),
        assume_not=assume_not or (),
        show=joined(show),
        weight=weight or (),
        ignore_weights=ignore_weights,
        default_weight=default_weight,
    )


def joined(lists: list[str] | None) -> str | None:
    """Join the values of a repeated flag into one comma-separated list. Return None if there are none."""
    return ",".join(lists) if lists else None


def read_size(text: str | None) -> int | None:
    """Return the number of bytes in a size such as 500M or 4G. A bare number is in megabytes."""
    if not text:
        return None
    match = re.fullmatch(r"([0-9]{1,7}(?:\.[0-9]+)?) *(?:([MG])(?:i?B)?)?", text, re.IGNORECASE)
    megabytes = float(match[1]) * (1024 if match[2] in ("G", "g") else 1) if match else 0
    if megabytes < 64:
        raise InputError(f"the memory limit must be a size such as 500M or 4G, from 64M up, not {text!r}")
    return int(megabytes * 2**20)
