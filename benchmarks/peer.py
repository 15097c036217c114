"""`python peer.py approxmc|ganak|weighted-ganak FILE` counts with a peer at its default settings.

The reader is the least that plain files need, so that the peer pays for nothing of ours.
"""

import sys
from fractions import Fraction


def read(path: str) -> tuple[int, list[list[int]], list[int] | None]:
    variables, shown = 0, None
    clauses: list[list[int]] = [[]]
    with open(path, encoding="latin-1") as lines:
        for words in map(str.split, lines):
            if words[:2] == ["c", "ind"] or words[:3] == ["c", "p", "show"]:
                shown = (shown or []) + [int(word) for word in words if word.isdigit() and word != "0"]
            elif words[:1] == ["p"]:
                variables = int(words[2])
            elif words[:1] == ["%"]:
                break
            elif words and words[0][0] not in "cw":
                for literal in map(int, words):
                    if literal:
                        clauses[-1].append(literal)
                    else:
                        clauses.append([])
    return variables, clauses if clauses[-1] else clauses[:-1], None if shown is None else sorted(set(shown))


def read_weights(path: str) -> dict[int, float]:
    """The competition's lines and Cachet's."""
    given: dict[int, float] = {}
    with open(path, encoding="latin-1") as lines:
        for words in map(str.split, lines):
            if words[:3] == ["c", "p", "weight"]:
                given[int(words[3])] = float(Fraction(words[4]))
            elif words[:1] == ["w"] and float(words[2]) != -1:
                given[int(words[1])] = float(words[2])
    return {-literal: 1 - weight for literal, weight in given.items()} | given


def count(peer: str, path: str) -> float:
    variables, clauses, shown = read(path)
    projection = list(range(1, variables + 1)) if shown is None else shown
    if peer == "approxmc":
        import pyapproxmc

        counter = pyapproxmc.Counter()
        counter.add_clauses([[variables, -variables], *clauses])  # the first declares every variable
        cell, hashes = counter.count(projection)
        return int(cell << hashes)
    import pyganak

    counter = pyganak.Counter() if peer == "ganak" else pyganak.WeightedCounter()
    counter.new_vars(variables)
    for clause in clauses:
        counter.add_clause(clause)
    if shown is not None:
        counter.set_sampling_set(shown)
    if peer == "ganak":
        return int(counter.count())
    counted = set(projection)
    for literal, weight in read_weights(path).items():
        if abs(literal) in counted:
            counter.set_lit_weight(literal, weight)
    return float(counter.count())


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    print(count(*sys.argv[1:]))
