"""From the words of a command line to a subcommand and its values.

Flags and arguments come in any order, the word after a flag is its value whatever it looks like, and no
name may be abbreviated. argparse has neither of the first two rules, and start-up is most of a typical
run: docs/architecture.md has the measurement.
"""

from contextlib import suppress
from types import SimpleNamespace
from typing import NoReturn

from .. import __version__
from ..errors import InputError
from .console import tell
from .subcommands import HELP, PROGRAM, SUBCOMMANDS, Flag, Subcommand

NOT_OURS = "the verifier is a program of its own: countcert-verify FORMULA CERT"
Found = dict[Flag, list[str]]  # the values of each flag that is given, in the order of first use


class Answered(Exception):
    """The help, the version or a complaint is printed, and nothing is left to run."""

    def __init__(self, status: int) -> None:
        self.status = status


def parse(words: list[str]) -> tuple[Subcommand, SimpleNamespace]:
    name, *rest = from_subcommand_on(words)
    subcommand = SUBCOMMANDS[name]
    found, arguments = sort_words(subcommand, rest)
    if HELP in found:
        answer(help_of(subcommand))
    values = {flag.key: value_of(subcommand, flag, found.get(flag)) for flag in subcommand.flags}
    return subcommand, SimpleNamespace(**values, **name_arguments(subcommand, arguments))


def from_subcommand_on(words: list[str]) -> list[str]:
    """Answer any flag that comes before the subcommand's name."""
    found, rest = sort_words(PROGRAM, words)
    if found:
        answer(help_of(PROGRAM) if next(iter(found)) == HELP else [f"countcert {__version__}"])
    if not rest:
        tell(help_of(PROGRAM))
        raise Answered(2)
    if rest[0] == "verify":
        if set(HELP.names.split()).isdisjoint(rest):
            raise InputError(NOT_OURS)
        answer([NOT_OURS])
    if rest[0] not in SUBCOMMANDS:
        refuse_unknown(PROGRAM, "command", rest[0], list(SUBCOMMANDS))
    return rest


def sort_words(subcommand: Subcommand, words: list[str]) -> tuple[Found, list[str]]:
    """The flags and the arguments. The program's own flags end at its first argument."""
    known = {name: flag for flag in [*subcommand.flags, HELP] for name in flag.names.split()}
    found: Found = {}
    arguments: list[str] = []
    rest = iter(words)
    for word in rest:
        if word == "--":
            arguments += rest
        elif word == "-" or not word.startswith("-"):
            arguments += [word, *rest] if subcommand is PROGRAM else [word]
        else:
            name, value = split_flag(word)
            if name not in known:
                refuse_unknown(subcommand, "option", name, list(known))
            values = found.setdefault(known[name], [])
            if known[name].metavar:
                value = next(rest, None) if value is None else value
                if value is None:
                    refuse(subcommand, f"{name} needs a value")
                values.append(value)
            elif value is not None:
                refuse(subcommand, f"{name} takes no value")
    return found, arguments


def split_flag(word: str) -> tuple[str, str | None]:
    """The name, and the value if it is in the same word: as in --jobs=2 or -j2."""
    if not word.startswith("--"):
        return word[:2], word[2:] or None
    name, equals, value = word.partition("=")
    return name, value if equals else None


def value_of(subcommand: Subcommand, flag: Flag, texts: list[str] | None) -> object:
    if flag.metavar is None:
        return texts is not None
    if flag.repeatable:
        return [read(subcommand, flag, text) for text in texts or []]
    return read(subcommand, flag, texts[-1]) if texts else flag.default


def read(subcommand: Subcommand, flag: Flag, text: str) -> object:
    try:
        return flag.read(text)
    except ValueError:
        number = "a whole number" if flag.read is int else "a number"
        refuse(subcommand, f"{flag.names.split()[-1]} takes {number}, not {text!r}")


def name_arguments(subcommand: Subcommand, words: list[str]) -> dict[str, str | list[str]]:
    named: dict[str, str | list[str]] = {}
    rest = iter(words)
    for shown in subcommand.arguments:
        name, first = shown.removesuffix("..."), next(rest, None)
        if first is None:
            refuse(subcommand, f"Missing argument '{name}'")
        named[name.lower()] = first if name == shown else [first, *rest]
    if extra := list(rest):
        refuse(subcommand, f"Unexpected argument: {' '.join(extra)}")
    return named


def help_of(subcommand: Subcommand) -> list[str]:
    from .help_text import help_lines

    return help_lines(subcommand)


def answer(lines: list[str]) -> NoReturn:
    with suppress(BrokenPipeError):  # a reader may have seen enough
        print("\n".join(lines), flush=True)
    raise Answered(0)


def refuse(subcommand: Subcommand, message: str) -> NoReturn:
    tell([subcommand.usage, f"Try '{subcommand.name} -h' for help.", "", f"Error: {message}"])
    raise Answered(2)


def refuse_unknown(subcommand: Subcommand, what: str, name: str, known: list[str]) -> NoReturn:
    from difflib import get_close_matches

    close = " or ".join(get_close_matches(name, known, n=1))
    refuse(subcommand, f"No such {what}: {name}" + (f" (did you mean {close}?)" if close else ""))
