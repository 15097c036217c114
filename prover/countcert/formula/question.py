"""What the user asks about a file (spec section 15)."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .names import tidy
from .numerals import Number, as_written, in_full

Names = Iterable[int | str] | int | str


class Question(NamedTuple):
    ignore_weights: bool = False
    default_weight: Fraction | None = None
    assume: tuple[str, ...] = ()
    assume_not: tuple[str, ...] = ()
    show: tuple[str, ...] | None = None  # as they are typed, since a comma may be inside a name

    @property
    def flags(self) -> list[str]:
        """What puts the same question to the verifier."""
        pairs = [("--assume", name) for name in self.assume]
        pairs += [("--assume-not", name) for name in self.assume_not]
        pairs += [] if self.show is None else [("--show", ",".join(self.show))]
        pairs += [] if self.default_weight is None else [("--default-weight", in_full(self.default_weight))]
        words = [[f"{flag}={value}"] if value.startswith("-") else [flag, value] for flag, value in pairs]
        return [word for some in words for word in some] + ["--ignore-weights"] * self.ignore_weights


AS_IT_STANDS = Question()


def make_question(
    ignore_weights: bool = False,
    default_weight: Number | None = None,
    assume: Names = (),
    assume_not: Names = (),
    show: Names | None = None,
) -> Question:
    return Question(
        ignore_weights,
        None if default_weight is None else as_written(default_weight, "--default-weight"),
        tuple(map(tidy, listed(assume))),
        tuple(map(tidy, listed(assume_not))),
        None if show is None else parts_of(show),
    )


def listed(names: Names) -> tuple[str, ...]:
    several = names if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    return tuple(map(str, several))


def parts_of(names: Names) -> tuple[str, ...]:
    return listed(names.split(",") if isinstance(names, str) else names)
