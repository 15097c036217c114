"""A fault tree or a feature model, wherever a formula is taken. The translator makes DIMACS of it."""

import time
from typing import NamedTuple

from countcert_translator import ModelError, Translation, is_model, translate
from countcert_translator.description import FaultTree, Gate, names_in
from countcert_translator.errors import listed

from ..errors import InputError
from .names import WORD, NameTable
from .numerals import Number
from .question import Question


class Reading(NamedTuple):
    """How a fault tree is to be read."""

    with_files: tuple[str, ...] = ()
    top: str | None = None
    mission_time: Number | None = None
    ignore_units: bool = False

    @property
    def flags(self) -> list[str]:
        """The words that tell `countcert-translate` the same."""
        words = [word for name in self.with_files for word in flag_words("--with", name)]
        if self.top is not None:
            words += flag_words("--top", self.top)
        if self.mission_time is not None:
            words += flag_words("--mission-time", str(self.mission_time))
        if self.ignore_units:
            words.append("--ignore-units")
        return words


BY_ITSELF = Reading()


class Input(NamedTuple):
    """A user's file, as a formula."""

    dimacs: bytes
    translation: Translation | None = None  # None if the file is DIMACS
    seconds: float = 0  # that translating took

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.translation.notes) if self.translation else ()

    def asking(self, question: Question) -> Question:
        """The question in the words that mean to a reader of DIMACS what they do in the model.

        Raises InputError for a what-if that a fault tree cannot answer.
        """
        if self.translation is None:
            return question
        spellings, events = self.translation.spellings, self.translation.listed
        each = respelled_list(question.each, spellings)
        if question.each and set(question.each) == {"all"}:
            each = question.each
            if isinstance(self.translation.description, FaultTree) and question.show is None:
                each = (f"{events[0]}-{events[-1]}",) if events else each  # a tree's gates are counted too
        asked = question._replace(
            assume=tuple(spellings.get(item, item) for item in question.assume),
            assume_not=tuple(spellings.get(item, item) for item in question.assume_not),
            weight=tuple((spellings.get(item, item), chance) for item, chance in question.weight),
            show=respelled_list(question.show, spellings),
            each=each,
        )
        refuse_weights_on_gates(asked, self.translation)
        return asked


def names_of(translation: Translation) -> tuple[NameTable, int]:
    """The names as a reader of the DIMACS has them, and the number of its variables."""
    comments, _, rest = translation.dimacs.partition("\np cnf ")
    names = NameTable()
    for line in comments.split("\n"):
        names.read(WORD.findall(line))
    return names, int(rest[: rest.index(" ")])


def refuse_weights_on_gates(question: Question, translation: Translation) -> None:
    """A weight on what other events decide gives a joint probability, which would pass for a what-if."""
    tree = translation.description
    if not (question.weight and isinstance(tree, FaultTree)):
        return
    names, declared = names_of(translation)
    weighted = names.variables((item for item, _ in question.weight), declared)
    events = {translation.variables[name] for name in (*tree.basic_events, *tree.house_events)}
    if decided := weighted - events:
        gates = {translation.variables[name]: gate for name, gate in tree.gates.items()}
        raise InputError(why_no_weight(min(decided), gates.get(min(decided)), translation.spellings))


def why_no_weight(variable: int, gate: Gate | None, spellings: dict[str, str]) -> str:
    """`gate` is None for a variable that the translator has added."""
    effect = "so --weight would give a joint probability, and no what-if"
    if gate is None:
        return f"variable {variable} is a part of a gate, {effect}: name a basic event or a house event"
    if gate.member_of is None:
        return (
            f"'{gate.name}' is a gate, which its inputs decide, {effect}. Weight basic events instead. "
            "Or give the gate to --assume, for the joint probability of it and the top event; "
            "or to --each, for its probability if the top event occurs"
        )
    own, *shared = (f"'{spellings[name]}'" for name in names_in(gate.formula))
    return (
        f"'{gate.name}' is a member of the common-cause group '{gate.member_of}', whose events decide it, "
        f"{effect}. Weight those events instead: {own} for its failure by itself, "
        f"or {listed(shared, ' or ')} for a common cause"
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
            flag = reading.flags[0].partition("=")[0]
            raise InputError(f"{flag} is for fault trees, and this file is not one")
        return Input(data)
    start = time.monotonic()
    try:
        translation = translate(
            data,
            origin=origin,
            with_files=reading.with_files,
            top=reading.top,
            mission_time=reading.mission_time,
            ignore_units=reading.ignore_units,
        )
    except ModelError as error:
        raise InputError(str(error)) from None
    return Input(translation.dimacs.encode(), translation, time.monotonic() - start)


def flag_words(flag: str, value: str) -> list[str]:
    return [f"{flag}={value}"] if value.startswith("-") else [flag, value]
