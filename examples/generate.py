"""Things that people count, most at any size. `python -m examples.generate` rewrites the examples."""

import random
from itertools import combinations, pairwise
from pathlib import Path


class Builder:
    def __init__(self, *comments: str) -> None:
        self.comments = list(comments)
        self.variables = 0
        self.clauses: list[list[int]] = []

    def new(self, number: int) -> list[int]:
        self.variables += number
        return list(range(self.variables - number + 1, self.variables + 1))

    def both(self, *inputs: int) -> int:
        (out,) = self.new(1)
        self.clauses += [[out, *(-x for x in inputs)], *([-out, x] for x in inputs)]
        return out

    def differ(self, a: int, b: int) -> int:
        (out,) = self.new(1)
        self.clauses += [[-a, -b, -out], [a, b, -out], [a, -b, out], [-a, b, out]]
        return out

    def add(self, left: list[int], right: list[int]) -> list[int]:
        """A ripple-carry adder. The low bit comes first, and the carry out last."""
        total, carry = [self.differ(left[0], right[0])], self.both(left[0], right[0])
        for a, b in zip(left[1:], right[1:], strict=True):
            half = self.differ(a, b)
            total.append(self.differ(half, carry))
            carry = -self.both(-self.both(a, b), -self.both(half, carry))
        return [*total, carry]

    def exactly_one(self, options: list[int]) -> None:
        self.clauses += [options, *([-a, -b] for a, b in combinations(options, 2))]

    def dimacs(self, shown: list[int] | None = None) -> str:
        lines = [
            *(f"c {comment}" for comment in self.comments),
            f"p cnf {self.variables} {len(self.clauses)}",
        ]
        lines += [f"c p show {' '.join(map(str, map(abs, shown)))} 0"] if shown else []
        return "\n".join(lines + [" ".join(map(str, [*clause, 0])) for clause in self.clauses]) + "\n"


def overflow(bits: int) -> str:
    """Has 2^(bits - 1) * (2^bits - 1) models."""
    cnf = Builder(f"How many inputs make a {bits}-bit adder overflow?")
    carry = cnf.add(cnf.new(bits), cnf.new(bits))[-1]
    cnf.clauses.append([carry])
    return cnf.dimacs()


def leak(bits: int) -> str:
    """Has 3 * 2^bits - 3 counted models."""
    cnf = Builder(
        f"A program logs the sum of the two {bits}-bit halves of a key, and whether they are equal.",
        "How many different log lines can an observer see?",
    )
    high, low = cnf.new(bits), cnf.new(bits)
    equal = cnf.both(*(-cnf.differ(a, b) for a, b in zip(high, low, strict=True)))
    return cnf.dimacs([*cnf.add(high, low), equal])


def bicycle() -> str:
    choices = [
        "road gravel cargo",
        "steel aluminium carbon",
        "rim-brakes disc-brakes",
        "single-speed derailleur hub-gears",
        "chain belt",
    ]
    extras = ["motor", "dynamo", "lights", "rack", "child-seat", "mudguards"]
    rules = [
        "-cargo -carbon",
        "-cargo disc-brakes",
        "-motor disc-brakes",
        "-belt -derailleur",
        "-lights dynamo motor",
        "-child-seat rack",
        "-rack -carbon",
        "-road -child-seat",
    ]
    names = [*" ".join(choices).split(), *extras]
    cnf = Builder(
        "How many bicycles can a customer configure?", *(f"{i} {name}" for i, name in enumerate(names, 1))
    )
    literal = dict(zip(names, cnf.new(len(names)), strict=True))
    literal |= {f"-{name}": -variable for name, variable in literal.items()}
    for group in choices:
        cnf.exactly_one([literal[name] for name in group.split()])
    cnf.clauses += [[literal[name] for name in rule.split()] for rule in rules]
    return cnf.dimacs()


def product_line(modules: int) -> str:
    """Modules with a choice of four variants and three extras each, and rules between neighbours."""
    cnf, rng = Builder(f"How many products can be built from {modules} modules?"), random.Random(0)
    features = [cnf.new(7) for _ in range(modules)]
    for own in features:
        cnf.exactly_one(own[:4])
    for own, other in pairwise(features):
        cnf.clauses += [[-rng.choice(own[4:]), rng.choice(other)], [-rng.choice(own), -rng.choice(other)]]
    return cnf.dimacs()


def network() -> str:
    """A link that is up weighs 0.999. The nodes are not counted: they choose a side of a cut."""
    routes = "ab ac ad bc be cd cf dg ef fg eh fh gh"
    cnf = Builder(
        "Each link of a network fails with probability 0.001. How likely is it that a cannot reach h?",
        "t pwmc",
    )
    links = dict(zip(routes.split(), cnf.new(len(routes.split())), strict=True))
    reached = dict(zip("abcdefgh", cnf.new(8), strict=True))
    cnf.clauses += [[reached["a"]], [-reached["h"]]]
    for (one, other), up in ((tuple(route), up) for route, up in links.items()):
        cnf.comments += [f"{up} link {one}-{other}", f"p weight {up} 0.999 0"]
        cnf.clauses += [[-up, -reached[one], reached[other]], [-up, -reached[other], reached[one]]]
    return cnf.dimacs(list(links.values()))


def cooling() -> str:
    """A fault tree. A part that has failed is true, and weighs its chance of that."""
    cnf = Builder("How likely is it that a plant loses its cooling when that is needed?", "t wmc")

    def part(name: str, chance: str) -> int:
        (failed,) = cnf.new(1)
        cnf.comments += [f"{failed} {name}", f"p weight {failed} {chance} 0"]
        return failed

    def either(*causes: int) -> int:
        return -cnf.both(*(-cause for cause in causes))

    grid, tank = part("grid", "0.01"), part("tank", "1e-6")
    no_power = cnf.both(grid, part("diesel-1", "0.03"), part("diesel-2", "0.03"))
    trains = [either(no_power, tank, part(f"pump-{n}", "0.004"), part(f"valve-{n}", "0.001")) for n in "abc"]
    two_of_three = either(*(cnf.both(one, other) for one, other in combinations(trains, 2)))
    no_start = cnf.both(part("sensor", "0.002"), part("operator", "0.001"))
    cnf.clauses.append([either(two_of_three, no_start)])
    return cnf.dimacs()


def majority() -> str:
    """Small enough for the paper's own parameters."""
    cnf = Builder("In how many ways can four replicas be up or down, with a quorum of three up?")
    cnf.clauses += map(list, combinations(cnf.new(4), 2))
    return cnf.dimacs()


def ring(masts: int) -> str:
    """Return a formula of an even number of variables. With 10, it has 120 models."""
    cnf = Builder(
        f"{masts} radio masts stand in a ring, and no two neighbours may transmit at once.",
        "In how many ways can at least one of them transmit, but fewer than half?",
    )
    on_air = cnf.new(masts)
    cnf.clauses += [[-one, -other] for one, other in pairwise([*on_air, on_air[0]])]
    cnf.clauses += [on_air, [-mast for mast in on_air[::2]], [-mast for mast in on_air[1::2]]]
    return cnf.dimacs()


def examples() -> dict[str, str]:
    return {
        "adder.cnf": overflow(101),
        "bicycle.cnf": bicycle(),
        "cooling.cnf": cooling(),
        "leak.cnf": leak(16),
        "majority.cnf": majority(),
        "network.cnf": network(),
        "ring.cnf": ring(10),
    }


if __name__ == "__main__":
    for file_name, text in examples().items():
        Path(__file__).with_name(file_name).write_text(text, newline="\n")
