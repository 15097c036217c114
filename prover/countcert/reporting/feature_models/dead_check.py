"""The check of `--fail-on dead`, with the list of features that are allowed to be dead."""

from typing import NamedTuple

from countcert_translator import Translation

from ...display.words import in_a_row, is_or_are, quoted
from ...formula.file_io import decode
from ..analysis import Check, State
from ..request import GivenFile, Watcher

TITLE = "Dead-feature check"


class DeadCheck(NamedTuple):
    allowed: list[str] | None  # in the order of their file; None without `--allow-dead`
    known_dead: list[str]
    newly_dead: list[str] | None  # None if the dead features are not known

    def as_check(self) -> Check:
        if self.newly_dead is None:
            return Check(TITLE, State.OPEN, "It is not known which features are dead.")
        if self.newly_dead:
            names, verb = in_a_row(quoted(self.newly_dead)), is_or_are(len(self.newly_dead))
            return Check(
                TITLE, State.FAILED, f"{names} {verb} {'dead' if self.allowed is None else 'newly dead'}."
            )
        if known := len(self.known_dead):
            return Check(TITLE, State.PASSED, f"No new dead features ({known:,} {is_or_are(known)} known).")
        return Check(TITLE, State.PASSED, "No feature is dead.")


def read_allowed(file: GivenFile, translation: Translation, watcher: Watcher) -> list[str]:
    """Return the features that the file of --allow-dead lists, and warn of any name that is unknown.

    Each line has one name, as the model writes it or as it is spelled for --assume.
    """
    names = {spelling: name for name, spelling in translation.spellings.items()}
    names |= {name: name for name in translation.variables}
    allowed = []
    unknown = []
    for line in decode(file.content).splitlines():
        written = line if line in names else line.strip()
        if written in names:
            allowed.append(names[written])
        elif written:
            unknown.append(f"'{written}'")
    if unknown:
        watcher.warn(f"{file.path} lists names that are not features of the model: {in_a_row(unknown)}")
    return list(dict.fromkeys(allowed))


def check_dead(dead: list[str] | None, allowed: list[str] | None, watcher: Watcher) -> DeadCheck:
    """Split the dead features into allowed ones and new ones. `dead` is None if they are not known."""
    if dead is None:
        return DeadCheck(allowed, [], None)
    known = set(allowed or ())
    if alive := sorted(known.difference(dead)):
        watcher.warn(f"these features are allowed to be dead, but are not: {in_a_row(alive)}")
    return DeadCheck(
        allowed, [name for name in dead if name in known], [name for name in dead if name not in known]
    )
