"""Find a cover quickly, by freeing the inputs whose values one model does not need.

This gives a lower bound where nothing better is in reach. Each input either keeps its value in the model or
becomes unknown. The gates follow in three-valued logic, and every other clause must keep a literal that is
known to be true.
"""

from ..analysis.gates import Gates, Ordering, never_conflicts
from ..effort import Work
from .cover import Cover
from .define import Definition

MOST_SPREAD = 3000  # the most gates that one input may make unknown


def free_cube(gates: Gates, ordering: Ordering, model: list[int], candidates: list[int]) -> Work[Cover]:
    """Generalise one model: find candidate inputs that can take any values while the formula stays true.

    Returns those free inputs, chosen greedily, with definitions of the other variables. The other inputs keep
    their values in the model. The candidates must be inputs of the ordering.
    """
    inputs = set(ordering.inputs)
    clean = {v for v in ordering.order if v not in inputs and never_conflicts(ordering, v)}
    yield 3 * len(gates.clauses)
    owner = {clause: v for v in clean for x in (v, -v) for clause in ordering.forcing.get(x, ())}
    true = set(model)

    def holds(v: int) -> bool:
        """Return whether the literals still known to be true force gate `v` to its value in the model."""
        x = model[v]
        return any(all(y == x or -y in true for y in clause) for clause in ordering.forcing.get(x, ()))

    def release(variable: int) -> Work[bool]:
        """Try to give an input the value "unknown" in three-valued logic, and return whether that worked.

        The gates whose values depend on the input become unknown too. The change is undone if a clause that
        defines no gate is left without a true literal, or if too many gates are affected.
        """
        lost = [model[variable]]
        true.remove(lost[0])
        for literal in lost:
            yield 2 + len(gates.occurs[abs(literal)])
            for clause in map(gates.clauses.__getitem__, gates.occurs[abs(literal)]):
                gate = owner.get(clause)
                if gate and model[gate] in true and not holds(gate):
                    true.remove(model[gate])
                    lost.append(model[gate])
                if len(lost) > MOST_SPREAD or (not gate and true.isdisjoint(clause)):
                    true.update(lost)
                    return False
        return True

    free = []
    for variable in sorted(candidates, key=lambda v: len(gates.occurs[v])):
        if (yield from release(variable)):
            free.append(variable)
    constants: list[Definition] = [(-x, []) for x in map(model.__getitem__, ordering.order) if x in true]
    return Cover(
        free,
        constants + [(v, ordering.cubes(v)) for v in ordering.order if v in clean and model[v] not in true],
    )
