"""Accept a fault tree or a feature model wherever a formula is accepted, by translating it to DIMACS."""

import time
from typing import NamedTuple

from countcert_translator import ModelError, Translation, encode, is_model, read
from countcert_translator.description import Description

from ..errors import InputError, OutOfTime
from .model_questions import for_dimacs, notes_on_numbers
from .numerals import Number
from .question import Question
from .time_limit import within


class Reading(NamedTuple):
    """The flags that say how an Open-PSA model is read. They are keywords of the translator's `read`."""

    with_files: tuple[str, ...] = ()
    top: str | None = None
    mission_time: Number | None = None
    ignore_units: bool = False
    initiating_event: str | None = None

    @property
    def flags(self) -> list[str]:
        """The command-line arguments that make `countcert-translate` read the model in the same way."""
        words = [word for name in self.with_files for word in flag_words("--with", name)]
        words += flag_words("--top", self.top)
        words += flag_words("--initiating-event", self.initiating_event)
        words += flag_words("--mission-time", self.mission_time)
        if self.ignore_units:
            words.append("--ignore-units")
        return words


BY_ITSELF = Reading()


class Input(NamedTuple):
    """A user's file, as a formula."""

    dimacs: bytes
    translation: Translation | None = None  # None if the file is DIMACS
    seconds: float = 0  # the time that translating took

    @classmethod
    def of(cls, translation: Translation) -> "Input":
        return cls(translation.dimacs.encode(), translation)

    @property
    def description(self) -> Description | None:
        return self.translation.description if self.translation else None

    @property
    def variables(self) -> dict[str, int]:
        """The numbers of a model's events or features, by name. For DIMACS this is empty."""
        return self.translation.variables if self.translation else {}

    def notes_on(self, question: Question) -> tuple[str, ...]:
        """Return the warnings from translating the user's file, and about how the question is read.

        There are none if the file was DIMACS already.
        """
        if self.translation is None:
            return ()
        return *self.translation.notes, *notes_on_numbers(question, self.translation)

    def asking(self, question: Question) -> Question:
        """Restate a question about the user's file so that it means the same about the DIMACS.

        Raises InputError if the formula cannot answer the question.
        """
        return question if self.translation is None else for_dimacs(question, self.translation)


def as_input(data: bytes, origin: str, reading: Reading, timeout: float | None = None) -> Input:
    """Return a file's bytes as a formula. A fault tree or a feature model is translated to DIMACS.

    `origin` is the file's path, or `-`. Raises InputError; or OutOfTime, if translating takes longer than
    `timeout` seconds.
    """
    if not is_model(data):
        if reading != BY_ITSELF:
            flag = reading.flags[0].partition("=")[0]
            raise InputError(f"{flag} is for fault trees, and this file is not one")
        return Input(data)
    start = time.perf_counter()  # On Windows, `monotonic` advances only every 16 ms.
    try:
        translation = within(timeout, lambda: encode(read(data, origin=origin, **reading._asdict())))
    except ModelError as error:
        raise InputError(str(error)) from None
    except TimeoutError:
        raise OutOfTime(
            "the time limit passed while the model was translated; give a longer --timeout"
        ) from None
    return Input.of(translation)._replace(seconds=time.perf_counter() - start)


def flag_words(flag: str, value: object) -> list[str]:
    """Return a flag and its value as command-line arguments, or no arguments if the value is None.

    They are joined by `=` if the value looks like another flag.
    """
    if value is None:
        return []
    return [f"{flag}={value}"] if str(value).startswith("-") else [flag, str(value)]
