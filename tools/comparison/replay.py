"""Hinted proofs, honest and mutated, for the proved replay and for the verifier's (spec section 10)."""

from dataclasses import dataclass, replace
from importlib import import_module
from random import Random
from types import ModuleType
from typing import NamedTuple

from . import encoding
from .formulas import signed, words
from .mutations import rearranged
from .proved import Checker
from .reading import solver_proof

END = 10**6  # a name for the last lemma, which comes after all others


class Line(NamedTuple):
    name: int
    literals: list[int]
    hints: list[int]


@dataclass(frozen=True)
class Refutation:
    """No given clause is as short as the negation of the assumptions, so the end needs its hints."""

    given: list[tuple[int, ...]]
    lines: list[Line]  # the last lemma is named END, and negates the assumptions

    @property
    def end(self) -> Line:
        return self.lines[-1]

    @property
    def text(self) -> str:
        steps = [f"l {line.name} {words([*line.literals, 0, *line.hints, 0])}\n" for line in self.lines[:-1]]
        return "".join(steps) + f"u {words([*self.end.literals, 0, *self.end.hints, 0])}\n"


@dataclass(frozen=True)
class ReplayProbe:
    refutation: Refutation
    expected: str

    def __str__(self) -> str:
        return f"a proof from {self.refutation.given}\n{self.refutation.text}"

    def ask(self, verifier: ModuleType) -> tuple[str, None]:
        proof = import_module(".kernel.proof", verifier.__name__).Proof(set(self.refutation.given))
        proof.read(self.refutation.text.encode())
        return "accepted" if proof.refutes([-x for x in self.refutation.end.literals]) else "rejected", None


def honest(random: Random) -> Refutation:
    """The solver's own proof, for a random formula that has no model with the assumptions."""
    while True:
        variables = list(range(1, random.randint(4, 12) + 1))
        given = [tuple(signed(random, random.sample(variables, 3))) for _ in range(5 * len(variables))]
        assumptions = signed(random, random.choices(variables, k=random.randint(0, 2)))
        if text := solver_proof(given, list(dict.fromkeys(assumptions))):
            break
    lines = []
    for kind, *rest in map(str.split, text.splitlines()):
        if kind in ("i", "l", "u"):
            numbers = list(map(int, rest))
            if kind == "u":  # that line has no name of its own
                numbers.insert(0, END)
            zero = numbers.index(0)
            lines.append(Line(numbers[0], numbers[1:zero], numbers[zero + 1 : -1]))
    lines[-1] = lines[-1]._replace(literals=[-x for x in assumptions])
    return Refutation(given, lines)


def needed(refutation: Refutation) -> list[Line]:
    """The lines that the end rests on, in the order of their names. The verifier reads no others."""
    by_name = {line.name: line for line in refutation.lines}
    names = [END]
    for name in names:
        names += set(by_name[name].hints).difference(names)
    return [by_name[name] for name in sorted(names)]


def mutated(random: Random, refutation: Refutation) -> Refutation:
    used = needed(refutation)
    derived = [line for line in used if line.hints]
    old = random.choice(derived if derived and random.random() < 0.8 else used)
    literals, hints, other = list(old.literals), list(old.hints), random.choice(refutation.lines[:-1]).name
    match random.choice(["given", "negate", "shorten", "lengthen", "hints", "hints", "hint", "name"]):
        case "given":
            return replace(refutation, given=rearranged(random, refutation.given))
        case "negate" if literals:
            literals[random.randrange(len(literals))] *= -1
        case "shorten" if literals:
            literals.pop(random.randrange(len(literals)))
        case "lengthen" if old.name != END:
            literals += signed(random, [random.randint(1, 4)])
        case "hints" if hints:
            hints = rearranged(random, hints)
        case "hint" if hints:
            hints[random.randrange(len(hints))] = other
        case _ if old.name != END:  # it changes places with another line
            swap = {old.name: other, other: old.name}
            lines = [
                Line(swap.get(line.name, line.name), line.literals, [swap.get(h, h) for h in line.hints])
                for line in refutation.lines
            ]
            return replace(refutation, lines=lines)
    new = Line(old.name, literals, hints)
    return replace(refutation, lines=[new if line is old else line for line in refutation.lines])


def seeded_proof(checker: Checker, number: int) -> ReplayProbe:
    """One in four is honest."""
    random = Random(number)
    refutation = honest(random)
    for _ in range([0, 1, 1, 2][number % 4]):
        refutation = mutated(random, refutation)
    lines = [
        f"{line.name:b} {encoding.listed(line.literals)} {encoding.listed(f'{h:b}' for h in line.hints)}"
        for line in needed(refutation)
    ]
    verdict = checker.ask("replay", encoding.formula(refutation.given), encoding.listed(lines))
    return ReplayProbe(refutation, "accepted" if verdict.accepted else "rejected")
