"""List all models over a support, so that random hashes can be tested on them."""

import random

from ..analysis.facts import Analysis
from ..analysis.simplify import Simplified
from ..effort import OutOfReach, Work
from ..sat import Sat

QUICKLY_LISTED = 249  # this many models are listed in the time that it takes to estimate their number
BATCH = 300  # a region of assignments is split in two if it has this many models
PROBES = 9  # the number of random paths for an estimate of the count


def list_models(analysis: Analysis, support: list[int], most: int, purpose: str) -> Work[list[int]]:
    """Return the models over the support in rising order, as integers whose bit i is support[i].

    Raises OutOfReach if there are more than `most` models, and does so early if an estimate shows far more.
    The message then names the listing's `purpose`.
    """
    simplified = yield from analysis.simplified.result()
    sat = Sat(simplified.size, [*simplified.clauses, *([unit] for unit in simplified.units)])
    too_many = OutOfReach(f"the formula has more than {most} models, which is the limit for {purpose}")
    first: list[int] = []
    if not (yield from add_models(sat, support, [], first, QUICKLY_LISTED + 1)):
        if most == QUICKLY_LISTED:
            raise too_many
        bits = yield from rough_size(sat, simplified, support)
        if 1 << bits > 64 * most:
            raise OutOfReach(
                f"the formula has roughly 2^{bits} models or more, and the limit for {purpose} is {most}"
            )
    elif len(first) <= most:
        return sorted(first)
    models: list[int] = []
    regions: list[tuple[list[int], list[int]]] = [([], first)]  # assumptions, and models known to meet them
    while regions:
        assumed, found = regions.pop()
        complete = yield from add_models(sat, support, assumed, found, BATCH)
        if complete:
            models += found
            if len(models) > most:
                raise too_many
            continue
        # Split the region on the variable that divides a sample of its models most evenly.
        i = min(
            range(len(support)), key=lambda i: abs(2 * sum([x >> i & 1 for x in found[::4]]) - BATCH // 4)
        )
        if len({x >> i & 1 for x in found}) == 1:
            i = (found[0] ^ found[1]).bit_length() - 1
        for value, literal in enumerate((-support[i], support[i])):
            regions.append(([*assumed, literal], [x for x in found if x >> i & 1 == value]))
        yield 5 * len(support)
    return sorted(models)


def add_models(sat: Sat, support: list[int], assumed: list[int], found: list[int], batch: int) -> Work[bool]:
    """Add models that satisfy the assumptions to the list `found`, until the list has `batch` entries.

    Returns True if the list then has all such models and is not full. The clauses that block the found models
    are switched off afterwards.
    """
    guard = sat.fresh()
    for point in found:
        sat.add([-guard, *[-v if point >> i & 1 else v for i, v in enumerate(support)]])
    while len(found) < batch and (yield from sat.solve([guard, *assumed])):
        model = sat.model()
        found.append(sum([1 << i for i, v in enumerate(support) if model[v] > 0]))
        sat.add([-guard, *[-model[v] for v in support]])
        sat.unbilled += 5 + len(support) // 3
    sat.add([-guard])
    return len(found) < batch


def rough_size(sat: Sat, simplified: Simplified, support: list[int]) -> Work[int]:
    """Return a rough estimate of log2 of the number of models over the support, by Knuth's method.

    The estimate is the median, over random paths to models, of the number of variables that could take either
    value. It is capped at 64.
    """
    rng, depths = random.Random(0), []
    for _ in range(PROBES):
        model, forks = simplified.model, 0
        path: list[int] = []
        for variable in support:
            if forks < 64 and (yield from sat.solve([*path, -model[variable]], 1000)):
                forks += 1
                model = sat.model() if rng.getrandbits(1) else model
            path.append(model[variable])
        depths.append(forks)
    return sorted(depths)[PROBES // 2]
