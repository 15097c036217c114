"""The model that a report is about, and the question, by the names that the model has."""

import hashlib
from fractions import Fraction
from typing import NamedTuple

from countcert_translator import Translation
from countcert_translator.readers.files import FileRead

from ..formula.file_io import read_bytes
from ..formula.models import Input, as_input, names_of
from ..formula.question import Question, assumed, chances
from .request import ReportRequest


class Subject(NamedTuple):
    given: Input
    files: list[FileRead]
    data: bytes  # of the model's own file

    @property
    def translation(self) -> Translation | None:
        return self.given.translation


def read_subject(request: ReportRequest) -> Subject:
    data = read_bytes(request.model) if request.data is None else request.data
    given = as_input(data, request.model, request.reading)
    if given.translation:
        return Subject(given, given.translation.files, data)
    return Subject(given, [FileRead(request.model, hashlib.sha256(data).hexdigest())], data)


class Asked(NamedTuple):
    """A question about a fault tree or a feature model, by the numbers of its variables."""

    assumed: list[int]  # literals
    chances: dict[int, Fraction]  # of `--weight`


def resolve(question: Question, translation: Translation) -> Asked:
    """The question is in the words of `Input.asking`, and the verifier has accepted it by now."""
    if not (question.assume or question.assume_not or question.weight):
        return Asked([], {})
    names, declared = names_of(translation)
    return Asked(
        assumed(question, names, declared), chances(question, names, declared, range(1, declared + 1))
    )


def names_by_variable(translation: Translation) -> dict[int, str]:
    return {variable: name for name, variable in translation.variables.items()}
