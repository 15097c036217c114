"""`python -m tools.omissions`: leave out each clause in each place, and see if a vector notices."""

import argparse
import json
import logging
import sys
from collections import Counter, defaultdict
from contextlib import suppress
from enum import Enum
from pathlib import Path
from typing import Any, NamedTuple

from countcert_verifier import NotVerified
from countcert_verifier.kernel.certificate import read_certificate
from countcert_verifier.kernel.files import read_text

from . import graphs, hashing, kernel, others
from .model import Omission, Place
from .weakening import Verifier, running_lines

TABLE = kernel.OMISSIONS | hashing.OMISSIONS | graphs.OMISSIONS | others.OMISSIONS
VECTORS = Path(__file__).parents[2] / "spec" / "vectors"
LISTS = {1: "index.json", 2: "index-2.json", 3: "index-3.json"}


class Outcome(Enum):
    ACCEPTS = "it accepts a vector that must fail"
    DIFFERS = "it gives a vector the wrong code, or crashes"
    UNNOTICED = "it passes every vector"


class Vector(NamedTuple):
    entry: dict[str, Any]
    version: int  # of the list that has it
    arguments: list[str]
    kind: set[str]  # the words that `Place.kind` is held against

    def is_passed_by(self, status: int, report: dict[str, Any]) -> bool:
        return bool(status == self.entry["exit"] and report.items() >= self.entry["expect"].items())


def is_limit(tag: str) -> bool:
    """These bound the work. Without one a verifier is slow, and still right."""
    return tag == "limits" or tag.endswith("-limit")


def failing_vectors(folder: Path) -> list[Vector]:
    vectors = []
    for version, name in LISTS.items():
        for entry in json.loads((folder / name).read_text()):
            if entry["exit"] != 0 and not is_limit(entry["rule"]):
                certificate = folder / entry["certificate"]
                arguments = [str(folder / entry["formula"]), str(certificate), "--json", *entry["flags"]]
                vectors.append(Vector(entry, version, arguments, kind_of(certificate)))
    return vectors


def kind_of(certificate: Path) -> set[str]:
    with suppress(NotVerified):
        document = read_certificate(read_text(certificate, "certificate", "json"))
        method = document["witness"].get("audit", {}).get("method", "")
        return {document["algorithm"], method, str(document["version"])}
    return set()


def is_at(place: Place, vector: Vector, lines: str) -> bool:
    return vector.kind.issuperset(place.kind.split()) and all(part in lines for part in place.via)


class Measurement:
    def __init__(self, vectors: list[Vector]) -> None:
        self.verifier = Verifier(TABLE)
        # Only a vector that gets as far as an omission can notice it.
        self.reaching: dict[tuple[int, Place], list[Vector]] = defaultdict(list)
        for vector in vectors:
            self.follow(vector)

    def follow(self, vector: Vector) -> None:
        reached: set[tuple[int, Place]] = set()

        def record(omission: Omission) -> bool:
            lines = running_lines()
            reached.update((id(omission), place) for place in omission.places if is_at(place, vector, lines))
            return False

        if not vector.is_passed_by(*self.verifier.run(vector.arguments, record)):
            sys.exit(f"the verifier fails {vector.entry['name']} with nothing left out")
        for key in reached:
            self.reaching[key].append(vector)

    def outcome(self, omission: Omission, place: Place) -> Outcome:
        """A verifier that reads only the older formats gets only their lists, so those have to notice."""
        version = max(omission.since, place.since)
        vectors = [vector for vector in self.reaching[id(omission), place] if vector.version <= version]
        outcome = Outcome.UNNOTICED
        for vector in sorted(vectors, key=lambda vector: vector.entry["rule"] != omission.tag):
            status, report = self.run_without(omission, place, vector)
            if status == 0:
                return Outcome.ACCEPTS
            if not vector.is_passed_by(status, report):
                outcome = Outcome.DIFFERS
        return outcome

    def run_without(self, omission: Omission, place: Place, vector: Vector) -> tuple[int, dict[str, Any]]:
        def is_left_out(asked: Omission) -> bool:
            return asked is omission and is_at(place, vector, running_lines())

        return self.verifier.run(vector.arguments, is_left_out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tags", nargs="*", help="such as graph-chosen; by default all")
    parser.add_argument("--vectors", type=Path, default=VECTORS, help="another folder of vectors")
    parser.add_argument("--verbose", action="store_true", help="also list what only a code gives away")
    args = parser.parse_args()
    omissions = [omission for listed in TABLE.values() for omission in listed]
    if unknown := set(args.tags).difference(omission.tag for omission in omissions):
        parser.error(f"no omission has the tag {min(unknown)}")
    logging.disable(logging.WARNING)

    measurement = Measurement(failing_vectors(args.vectors))
    tally = Counter[Outcome]()
    for omission in omissions:
        for place in omission.places if omission.tag in args.tags or not args.tags else []:
            outcome = measurement.outcome(omission, place)
            tally[outcome] += 1
            if outcome is Outcome.UNNOTICED or (outcome is Outcome.DIFFERS and args.verbose):
                print(f"{outcome.name} [{omission.tag}] {omission.what}, in {place.name}", flush=True)
    for outcome in Outcome:
        print(f"{tally[outcome]:4} of {tally.total()} omissions: {outcome.value}")
    sys.exit(1 if tally[Outcome.UNNOTICED] else 0)


if __name__ == "__main__":
    main()
