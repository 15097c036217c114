"""Split what remains of a component after a decision into its connected parts.

This takes half of a search's time.

The component was connected, so each part has a *seed*: a neighbour of a variable that has just been assigned.
A region grows from each seed, and regions that meet are merged. A region that stops growing is a part. The
smallest region always grows next, because the last growing region must be all the rest, and so need not be
explored.
"""

from .masks import Component, Masks

# A region is its size (first, so that regions sort by size), its variables, those of its variables that are
# not explored yet, and the clauses of the explored ones. It is a plain tuple, since millions are made.
Region = tuple[int, int, int, int]


def split(masks: Masks, seeds: int, variables: int, clauses: int) -> list[Component]:
    """Return the connected components of the given bit sets of variables and clauses.

    Each component must contain a variable of the bit set `seeds`, from which the search starts. A variable
    that is in no clause belongs to no component.
    """
    parts: list[Component] = []
    growing: list[Region] = []
    seeds &= variables
    unseen = clauses & masks.long  # the long clauses that no region has followed yet
    claimed = 0  # the variables of all the regions
    while seeds or len(growing) > 1:
        if seeds:
            seed = seeds.bit_length() - 1
            found = frontier = 1 << seed
            touched = 0
            if not masks.occurs[seed] & clauses:  # a shortcut for the many seeds that are left in no clause
                seeds ^= found
                variables ^= found
                masks.steps += 2
                continue
        else:
            growing.sort(reverse=True)
            _, found, frontier, touched = growing.pop()
        reached, touched, unseen = follow(masks, frontier, touched, unseen)
        reached &= variables
        frontier = reached ^ reached & found
        found |= reached
        if met := frontier & claimed:
            frontier ^= met
            for other in [other for other in growing if other[1] & met]:
                growing.remove(other)
                found, frontier, touched = found | other[1], frontier | other[2], touched | other[3]
        claimed |= found
        seeds ^= seeds & found
        if frontier:
            growing.append((found.bit_count(), found, frontier, touched))
        else:
            variables ^= found
            if touched := touched & clauses:
                parts.append((found, touched))
                clauses ^= touched
    return [*parts, (variables, clauses)] if growing else parts


def follow(masks: Masks, frontier: int, touched: int, unseen: int) -> tuple[int, int, int]:
    """Take one step of a breadth-first search: return the variables that share a clause with `frontier`.

    All the sets are bit sets. Also returns `touched` with the frontier's clauses added, and `unseen` with
    them removed. A binary clause need not be examined, since it is unsatisfied exactly if both its variables
    are unassigned.
    """
    occurs, partners, scope = masks.occurs, masks.partners, masks.scope
    reached, steps = 0, 8 + frontier.bit_count()
    while frontier:
        i = frontier.bit_length() - 1
        frontier ^= 1 << i
        touched |= occurs[i]
        reached |= partners[i]
    new = touched & unseen
    unseen ^= new
    masks.steps += steps + new.bit_count()
    while new:
        number = new.bit_length() - 1
        new ^= 1 << number
        reached |= scope[number]
    return reached, touched, unseen
