"""`--fail-on dead`, and its list of the features that are known to be dead."""

import hashlib
from typing import NamedTuple

from countcert_translator.description import FeatureModel
from countcert_translator.readers.files import FileRead

from ..errors import InputError
from ..formula.file_io import decode, read_bytes
from .features import FeatureFindings
from .request import ReportRequest, Watcher
from .subject import Subject
from .text import in_a_row


class Allowance(NamedTuple):
    """What `--allow-dead` gives."""

    file: FileRead
    features: list[str]  # in the file's order


class DeadCheck(NamedTuple):
    allowance: Allowance | None
    known_dead: list[str]
    newly_dead: list[str] | None  # None if the dead features are not known

    @property
    def exit_status(self) -> int:
        if self.newly_dead is None:
            return 3
        return 1 if self.newly_dead else 0


def read_allowed(request: ReportRequest, subject: Subject, watcher: Watcher) -> Allowance | None:
    """The features that may be dead. A line is a name, or the spelling that a question has for it."""
    if request.allow_dead is not None and not request.fail_on_dead:
        raise InputError("--allow-dead lists exceptions to --fail-on dead, which is not given")
    if not request.fail_on_dead:
        return None
    translation = subject.translation
    if translation is None or not isinstance(translation.description, FeatureModel):
        raise InputError("--fail-on dead is for a feature model in UVL or FeatureIDE's XML, and this is none")
    if request.allow_dead is None:
        return None

    names = {spelling: name for name, spelling in translation.spellings.items()}
    names |= {name: name for name in translation.variables}
    content = read_bytes(request.allow_dead)
    allowed = []
    unknown = []
    for line in decode(content).splitlines():
        written = line if line in names else line.strip()
        if written in names:
            allowed.append(names[written])
        elif written:
            unknown.append(f"'{written}'")
    if unknown:
        watcher.warn(f"{request.allow_dead} lists what is no feature of the model: {in_a_row(unknown)}")
    file = FileRead(request.allow_dead, hashlib.sha256(content).hexdigest())
    return Allowance(file, list(dict.fromkeys(allowed)))


def check_dead(findings: FeatureFindings, allowance: Allowance | None, watcher: Watcher) -> DeadCheck:
    if not findings.knows_dead:
        return DeadCheck(allowance, [], None)
    allowed = set(allowance.features if allowance else ())
    if alive := sorted(allowed.difference(findings.dead)):
        watcher.warn(f"allowed to be dead, but not dead: {in_a_row(alive)}")
    known = [name for name in findings.dead if name in allowed]
    return DeadCheck(allowance, known, [name for name in findings.dead if name not in allowed])
