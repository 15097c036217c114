"""Short ways to write small models, and to count a translation."""

from fractions import Fraction
from math import prod

import pytest
from pysat.solvers import Solver

from countcert_translator import ModelError, translate


def xml(tag, *children, **attributes):
    written = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(children)}</{tag}>"


def apply(tag, *arguments, **attributes):
    """An argument is XML, a number, or the name of an event."""

    def written(argument):
        if not isinstance(argument, str):
            return xml("float", value=argument)
        return argument if argument.startswith("<") else xml("event", name=argument)

    return xml(tag, *map(written, arguments), **attributes)


def gate(name, formula, **attributes):
    return apply("define-gate", formula, name=name, **attributes)


def event(name, expression=0.5, **attributes):
    return apply("define-basic-event", expression, name=name, **attributes)


def parameter(name, expression, **attributes):
    return apply("define-parameter", expression, name=name, **attributes)


def group(model, members, total, factors, name="group"):
    return xml(
        "define-CCF-group",
        xml("members", *(xml("basic-event", name=member) for member in members)),
        apply("distribution", total),
        xml("factors", *(apply("factor", factor) for factor in factors)),
        name=name,
        model=model,
    )


def tree(*definitions, outside=""):
    """Definition i, from 1, is on line i + 1."""
    inside = "\n".join(definitions)
    return xml("opsa-mef", xml("define-fault-tree", f"\n{inside}\n", name="plant"), outside).encode()


def uvl(features, *constraints, kind="optional"):
    """A root R with one group. With n features, constraint i, from 1, is on line n + i + 4."""
    lines = ["features", " R", f"  {kind}", *(f"   {feature}" for feature in features)]
    return "\n".join([*lines, "constraints", *(f" {text}" for text in constraints)]).encode()


def featureide(struct, *rules):
    rules = xml("constraints", *(xml("rule", rule) for rule in rules))
    return xml("featureModel", xml("struct", struct), rules).encode()


def refusal(model, **keywords):
    with pytest.raises(ModelError) as raised:
        translate(model, **keywords)
    return str(raised.value)


def solutions(dimacs):
    """Each assignment to all the variables of the text that satisfies it, as a set of literals."""
    lines = [line.split(" ") for line in dimacs.split("\n")[:-1]]
    (header,) = (line for line in lines if line[0] == "p")
    clauses = [list(map(int, line[:-1])) for line in lines if line[0] not in "cp"]
    assert len(clauses) == int(header[3])
    everything = [[v, -v] for v in range(1, int(header[2]) + 1)]
    with Solver(name="minisat22", bootstrap_with=clauses + everything) as solver:
        found = []
        while solver.solve():
            model = solver.get_model()
            model += [-v for v in range(len(model) + 1, len(everything) + 1)]
            found.append(set(model))
            solver.add_clause([-x for x in model])
    return found


def count(model, **keywords):
    """It ignores any projection, so a helper that is left open shows."""
    dimacs = translate(model, **keywords).dimacs
    lines = [line.split() for line in dimacs.split("\n") if line.startswith("c p weight")]
    weights = {int(line[3]): Fraction(line[4]) for line in lines}
    return sum(prod(weights.get(x, 1) for x in true) for true in solutions(dimacs))
