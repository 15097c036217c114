"""The assumptions and the what-if probabilities of a question, by their names in the model."""

from fractions import Fraction
from typing import NamedTuple

from ..formula.model_questions import names_of, respelled
from ..formula.models import Input
from ..formula.question import Question, assumed, chances


class Asked(NamedTuple):
    true: list[str]  # the names of `--assume`
    false: list[str]  # the names of `--assume-not`
    chances: dict[str, Fraction]  # the probabilities of `--weight`
    literals: list[int]  # the assumptions about a fault tree or a feature model

    @property
    def is_narrowed(self) -> bool:
        return bool(self.true or self.false)


def resolve(question: Question, model: Input) -> Asked:
    """Return a valid question's assumptions and what-if probabilities, by their names in the model.

    For DIMACS, the names stay as they were typed.
    """
    translation = model.translation
    if translation is None or not (question.assume or question.assume_not or question.weight):
        return Asked(list(question.assume), list(question.assume_not), dict(question.weight), [])
    question, table = respelled(question, translation), names_of(translation)
    declared = translation.variable_count
    names = {variable: name for name, variable in translation.variables.items()}
    # Equal gates of an event tree share a variable, which is to go by the name that the user has typed.
    typed = {*question.assume, *question.assume_not}
    names |= {translation.variables[name]: name for name, x in translation.spellings.items() if x in typed}

    def name_of(literal: int) -> str:
        return names.get(abs(literal), f"variable {abs(literal)}")

    literals = assumed(question, table, declared)
    weighted = chances(question, table, declared, range(1, declared + 1))
    return Asked(
        true=[name_of(literal) for literal in literals if literal > 0],
        false=[name_of(literal) for literal in literals if literal < 0],
        chances={name_of(variable): chance for variable, chance in weighted.items()},
        literals=literals,
    )
