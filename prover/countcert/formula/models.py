"""A fault tree or a feature model, wherever a formula is taken. The translator makes DIMACS of it."""

from typing import NamedTuple

from countcert_translator import ModelError, Translation, is_model, translate
from countcert_translator.description import FaultTree

from ..errors import InputError
from .numerals import Number
from .question import Question


class Reading(NamedTuple):
    """How a fault tree is to be read."""

    with_files: tuple[str, ...] = ()
    top: str | None = None
    mission_time: Number | None = None

    @property
    def flags(self) -> list[str]:
        """The words that tell `countcert-translate` the same."""
        words = [word for name in self.with_files for word in flag_words("--with", name)]
        if self.top is not None:
            words += flag_words("--top", self.top)
        if self.mission_time is not None:
            words += flag_words("--mission-time", str(self.mission_time))
        return words


BY_ITSELF = Reading()


class Input(NamedTuple):
    """A user's file, as a formula."""

    dimacs: bytes
    translation: Translation | None = None  # None if the file is DIMACS

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.translation.notes) if self.translation else ()

    def asking(self, question: Question) -> Question:
        """The question in the words that mean to a reader of DIMACS what they do in the model."""
        if self.translation is None:
            return question
        spellings, listed = self.translation.spellings, self.translation.listed
        each = respelled_list(question.each, spellings)
        if question.each and set(question.each) == {"all"}:
            each = question.each
            if isinstance(self.translation.description, FaultTree) and question.show is None:
                each = (f"{listed[0]}-{listed[-1]}",) if listed else each  # a tree's gates are counted too
        return question._replace(
            assume=tuple(spellings.get(item, item) for item in question.assume),
            assume_not=tuple(spellings.get(item, item) for item in question.assume_not),
            weight=tuple((spellings.get(item, item), chance) for item, chance in question.weight),
            show=respelled_list(question.show, spellings),
            each=each,
        )


def respelled_list(parts: tuple[str, ...] | None, spellings: dict[str, str]) -> tuple[str, ...] | None:
    """The list was cut at each comma. The longest run of parts that makes a name is that name."""
    if parts is None:
        return None
    items: list[str] = []
    start = 0
    longest = 1 + max((name.count(",") for name in spellings), default=0)
    while start < len(parts):
        runs = (parts[start : start + length] for length in range(longest, 1, -1))
        run = next((run for run in runs if ",".join(run).strip() in spellings), parts[start : start + 1])
        is_inside_brackets = bool(items) and items[-1].count("[") > items[-1].count("]")
        if is_inside_brackets:
            items[-1] += "," + ",".join(run)
        else:
            items.append(spellings.get(",".join(run).strip(), ",".join(run)))
        start += len(run)
    return tuple(items)


def as_input(data: bytes, origin: str, reading: Reading) -> Input:
    """`origin` is the path that the bytes came from, or `-`."""
    if not is_model(data):
        if reading != BY_ITSELF:
            raise InputError("--with, --top and --mission-time are for fault trees, and this file is not one")
        return Input(data)
    try:
        translation = translate(
            data,
            origin=origin,
            with_files=reading.with_files,
            top=reading.top,
            mission_time=reading.mission_time,
        )
    except ModelError as error:
        raise InputError(str(error)) from None
    return Input(translation.dimacs.encode(), translation)


def flag_words(flag: str, value: str) -> list[str]:
    return [f"{flag}={value}"] if value.startswith("-") else [flag, value]
