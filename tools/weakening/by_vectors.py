"""Let the conformance vectors judge a verifier that omits one clause of a check, in one place."""

import io
import json
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from enum import Enum
from functools import cache
from pathlib import Path
from types import CodeType, FrameType, ModuleType, SimpleNamespace
from typing import Any, NamedTuple
from unittest.mock import patch

from countcert_verifier import NotVerified
from countcert_verifier.kernel.certificate import read_certificate
from countcert_verifier.kernel.files import read_text

from .copies import imported_copy
from .model import Place, Weakening

VECTORS = Path(__file__).parents[2] / "spec" / "vectors"
LISTS = {1: "index.json", 2: "index-2.json", 3: "index-3.json"}


class Outcome(Enum):
    ACCEPTS = "it accepts a vector that must fail"
    DIFFERS = "it gives a vector the wrong code, or crashes"
    UNNOTICED = "it passes every vector"


class Vector(NamedTuple):
    entry: dict[str, Any]
    version: int  # the format of the list that has the vector
    arguments: list[str]
    kind: set[str]  # the words that `Place.kind` is compared with

    def is_passed_by(self, status: int, report: dict[str, Any]) -> bool:
        return bool(status == self.entry["exit"] and report.items() >= self.entry["expect"].items())


def is_limit(tag: str) -> bool:
    """Return whether the tag is a limit on work. Without a limit a verifier is slow, but still right."""
    return tag == "limits" or tag.endswith("-limit")


def failing_vectors(folder: Path) -> list[Vector]:
    """Return the vectors that must fail, apart from those that test a limit."""
    vectors = []
    for version, name in LISTS.items():
        for entry in json.loads((folder / name).read_text()):
            if entry["exit"] != 0 and not is_limit(entry["rule"]):
                certificate = folder / entry["certificate"]
                arguments = [str(folder / entry["formula"]), str(certificate), "--json", *entry["flags"]]
                vectors.append(Vector(entry, version, arguments, kind_of(certificate)))
    return vectors


def kind_of(certificate: Path) -> set[str]:
    """Return a certificate's kind, method and format, or nothing if it cannot be read."""
    with suppress(NotVerified):
        document = read_certificate(read_text(certificate, "certificate", "json"))
        method = document["witness"].get("audit", {}).get("method", "")
        return {document["algorithm"], method, str(document["version"])}
    return set()


@cache
def compiled(expression: str) -> CodeType:
    return compile(expression, expression, "eval")


def holds(when: str, frame: FrameType) -> bool:
    """Evaluate a weakening's condition. It is false while one of its variables has no value yet."""
    try:
        return bool(eval(compiled(when), frame.f_globals | frame.f_locals))
    except NameError:
        return False


def is_at(place: Place, vector: Vector, frame: FrameType) -> bool:
    """Return whether the verifier is in the given place, while it checks the vector in this frame."""
    if not vector.kind.issuperset(place.kind.split()):
        return False
    running: dict[str, SimpleNamespace | None] = defaultdict(lambda: None)
    caller: FrameType | None = frame
    while place.via and caller and caller.f_code.co_name != "main":
        name = caller.f_code.co_qualname.removesuffix(".__init__").rpartition(".")[2]
        running.setdefault(name, SimpleNamespace(**caller.f_locals))
        caller = caller.f_back
    return all(eval(compiled(condition), {}, running) for condition in place.via)


class Judge:
    """Runs the vectors on a copy of the verifier that has all the given weakenings."""

    def __init__(self, verifier: ModuleType, weakenings: Sequence[Weakening], vectors: list[Vector]) -> None:
        self.verifier = verifier
        self.weakenings = weakenings
        # Only a vector that gets as far as a weakening can notice it.
        self.reaching: dict[tuple[int, Place], list[Vector]] = defaultdict(list)
        for vector in vectors:
            self.follow(vector)

    def follow(self, vector: Vector) -> None:
        """Run a vector with nothing switched on, and record which weakenings it reaches, and where."""
        reached: set[tuple[int, Place]] = set()

        def record(number: int, frame: FrameType) -> bool:
            weakening = self.weakenings[number]
            if holds(weakening.when, frame):
                reached.update((number, place) for place in weakening.places if is_at(place, vector, frame))
            return False

        if not vector.is_passed_by(*self.run(vector, record)):
            sys.exit(f"the verifier fails {vector.entry['name']} with nothing left out")
        for key in reached:
            self.reaching[key].append(vector)

    def outcome(self, number: int, place: Place) -> Outcome:
        """Return what the vectors make of the verifier with this weakening in this place.

        A verifier that reads only the older formats gets only their vectors, so those have to notice.
        """
        weakening = self.weakenings[number]
        version = max(weakening.since, place.since)
        vectors = [vector for vector in self.reaching[number, place] if vector.version <= version]
        outcome = Outcome.UNNOTICED
        for vector in sorted(vectors, key=lambda vector: vector.entry["rule"] != weakening.tag):
            status, report = self.run_weakened(number, place, vector)
            if status == 0:
                return Outcome.ACCEPTS
            if not vector.is_passed_by(status, report):
                outcome = Outcome.DIFFERS
        return outcome

    def run_weakened(self, number: int, place: Place, vector: Vector) -> tuple[int, dict[str, Any]]:
        def is_on(asked: int, frame: FrameType) -> bool:
            return (
                asked == number and holds(self.weakenings[number].when, frame) and is_at(place, vector, frame)
            )

        return self.run(vector, is_on)

    def run(self, vector: Vector, is_on: Callable[[int, FrameType], bool]) -> tuple[int, dict[str, Any]]:
        """Run the copy's command in this process, and return its exit status and its JSON."""
        command = self.verifier.command.main
        with (
            patch.object(self.verifier.switch, "is_on", lambda number: is_on(number, sys._getframe(1))),
            patch.object(command, "run_in_child", lambda work, *_: work()),
            patch.object(sys, "argv", ["countcert-verify", *vector.arguments]),
            redirect_stdout(io.StringIO()) as output,
            redirect_stderr(io.StringIO()),
        ):
            return command.main(), json.loads(output.getvalue())


@contextmanager
def judging(weakenings: Sequence[Weakening], vectors: list[Vector]) -> Iterator[Judge]:
    with imported_copy(weakenings) as verifier:
        yield Judge(verifier, weakenings, vectors)


def tally(weakenings: Sequence[Weakening], folder: Path = VECTORS, verbose: bool = False) -> Counter[Outcome]:
    """Try each weakening in each of its places, print the unnoticed ones, and count the outcomes."""
    outcomes = Counter[Outcome]()
    with judging(weakenings, failing_vectors(folder)) as judge:
        for number, weakening in enumerate(weakenings):
            for place in weakening.places:
                outcome = judge.outcome(number, place)
                outcomes[outcome] += 1
                if outcome is Outcome.UNNOTICED or (outcome is Outcome.DIFFERS and verbose):
                    print(f"{outcome.name} [{weakening.tag}] {weakening.what}, in {place.name}", flush=True)
    return outcomes
