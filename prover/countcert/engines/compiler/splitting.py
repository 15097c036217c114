"""Split what a decision leaves of a component into its connected parts. Half of a search's time goes here.

The component was connected, so each part has a *seed*: a neighbour of a variable that has just been set. A
region grows from each seed, the smallest region first, and regions that meet become one. A region that stops
growing is a part. The last that is still growing is all the rest, and need not be explored, which is the
point of the order.
"""

from .masks import Component, Masks

# Its size, so that regions sort by that; its variables; those of them that are still to be followed; and
# their clauses. It is a plain tuple, since millions are made.
Region = tuple[int, int, int, int]


def split(masks: Masks, seeds: int, variables: int, clauses: int) -> list[Component]:
    """A variable that is in no clause is in no part."""
    parts: list[Component] = []
    growing: list[Region] = []
    seeds &= variables
    unseen = clauses & masks.long  # the long clauses that no region has followed yet
    claimed = 0  # the variables of all the regions
    while seeds or len(growing) > 1:
        if seeds:
            found = frontier = 1 << seeds.bit_length() - 1
            touched = 0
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
    """One step outwards: the variables that are reached, and `touched` and `unseen` after it.

    A clause of two needs no look, since it is unsatisfied just if both its variables are unset.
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
