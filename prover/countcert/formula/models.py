"""A fault tree or a feature model, wherever a formula is taken. The translator makes DIMACS of it."""

from typing import NamedTuple

from countcert_translator import ModelError, Translation, is_model, translate

from ..errors import InputError
from .numerals import Number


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
