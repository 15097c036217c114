"""Evaluate a fault tree in many cases at once.

A *mask* is a whole number whose bit i says that something holds in case i.
"""

from functools import reduce
from operator import and_, or_, xor

from ..description import Bounds, Connective, FaultTree, Formula, Term, terms_in

ALWAYS = -1  # the mask in which every bit is set
NEVER = 0


def top_mask(tree: FaultTree, events: dict[str, int]) -> int:
    """Evaluate a fault tree in many cases at once, and return the top event's mask.

    Bit i of a mask says that the event occurs in case i. `events` has the masks of the
    basic and house events.
    """
    masks: dict[Term, int] = dict(events.items())
    for name, gate in tree.gates.items():
        for term in terms_in(gate.formula):
            if isinstance(term, Formula):
                masks[term] = mask_of(term, [masks[inner] for inner in term.operands])
        masks[name] = masks[gate.formula]
    return masks[tree.top]


def mask_of(formula: Formula, inputs: list[int]) -> int:
    """Apply a formula's connective bit by bit to `inputs`, and return the result.

    `inputs` has a bit mask for each operand, in which bit i is its value in case i.
    """
    match formula.connective, formula.bounds:
        case Connective.AND, None:
            return reduce(and_, inputs, ALWAYS)
        case Connective.NAND, None:
            return ~reduce(and_, inputs, ALWAYS)
        case Connective.OR, None:
            return reduce(or_, inputs, NEVER)
        case Connective.NOR | Connective.NOT, None:
            return ~reduce(or_, inputs, NEVER)
        case Connective.IMPLY, None:
            premise, conclusion = inputs
            return ~premise | conclusion
        case Connective.XOR, None:
            return reduce(xor, inputs, NEVER)
        case Connective.IFF, None:
            return ~reduce(xor, [~mask for mask in inputs], NEVER)
        case Connective.CARDINALITY, Bounds(low, high):
            return at_least(low, inputs) & ~at_least(high + 1, inputs)
        case _:
            raise TypeError("a cardinality has bounds, and no other formula has")


def at_least(wanted: int, inputs: list[int]) -> int:
    """Return the bit mask of the positions where at least `wanted` inputs have a 1."""
    if wanted > len(inputs):
        return NEVER
    reached = [ALWAYS] + [NEVER] * wanted  # At index k, at least k hold so far.
    for seen, mask in enumerate(inputs, 1):
        to_come = len(inputs) - seen
        for k in reversed(range(max(1, wanted - to_come), min(seen, wanted) + 1)):
            reached[k] |= reached[k - 1] & mask
    return reached[wanted]
