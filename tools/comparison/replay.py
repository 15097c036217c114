"""Hinted proofs, honest and mutated, for the proved replay and for the verifier's (spec section 10)."""

from dataclasses import dataclass, replace
from importlib import import_module
from itertools import pairwise
from random import Random
from types import ModuleType
from typing import NamedTuple
from unittest.mock import patch

from . import encoding
from .formulas import signed, words
from .mutations import rearranged
from .proved import Checker
from .reading import solver_proof

END = 10**6  # a name for the last lemma, which comes after all others
EDITS = ["given", "kind", "negate", "shorten", "lengthen", "hints", "hints", "hint", "name"]


class Line(NamedTuple):
    kind: str  # i for a given clause, l for a lemma, and u for the end
    name: int
    literals: list[int]
    hints: list[int]
    deleted: tuple[int, ...] = ()  # the names on a `d` line that follows it

    @property
    def text(self) -> str:
        name = [] if self.kind == "u" else [self.name]
        hints = [] if self.kind == "i" else [*self.hints, 0]
        deletion = f"d {words([*self.deleted, 0])}\n" if self.deleted else ""
        return f"{self.kind} {words([*name, *self.literals, 0, *hints])}\n{deletion}"


@dataclass(frozen=True)
class Refutation:
    """No given clause is as short as the negation of the assumptions, so the end needs its hints."""

    given: list[tuple[int, ...]]
    lines: list[Line]  # the last lemma is named END, and negates the assumptions
    cuts: tuple[int, ...] = ()  # before these lines, the verifier has to free what has been deleted

    @property
    def end(self) -> Line:
        return self.lines[-1]

    @property
    def pieces(self) -> list[str]:
        spans = pairwise([0, *self.cuts, len(self.lines)])
        return ["".join(line.text for line in self.lines[start:stop]) for start, stop in spans]


@dataclass(frozen=True)
class ReplayProbe:
    refutation: Refutation
    expected: str

    def __str__(self) -> str:
        return f"a proof from {self.refutation.given}\n" + "(freed here)\n".join(self.refutation.pieces)

    def ask(self, verifier: ModuleType) -> tuple[str, None]:
        module = import_module(".kernel.proof", verifier.__name__)
        proof = module.Proof(set(self.refutation.given))
        with patch.object(module, "BACKLOG", 0):  # or it would free nothing in so short a proof
            for piece in self.refutation.pieces:
                proof.read(piece.encode())
        return "accepted" if proof.refutes([-x for x in self.refutation.end.literals]) else "rejected", None


def honest(random: Random) -> Refutation:
    """The solver's own proof, for a random formula that has no model with the assumptions."""
    while True:
        variables = list(range(1, random.randint(4, 12) + 1))
        given = [tuple(signed(random, random.sample(variables, 3))) for _ in range(5 * len(variables))]
        assumptions = signed(random, random.choices(variables, k=random.randint(0, 2)))
        if text := solver_proof(given, list(dict.fromkeys(assumptions))):
            break
    lines: list[Line] = []
    for kind, *rest in map(str.split, text.splitlines()):
        if kind in ("i", "l", "u"):
            numbers = list(map(int, rest))
            if kind == "u":  # that line has no name of its own
                numbers.insert(0, END)
            zero = numbers.index(0)
            lines.append(Line(kind, numbers[0], numbers[1:zero], numbers[zero + 1 : -1]))
        elif kind == "d":
            lines[-1] = lines[-1]._replace(deleted=(*lines[-1].deleted, *map(int, rest[:-1])))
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
    kind = old.kind
    match random.choice(EDITS):
        case "given":
            return replace(refutation, given=rearranged(random, refutation.given))
        case "kind" if old.kind == "l":  # a lemma is passed off as given
            kind, hints = "i", []
        case "kind" if old.kind == "i":
            kind = "l"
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
                line._replace(name=swap.get(line.name, line.name), hints=[swap.get(h, h) for h in line.hints])
                for line in refutation.lines
            ]
            return replace(refutation, lines=lines)
    new = old._replace(kind=kind, literals=literals, hints=hints)
    return replace(refutation, lines=[new if line is old else line for line in refutation.lines])


def in_pieces(random: Random, refutation: Refutation, may_delete_early: bool) -> Refutation:
    """With more deletions than the solver makes, and with places at which they take effect."""
    *steps, end = sorted(refutation.lines, key=lambda line: line.name)
    last_use = {hint: line.name for line in [*steps, end] for hint in line.hints}
    lines: list[Line] = []
    for line in steps:
        earlier = random.choice([*lines, line]).name
        is_spent = last_use.get(earlier, earlier) <= line.name
        lines.append(
            line._replace(deleted=(*line.deleted, earlier)) if is_spent or may_delete_early else line
        )
    cuts = random.sample(range(1, len(lines) + 1), random.randint(1, 4))
    if random.random() < 0.5:  # the lemmas come late, and a random cut seldom falls after them
        cuts.append(len(lines))
    return Refutation(refutation.given, [*lines, end], tuple(sorted(set(cuts))))


def seeded_probes(checker: Checker, number: int) -> list[ReplayProbe]:
    """A proof whole, and then in pieces. One in four is honest.

    The proved replay keeps every line. Freeing must never make a bad proof pass, nor an honest one fail.
    It may lose a line that an edited proof needs, so an edited proof that holds is only read whole.
    """
    random = Random(number)
    refutation = honest(random)
    edits = [0, 1, 1, 2][number % 4]
    for _ in range(edits):
        refutation = mutated(random, refutation)
    lines = [
        f"{line.name:b} {encoding.listed(line.literals)} {encoding.listed(f'{h:b}' for h in line.hints)}"
        for line in needed(refutation)
    ]
    verdict = checker.ask("replay", encoding.formula(refutation.given), encoding.listed(lines))
    forms = [refutation]
    if edits == 0 or not verdict.accepted:
        may_delete_early = not verdict.accepted and random.random() < 0.5
        forms.append(in_pieces(random, refutation, may_delete_early))
    return [ReplayProbe(form, "accepted" if verdict.accepted else "rejected") for form in forms]
