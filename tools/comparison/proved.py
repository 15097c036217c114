"""Ask the extracted checker."""

import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import IO, NamedTuple


class Verdict(NamedTuple):
    numbers: list[Fraction]
    tag: str | None  # of the rule that is broken

    @property
    def accepted(self) -> bool:
        return self.tag is None


class Checker(NamedTuple):
    requests: IO[str]
    answers: IO[str]

    def ask(self, *words: str) -> Verdict:
        print(*words, file=self.requests, flush=True)
        match self.answers.readline().split():
            case ["accepted", *numbers]:
                return Verdict([Fraction(*[int(part, 2) for part in n.split("/")]) for n in numbers], None)
            case ["rejected", tag]:
                return Verdict([], tag)
        raise RuntimeError(f"the proved checker did not answer {' '.join(words)[:200]}")


@contextmanager
def start(program: str) -> Iterator[Checker]:
    with subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        if not (process.stdin and process.stdout):
            raise RuntimeError("the proved checker has no pipes")
        yield Checker(process.stdin, process.stdout)
