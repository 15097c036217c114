"""The files that are handed on with a page, under names that work in the reader's own folder."""

import os
from collections.abc import Iterable
from itertools import count
from pathlib import PurePath
from typing import NamedTuple

from countcert_translator.description import FileRead

from ...display.shell import Pipeline
from ...formula.models import Reading, flag_words
from ...running.certificate_paths import is_piped
from ...running.verify_command import as_argument, verify_pipeline

PIPED = "piped-file"


class HandedFile(NamedTuple):
    name: str  # relative to the reader's folder
    sha256: str
    is_piped: bool


class Handover:
    """Chooses the name that each file will have in the reader's folder.

    A file that the user has named keeps its bare name, and a file that it includes keeps its relative path.
    If two different files would get the same name, the later one goes into a numbered folder.
    """

    def __init__(self, files: Iterable[FileRead]) -> None:
        self.files: dict[str, HandedFile] = {}
        self.names: dict[str, str] = {}  # by the path that the author has
        groups: dict[str, list[FileRead]] = {}
        for file in files:
            groups.setdefault(file.given, []).append(file)
        for group in groups.values():
            folder = next(folder for folder in folders() if self.has_room(group, folder))
            for file in group:
                name = self.names[file.name] = folder + bare_name(file)
                self.files[name] = HandedFile(name, file.sha256, is_piped(file.name))

    def has_room(self, group: list[FileRead], folder: str) -> bool:
        """Return whether these files can go into the folder without a clash with a different file's name."""
        taken = [(self.files.get(folder + bare_name(file)), file) for file in group]
        return all(other is None or other.sha256 == file.sha256 for other, file in taken)

    @property
    def has_folders(self) -> bool:
        return any("/" in name for name in self.files)

    def checksum_command(self) -> Pipeline:
        return [["sha256sum", *map(as_argument, self.files)]]

    def translator_flags(self, reading: Reading) -> list[str]:
        """Return the translator's flags for the model, with the file names that a report's reader has."""
        return reading._replace(with_files=tuple(self.names[path] for path in reading.with_files)).flags

    def flag(self, flag: str, path: str) -> list[str]:
        """Return the command-line words for a flag whose value is a file, as a report's reader names it."""
        return flag_words(flag, self.names[path])

    def verify_command(
        self, model: str, certificate: str, flags: list[str], translator: list[str] | None
    ) -> Pipeline:
        """Return the shell command with which a report's reader checks a certificate.

        `model` and `certificate` are the author's paths. The command has the names of the reader's copies.
        """
        return verify_pipeline(self.names[model], self.names[certificate], flags, translator)


def folders() -> Iterable[str]:
    """Yield folder prefixes without end: "" for the current folder, and then "2/", "3/" and so on."""
    yield ""
    yield from (f"{number}/" for number in count(2))


def bare_name(file: FileRead) -> str:
    """Return a file's path relative to the folder of the file that the user named, which may include it.

    A file that came through a pipe gets a fixed name.
    """
    if is_piped(file.name):
        return PIPED
    return PurePath(os.path.relpath(file.name, os.path.dirname(file.given) or ".")).as_posix()
