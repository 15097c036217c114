"""`python peer.py approxmc|ganak FILE` counts with a peer at its default settings.

The reader is the least that plain files need, so that the peer pays for nothing of ours.
"""

import sys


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


def count(peer: str, path: str) -> int:
    variables, clauses, shown = read(path)
    projection = list(range(1, variables + 1)) if shown is None else shown
    if peer == "approxmc":
        import pyapproxmc

        counter = pyapproxmc.Counter()
        counter.add_clauses([[variables, -variables], *clauses])  # the first declares every variable
        cell, hashes = counter.count(projection)
        return int(cell << hashes)
    import pyganak

    counter = pyganak.Counter()
    counter.new_vars(variables)
    for clause in clauses:
        counter.add_clause(clause)
    if shown is not None:
        counter.set_sampling_set(shown)
    return int(counter.count())


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    print(count(*sys.argv[1:]))
