"""Write seeded fault trees, feature models and chains of windows, on which to tune and judge the searches.

Tune on some seeds and judge on others, so that a search is not fitted to the files that measure it.
"""

import argparse
import random
from collections.abc import Callable
from pathlib import Path


class TreeWriter:
    """Collects the gates and the basic events of a fault tree, and writes them in Open-PSA's format."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.gates: dict[str, tuple[str, list[str]]] = {}  # each gate's connective and inputs
        self.events: dict[str, str] = {}  # each basic event's probability

    def event(self) -> str:
        """Add a basic event, and return its name."""
        name = f"e{len(self.events)}"
        self.events[name] = f"{self.rng.randint(1, 9)}e-{self.rng.randint(2, 4)}"
        return name

    def gate(self, connective: str, inputs: list[str]) -> str:
        """Add a gate and return its name. The connective `atleast` needs two of the inputs."""
        inputs = list(dict.fromkeys(inputs))
        if len(inputs) == 1:
            return inputs[0]
        name = f"g{len(self.gates)}"
        self.gates[name] = "and" if connective == "atleast" and len(inputs) == 2 else connective, inputs
        return name

    def copy(self, name: str) -> str:
        """Repeat a subtree under new names, over the same basic events, and return the name of its root."""
        if name in self.events:
            return name
        connective, inputs = self.gates[name]
        return self.gate(connective, [self.copy(other) for other in inputs])

    def xml(self, top: str) -> str:
        """Return the text of the tree under this gate. Gates that the top does not depend on are left out."""
        lines, needed = ['<opsa-mef><define-fault-tree name="generated">'], {top}
        for name, (connective, inputs) in reversed(self.gates.items()):
            if name not in needed:
                continue
            needed.update(inputs)
            least = ' min="2"' if connective == "atleast" else ""
            events = "".join(f'<event name="{other}"/>' for other in inputs)
            formula = f"<{connective}{least}>{events}</{connective}>"
            lines.append(f'<define-gate name="{name}">{formula}</define-gate>')
        for name, chance in self.events.items():
            lines.append(f'<define-basic-event name="{name}"><float value="{chance}"/></define-basic-event>')
        return "\n".join([*lines, "</define-fault-tree></opsa-mef>", ""])


def plant(rng: random.Random, size: int) -> str:
    """Return a fault tree of `size` systems with redundant trains, which depend on shared support systems.

    Some trains repeat the subtree of a support system under new names, as exported models do.
    """
    tree, trains = TreeWriter(rng), rng.randint(3, 4)
    supports: list[list[str]] = []  # the gate of each train of each support system

    def system(needs: list[list[str]], repeated: float) -> list[str]:
        common_cause, gates = tree.event(), []
        for train in range(trains):
            inputs = [common_cause, *(tree.event() for _ in range(rng.randint(1, 4)))]
            for support in needs:
                supply = tree.copy(support[train]) if rng.random() < repeated else support[train]
                has_backup = rng.random() < 0.3
                backup = [tree.gate("or", [support[train - 1], tree.event()])] if has_backup else []
                inputs.append(tree.gate("and", [supply, *backup]))
            gates.append(tree.gate("or", inputs))
        return gates

    for _ in range(size // 2):
        supports.append(system(rng.sample(supports[:3], min(len(supports), 1)), repeated=0))
    needs = [[support, rng.choice(supports)] for support in 2 * supports]
    systems = [tree.gate(rng.choice(["and", "atleast"]), system(its, repeated=0.3)) for its in needs]
    sequences = [tree.gate("and", [one, rng.choice(systems), tree.event()]) for one in systems]
    return tree.xml(tree.gate("or", sequences))


def shared_events(rng: random.Random, size: int) -> str:
    """Return a fault tree of about `size` gates, in which many events and gates have several parents.

    An input that is shared is most often one that was used shortly before.
    """
    tree, sharing = TreeWriter(rng), rng.uniform(0.3, 0.5)
    used: list[str] = []

    def leaf() -> str:
        if used and rng.random() < sharing:
            return used[-1 - int(rng.expovariate(1 / 40)) % len(used)]
        used.append(tree.event())
        return used[-1]

    def subtree(gates: int, connective: str) -> str:
        cuts = sorted(rng.randint(0, gates - 1) for _ in range(rng.randint(1, 3)))
        below = "and" if connective == "or" else "or"
        inputs = [
            subtree(end - start, "atleast" if rng.random() < 0.05 else below) if end > start else leaf()
            for start, end in zip([0, *cuts], [*cuts, gates - 1], strict=True)
        ]
        used.append(tree.gate(connective, inputs))
        return used[-1]

    return tree.xml(subtree(size, "or"))


def feature_model(rng: random.Random, size: int) -> str:
    """Return a feature model in UVL with `size` features, and about one constraint for every three of them.

    Most constraints relate features that stand near each other, and some require one of a few popular ones.
    """
    lines: list[str] = ["features"]
    names: list[str] = []

    def feature(below: int, depth: int) -> None:
        names.append(f"f{len(names)}")
        lines.append("\t" * depth + names[-1])
        if below:
            children = min(below, rng.randint(2, 9))
            cuts = sorted(rng.randint(0, below - children) for _ in range(children - 1))
            groups = ["optional", "optional", "or", "alternative"] if depth > 3 else ["optional"]
            lines.append("\t" * (depth + 1) + rng.choice(groups))
            for start, end in zip([0, *cuts], [*cuts, below - children], strict=True):
                feature(end - start, depth + 2)

    feature(size - 1, 1)
    popular = rng.sample(names, 12)
    lines.append("constraints")
    for _ in range(size // 3):
        place = rng.randrange(size // 20, size)
        one, other = (names[(place + round(rng.gauss(0, 40))) % size] for _ in range(2))
        needs = rng.choice([one, f"!{one}", f"{one} | {other}", rng.choice(popular)])
        lines.append(f"\t{names[place]} => ({needs})")
    return "\n".join([*lines, ""])


def windows(rng: random.Random, size: int) -> str:
    """Return a weighted formula with a clause or an XOR line on each run of neighbouring variables."""
    width = rng.randint(8, 10)
    lines = [f"p cnf {size} {size - width + 1}"]
    lines += [f"c p weight {v} 0.{rng.randint(1, 9)} 0" for v in range(1, size + 1)]
    for first in range(1, size - width + 2):
        literals = [v * rng.choice((1, -1)) for v in range(first, first + width)]
        lines.append(rng.choice(["", "x"]) + " ".join(map(str, [*literals, 0])))
    return "\n".join([*lines, ""])


# Each shape's generator, its usual size, and the ending of its files.
SHAPES: dict[str, tuple[Callable[[random.Random, int], str], int, str]] = {
    "plant": (plant, 10, "xml"),
    "shared-events": (shared_events, 160, "xml"),
    "features": (feature_model, 1000, "uvl"),
    "windows": (windows, 150, "cnf"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the files")
    parser.add_argument("--seeds", type=int, nargs="+", default=range(1, 6))
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    parser.add_argument("--scale", type=float, default=1, help="a factor on each shape's usual size")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    for shape in args.shapes:
        make, size, ending = SHAPES[shape]
        for seed in args.seeds:
            text = make(random.Random(seed), round(size * args.scale))
            (args.folder / f"{shape}-{seed}.{ending}").write_text(text)


if __name__ == "__main__":
    main()
