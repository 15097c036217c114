"""The Python interface: `verify`, its result, and the Python values that it takes."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, cast

from ..decide import decide
from ..kernel import Json, NotVerified, require
from ..kernel.files import Source
from ..verdict import Proved
from .explain.members import members_of
from .explain.refusals import explained
from .explain.warnings import warn
from .options import Number, read_request

Names = Iterable[int | str] | int | str
Assumptions = Names | Mapping[Any, bool]
Probabilities = Mapping[Any, Number] | Iterable[str] | str
BYTES = bytes | bytearray | memoryview
CONTENT = re.compile(r'\s*{\s*"|.*\n')


@dataclass(frozen=True)
class Verified:
    """A verified claim that `lower <= count <= upper`.

    `claim` holds the two bounds and the estimate as text.
    """

    algorithm: str
    deterministic: bool
    claim: dict[str, str]
    lower: int | Fraction = field(repr=False)
    estimate: int | Fraction = field(repr=False)
    upper: int | Fraction = field(repr=False)
    trusted_solvers: list[str]
    warnings: list[str]
    type: str
    rules: list[str]
    each: list[Json] | None = field(default=None, repr=False)  # the JSON's rows
    digest: str = ""  # the digest of the formula, with the question applied
    verifier_version: str = ""
    dead: list[int] | None = field(default=None, repr=False)  # among `fixed`
    core: list[int] | None = field(default=None, repr=False)


def verify(
    formula: Source,
    certificate: Source,
    *,
    deterministic: bool = False,
    trust_no_solver: bool = False,
    max_factor: Number | None = 16,
    at_least: Number | None = None,
    at_most: Number | None = None,
    assume: Assumptions = (),
    assume_not: Names = (),
    show: Names | None = None,
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    weight: Probabilities = (),
    each: Names | None = None,
    fixed: Names | None = None,
    rules: Names | None = None,
) -> Verified:
    """Check a certificate against a formula, and return the claim if it holds.

    Otherwise raise NotVerified. The formula and the certificate are each a path, or the
    bytes of the file. The keywords have the meanings of the command's flags.
    """
    options = dict(locals())  # each argument, by its name
    require_path("formula", formula)
    require_path("certificate", certificate)
    options["assume"], options["assume_not"] = read_assumptions(assume, assume_not)
    for key in "show", "each", "fixed", "rules":
        if not isinstance(options[key], str | None):
            options[key] = items(options[key])
    if isinstance(weight, Mapping):
        options["weight"] = [(item(name), p) for name, p in weight.items()]
    else:
        options["weight"] = items(weight)
    verdict = decide(formula, certificate, read_request(options))

    members = members_of(verdict, warn(verdict))
    if verdict.refusal:
        error = explained(verdict.refusal, verdict)
        error.report = members
        raise error

    claim = cast(Proved, verdict.proved).claim._asdict()
    members["claim"] = {key: members[key] for key in claim}
    for key, value in claim.items():
        is_int = value.denominator == 1 and "wmc" not in members["type"]
        members[key] = value.numerator if is_int else value
    return Verified(**members)


def require_path(keyword: str, source: object) -> None:
    """Refuse a string that looks like a file's content and is not an existing path.

    `keyword` is the argument's name, for the message.
    """
    if isinstance(source, str) and CONTENT.match(source) and not os.path.exists(source):
        message = "this is a file's text, not its path: give the path, or bytes"
        raise NotVerified("usage", f"{keyword}: {message}")


def read_assumptions(
    assume: Assumptions, assume_not: Names
) -> tuple[list[str], list[str]]:
    """Return the variables assumed true, and those assumed false, as lists of texts."""
    message = "assume_not: give a dict of truth values to `assume`"
    require(not isinstance(assume_not, Mapping), "usage", message)
    if not isinstance(assume, Mapping):
        return items(assume), items(assume_not)
    are_truths = all(map(is_truth_value, assume.values()))
    require(are_truths, "usage", "assume: a dict's values must be True or False")
    true = [name for name in assume if assume[name]]
    false = [name for name in assume if not assume[name]]
    return items(true), items(false) + items(assume_not)


def items(names: Names) -> list[str]:
    """Return one name or number, or a collection of them, as a list of texts."""
    if isinstance(names, Iterable) and not isinstance(names, str | BYTES):
        return list(map(item, names))
    return [item(names)]


def item(name: object) -> str:
    """Return a variable's name or number as text. Refuse a truth value or bytes."""
    if is_truth_value(name) or isinstance(name, BYTES):
        raise NotVerified("usage", f"expected a name or a number, and not {name!r}")
    return str(name)


def is_truth_value(value: object) -> bool:
    """Return whether the value is a bool, either Python's or numpy's."""
    return type(value).__name__ in ("bool", "bool_")
