"""Put a question about a fault tree or a feature model into the terms of its formula.

The verifier sees only DIMACS. So this module refuses what would mean something else there.
"""

from collections.abc import Iterable, Iterator

from countcert_translator import Translation
from countcert_translator.description import FaultTree, Gate, names_in

from ..errors import InputError
from .names import SPAN, NameTable, tidy
from .question import Question

MOST_CAUSES = 7  # A message names at most this many of a group's events.


def for_dimacs(question: Question, translation: Translation) -> Question:
    """Restate a question about a fault tree or feature model in terms of its translation to DIMACS.

    Raises InputError if that is impossible.
    """
    asked = respelled(question, translation)
    tree = translation.description
    if not isinstance(tree, FaultTree):
        return asked
    refuse_unused_names(asked, tree)
    asked = with_events_for_all(asked, translation)
    if not (asked.weight or asked.assume_not or asked.show is not None or asked.ignore_weights):
        return asked
    names = names_of(translation)
    refuse_weights_on_gates(asked, tree, translation, names)
    refuse_lost_complements(asked, tree, translation, names)
    return with_house_events(asked, tree, translation, names)


def respelled(question: Question, translation: Translation) -> Question:
    """Return the question with each name spelled as the DIMACS has it."""
    spellings = spellings_by_name(translation)
    return question._replace(
        assume=tuple(spellings.get(item, item) for item in question.assume),
        assume_not=tuple(spellings.get(item, item) for item in question.assume_not),
        weight=tuple((spellings.get(item, item), chance) for item, chance in question.weight),
        show=respelled_list(question.show, spellings),
        each=question.each if asks_for_all(question) else respelled_list(question.each, spellings),
    )


def asks_for_all(question: Question) -> bool:
    """Return whether the question has `--each all`."""
    return set(question.each or ()) == {"all"}


def with_events_for_all(question: Question, translation: Translation) -> Question:
    """Return the question with `--each all` replaced by the range of a fault tree's listed events.

    To the verifier, "all" would include the gates. A question with `--show` is left as it is.
    """
    listed = translation.listed
    if asks_for_all(question) and question.show is None and listed:
        return question._replace(each=(f"{listed[0]}-{listed[-1]}",))
    return question


def spellings_by_name(translation: Translation) -> dict[str, str]:
    """Return how a flag such as `--assume` has to write each event's or feature's name for the verifier.

    A name that looks like a number is also found without the spaces around it.
    """
    spellings = translation.spellings
    padded = {name.strip(): spelling for name, spelling in spellings.items() if SPAN.fullmatch(name.strip())}
    return padded | spellings


def respelled_list(parts: tuple[str, ...] | None, spellings: dict[str, str]) -> tuple[str, ...] | None:
    """Return the items of a list that was split at its commas, with each name spelled as in the DIMACS.

    A name may itself contain commas, so the longest run of parts that forms a name is taken as that name.
    """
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


def names_of(translation: Translation) -> NameTable:
    """Return a table that finds a translated model's variables by their original or their DIMACS names."""
    names = NameTable()
    for name, variable in translation.variables.items():
        names.whole[translation.spellings[name]].add(variable)
        names.others[tidy(name)].add(variable)
    return names


def numbers_in(question: Question) -> Iterator[str]:
    """Yield the question's references to variables that are numbers or ranges, and not names."""
    weighted = (item for item, _ in question.weight)
    items = *question.assume, *question.assume_not, *weighted, *(question.show or ()), *(question.each or ())
    return filter(SPAN.fullmatch, map(tidy, items))


def refuse_unused_names(question: Question, tree: FaultTree) -> None:
    """Raise InputError if a number in the question is also the name of an event outside the fault tree."""
    unused = set(map(tidy, tree.unused_names))
    for item in numbers_in(question):
        if item in unused:
            raise InputError(
                f"the model defines '{item}', but the top event does not depend on it under that name, "
                "so it cannot be asked about"
            )


def notes_on_numbers(question: Question, translation: Translation) -> list[str]:
    """Return a warning for each number in the question that is read as a variable's number, not a name.

    There are none unless some names in the fault tree or feature model consist of digits.
    """
    if not any(name.strip().isdecimal() for name in translation.variables):
        return []
    names = {variable: name for name, variable in translation.variables.items()}
    return [
        f"nothing is named '{item}', so that is taken as the number of the variable '{names[int(item)]}'"
        for item in numbers_in(respelled(question, translation))
        if item.isdecimal() and int(item) in names
    ]


def refuse_weights_on_gates(
    question: Question, tree: FaultTree, translation: Translation, names: NameTable
) -> None:
    """Raise InputError if `--weight` names a gate, or another variable whose value the events determine.

    The result would be a joint probability, which the user could mistake for a what-if.
    """
    weighted = names.variables((item for item, _ in question.weight), translation.variable_count)
    events = {translation.variables[name] for name in (*tree.basic_events, *tree.house_events)}
    if decided := weighted - events:
        gates = {translation.variables[name]: gate for name, gate in tree.gates.items()}
        raise InputError(why_no_weight(min(decided), gates.get(min(decided)), translation.spellings))


def why_no_weight(variable: int, gate: Gate | None, spellings: dict[str, str]) -> str:
    """Return the error message that explains why `--weight` cannot be given to a fault tree's gate.

    `gate` is None for a helper variable that the translator added.
    """
    effect = "so --weight would give a joint probability, and not a what-if"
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
        f"or {' or '.join(shared[-MOST_CAUSES:])} for a common cause"
    )


def refuse_lost_complements(
    question: Question, tree: FaultTree, translation: Translation, names: NameTable
) -> None:
    """Raise InputError if `--assume-not` depends on an event whose probability was rounded to nearly 1."""
    lost = {name: name for name, event in tree.basic_events.items() if event.is_nearly_certain}
    if not lost:
        return
    for gate in tree.gates.values():  # Each gate comes after its inputs.
        for name in filter(lost.__contains__, names_in(gate.formula)):
            lost[gate.name] = lost[name]
    denied = names.variables(question.assume_not, translation.variable_count)
    weighted = names.variables((item for item, _ in question.weight), translation.variable_count)
    for name, event in lost.items():
        is_denied = translation.variables[name] in denied
        if is_denied and not question.ignore_weights and translation.variables[event] not in weighted:
            raise InputError(
                f"the probability of '{event}' is so near 1 that its complement is lost in rounding, so "
                f"--assume-not for '{name}' would give a wrong result: give the probability with --weight"
            )


def with_house_events(
    question: Question, tree: FaultTree, translation: Translation, names: NameTable
) -> Question:
    """Return the question, extended so that each house event (a fault tree's constant) keeps its value.

    Only its weight holds a house event to its value. So `--show` must count the house event, and
    `--ignore-weights` must assume its value.
    """
    declared = translation.variable_count

    def houses_without(items: Iterable[str]) -> dict[str, bool]:
        """Return the value of each house event that is not among the items, by its DIMACS name."""
        named = names.variables(items, declared)
        others = (h for h in tree.house_events.values() if translation.variables[h.name] not in named)
        return {translation.spellings[house.name]: house.state for house in others}

    assumed = *question.assume, *question.assume_not
    if question.ignore_weights:
        free = houses_without([*assumed, *(item for item, _ in question.weight)])
        return question._replace(
            assume=(*question.assume, *(name for name, state in free.items() if state)),
            assume_not=(*question.assume_not, *(name for name, state in free.items() if not state)),
        )
    if question.show is not None and (free := houses_without([*assumed, *names.items(question.show)])):
        each = question.show if asks_for_all(question) else question.each
        return question._replace(show=(*question.show, *free), each=each)
    return question
