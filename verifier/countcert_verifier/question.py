"""What is counted: the file with the user's assumptions, projection and weights (spec sections 3, 14, 15)."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from math import lcm, prod

from .common import Clause, expect, reading, require
from .dimacs import WORD, Dimacs
from .formula import Formula
from .numerals import integer, number

Names = Iterable[int | str] | int | str


class Question:
    """`weights` has the file's weights by literal, and under 0 its MUST MULTIPLY factor."""

    def __init__(self, file: Dimacs, assume: Names = (), deny: Names = (), show: Names | None = None) -> None:
        self.file, self.size, self.projected = file, file.header[0], bool(file.shown) or show is not None
        self.weights, self.weighted = dict[int, Fraction](), False
        shown = {v: line for line, listed in reversed(file.shown.items()) for v in listed}
        for v in sorted(shown, key=shown.__getitem__):
            require(0 < v <= self.size, "formula", f"line {shown[v]}: shown variable {v} is not declared")
        announced = f"line {file.promised}: a projection is announced, but not shown"
        require(self.projected or not file.promised, "formula", announced)
        units = {*self.resolve(assume), *(-v for v in self.resolve(deny))}
        self.clauses = file.clauses + [(x,) for x in sorted(units, key=lambda x: (abs(x), -x))]
        listed = shown if show is None else self.resolve(show.split(",") if isinstance(show, str) else show)
        self.counted: Collection[int] = set(listed) if self.projected else range(1, self.size + 1)

    def resolve(self, names: Names) -> Iterator[int]:
        for given in names if isinstance(names, Iterable) and not isinstance(names, str) else [names]:
            span = re.fullmatch("([0-9]{1,8})(?:-([0-9]{1,8}))?", name := " ".join(WORD.findall(str(given))))
            found = range(int(span[1]), int(span[2] or span[1]) + 1) if span else self.file.names[name]
            require(found and all(0 < v <= self.size for v in found), "usage", f"no variable is '{name}'")
            require(span or len(found) == 1, "usage", f"'{name}' is ambiguous: give the variable's number")
            yield from found

    def weigh(self, ignore: bool, default: Fraction | None) -> None:
        lines = {i: line for i, line in self.file.weights.items() if not ignore or line[:2] == ["c", "MUST"]}
        for line, words in lines.items():
            with reading(f"line {line}", "weights"):
                expect(max(map(len, words)) <= 10**5, "a number is over the limit of 100000 characters")
                for x, weight in self.weights_on(words):
                    expect(abs(x) <= self.size, f"weighted variable {abs(x)} is not declared")
                    expect(self.weights.setdefault(x, weight) == weight, "an earlier weight disagrees")
                self.weighted |= words[:2] != ["c", "MUST"] or self.weights[0] < 0
        if any(x and abs(x) not in self.counted for x in self.weights):
            self.file.warnings.append("the weights of variables that are not counted are ignored")
        for x in [x for x in self.weights if -x not in self.weights and abs(x) in self.counted]:
            require(0 < self.weights[x] < 1, "weights", f"literal {x} has a weight, so {-x} needs one too")
            self.weights[-x] = 1 - self.weights[x]
        for v in sorted(self.counted) if any(words[0] == "w" for words in lines.values()) else ():
            if v not in self.weights:
                require(default is not None, "weights", f"variable {v} has no 'w' line: see --default-weight")
                self.weights[v] = self.weights[-v] = Fraction(default or 0)

    def weights_on(self, words: list[str]) -> list[tuple[int, Fraction]]:
        match words:
            case ["c", "t", *_]:
                return []
            case ["c", "MUST", _, *rest]:
                return [(0, number(" ".join(rest).removeprefix("BY ").removesuffix(" 0")))]
            case ["c", "p", "weight", x, w, *end] if end in ([], ["0"]) and x != "0" and "i" not in w:
                return [(integer(x), number(w))]
            case ["w", variable, chance, *end] if end in ([], ["0"]) and (v := integer(variable)) > 0:
                return [(v, -p), (-v, -p)] if (p := number(chance)) == -1 else [(v, p), (-v, 1 - p)]
            case ["c", "weights", *listed] if len(listed) == 2 * self.size:
                return [((i // 2 + 1) * (-1) ** i, number(weight)) for i, weight in enumerate(listed)]
        forms = "'c p weight LITERAL W', 'w VARIABLE P', or 'c weights' with two numbers a variable"
        raise ValueError(f"expected {forms}; complex weights and distributions are not read")

    def digest(self, version: int) -> str:
        lines = [f"p cnf {self.size} {len(self.clauses)}\n"]
        if len(self.counted) < self.size:
            lines += ["c p show ", *(f"{variable} " for variable in sorted(self.counted)), "0\n"]
        lines += [("%d " * len(clause) + "0\n") % clause for clause in self.clauses]
        weights = sorted(self.weights.items()) if version == 2 else []
        lines += [f"w {x} {w.numerator:x}/{w.denominator:x}\n" for x, w in weights if w != 1]
        return hashlib.sha256("".join(lines).encode()).hexdigest()

    def formula(self, clauses: list[Clause]) -> Formula:
        """Each variable's two weights become integers, and the scale makes up for that."""
        given = {x: weight for x, weight in self.weights.items() if abs(x) in self.counted}
        below = {v: lcm(given[v].denominator, given[-v].denominator) for v in given if v > 0}
        whole = {x: int(weight * below[abs(x)]) for x, weight in given.items()}
        scale = Fraction(self.weights.get(0, 1), prod(below.values()))
        return Formula(clauses, self.counted, range(2**31), whole, scale)
