"""`countcert conformance`: run the spec's vectors against any verifier that has the spec's command line."""

import json
import os
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Annotated, TypedDict

import typer

from ..certificate.model import VERSIONS
from ..display.tables import table_lines
from ..errors import InputError, printable
from ..portfolio.options import read_version
from ..running.programs import find_program
from .console import emit


class Expected(TypedDict, total=False):
    """The keys that a verifier's JSON must have, with these values."""

    verdict: str
    error: str
    algorithm: str
    deterministic: bool
    lower: str
    estimate: str
    upper: str
    type: str
    threshold: str
    rules: list[str]


class Vector(TypedDict):
    """One test vector, as the index of the vectors describes it."""

    name: str
    section: str
    rule: str | None
    why: str
    formula: str
    certificate: str
    flags: list[str]
    exit: int
    expect: Expected


def conformance(
    command: Annotated[
        list[str],
        typer.Argument(
            metavar="COMMAND...", help="The verifier's command with any arguments of its own, after --."
        ),
    ],
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="The time limit for one vector.")] = 60,
    highest: Annotated[
        int | None,
        typer.Option(
            "--format-version",
            metavar="1|2|3",
            help="Test formats up to this one. The default is all that the verifier reads.",
        ),
    ] = None,
    rules: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="The rules to test, such as hashing. Vectors that need others are skipped."
        ),
    ] = None,
) -> None:
    """Run the spec's test vectors against a verifier.

    Example: countcert conformance -- countcert-verify
    """
    if not 0.001 <= timeout <= 1e6:
        raise InputError(f"--timeout must be from 0.001 to 1000000 seconds, not {timeout}")
    command = [program_for(command[0]), *command[1:]]
    beyond = set() if rules is None else needing_more_than(rules)
    versions = versions_read(command, timeout) if highest is None else list(VERSIONS[: read_version(highest)])
    vectors = [vector for version in versions for vector in load_vectors(version)]
    results = run_vectors(command, timeout, [vector for vector in vectors if vector["name"] not in beyond])
    emit(summary(results, versions, skipped=len(vectors) - len(results)))
    raise typer.Exit(1 if any(wrong for _, wrong in results) else 0)


def program_for(name: str) -> str:
    """Return the path of a program, or raise InputError if it is not found.

    A name with a folder in it is returned as it is. A bare name is looked up on PATH and beside countcert,
    but never in the current folder.
    """
    program = name if os.path.dirname(name) else find_program(name)
    if program is None:
        raise InputError(f"cannot run {name}: there is no such program on PATH")
    return program


def vector_folder() -> Path:
    """Return the folder of the spec's test vectors: in the source checkout, or else in the package."""
    package = Path(__file__).resolve().parents[1]
    checkout = package.parents[1] / "spec" / "vectors"
    return checkout if package.parent.name == "prover" and checkout.is_dir() else package / "vectors"


def load_vectors(version: int) -> list[Vector]:
    name = "index.json" if version == 1 else f"index-{version}.json"
    vectors: list[Vector] = json.loads((vector_folder() / name).read_text())
    return vectors


def needing_more_than(rules: str) -> set[str]:
    """Return the names of the test vectors that need a proof rule outside this comma-separated list."""
    needs: dict[str, list[str]] = json.loads((vector_folder() / "needs.json").read_text())
    known = {rule for needed in needs.values() for rule in needed}
    listed = {name.strip() for name in rules.split(",")}
    if unknown := listed - known:
        raise InputError(f"--rules: '{printable(min(unknown))}' is none of {', '.join(sorted(known))}")
    return {name for name, needed in needs.items() if not listed.issuperset(needed)}


def versions_read(command: list[str], timeout: float) -> list[int]:
    """Return the certificate format versions that a verifier reads, by trying it on each one after the first.

    A verifier that does not read a format answers with the error code `version`.
    """
    for version, name in (2, "reduction-none"), (3, "format-3"):
        probe = next(vector for vector in load_vectors(version) if vector["name"] == name)
        if not fault(command, timeout, vector_folder(), {**probe, "exit": 1, "expect": {"error": "version"}}):
            return list(range(1, version))
    return list(VERSIONS)


def run_vectors(command: list[str], timeout: float, vectors: list[Vector]) -> list[tuple[Vector, str | None]]:
    """Run the verifier on each test vector, and pair the vector with what went wrong, or with None."""
    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        faults = pool.map(partial(fault, command, timeout, vector_folder()), vectors)
        return list(zip(vectors, faults, strict=True))
    finally:
        pool.shutdown(cancel_futures=True)


def fault(command: list[str], timeout: float, folder: Path, vector: Vector) -> str | None:
    """Run the verifier on one test vector, and return what is wrong with its answer, or None if it passes."""
    files = [str(folder / vector["formula"]), str(folder / vector["certificate"])]
    try:
        arguments = [*command, *files, "--json", *vector["flags"]]
        done = subprocess.run(
            arguments, stdin=subprocess.DEVNULL, capture_output=True, timeout=timeout, check=False
        )
    except subprocess.TimeoutExpired:
        return f"no verdict in {timeout:g} s"
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error.strerror}") from None
    if done.returncode != vector["exit"]:
        return f"exit status {done.returncode}, expected {vector['exit']}"
    try:
        report = dict(json.loads(done.stdout))
    except (ValueError, TypeError):
        return "the output is not one JSON object"
    for key, expected in vector["expect"].items():
        if report.get(key) != expected:
            return f"{key} is {report.get(key)!r:.60}, expected {expected!r:.60}"
    return None


def summary(results: list[tuple[Vector, str | None]], versions: list[int], skipped: int) -> list[str]:
    """Return the lines that sum up a conformance run: failures, passes by section of the spec, and total."""
    lines = [
        f"FAILED {vector['name']}: {printable(wrong)} ({vector['why']})" for vector, wrong in results if wrong
    ]
    total = Counter(vector["section"] for vector, _ in results)
    passed = Counter(vector["section"] for vector, wrong in results if not wrong)
    sections = sorted(total, key=lambda name: list(map(int, name.split("."))))
    if rows := [[f"section {name}", f"{passed[name]} of {total[name]} passed"] for name in sections]:
        lines += table_lines(rows)
    lines.append("format versions read: " + " and ".join(map(str, versions)))
    tally = f"{passed.total()} of {total.total()} vectors passed"
    return [*lines, f"{tally}, {skipped} skipped" if skipped else tally]
