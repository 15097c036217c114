"""Put into words the laws and the common-cause groups from which a tree's probabilities follow."""

from collections.abc import Sequence
from typing import NamedTuple

from countcert_translator.description import CommonCauseGroup, Expression, FaultTree, expressions_in

from ...display.numbers import PROGRAM_DIGITS, for_people

# These are the meanings of the arguments, by the element and the number of its arguments.
ARGUMENTS = {
    ("exponential", 2): ["rate", "time"],
    ("GLM", 4): ["probability on demand", "rate", "repair rate", "time"],
    ("Weibull", 4): ["scale", "shape", "shift", "time"],
    ("periodic-test", 4): ["rate", "time between tests", "first test", "time"],
    ("periodic-test", 5): ["rate", "repair rate", "time between tests", "first test", "time"],
    ("uniform-deviate", 2): ["from", "to"],
    ("normal-deviate", 2): ["mean", "standard deviation"],
    ("lognormal-deviate", 2): ["mu", "sigma"],
    ("lognormal-deviate", 3): ["mean", "error factor", "level"],
    ("gamma-deviate", 2): ["shape", "scale"],
    ("beta-deviate", 2): ["alpha", "beta"],
}
NUMBERS = "int", "float", "bool"
PARAMETER = "define-parameter"
SIGNS = {"add": " + ", "sub": " \N{MINUS SIGN} ", "mul": " \N{MULTIPLICATION SIGN} ", "div": " / "}
LONGEST_INLINE = 300  # A parameter whose definition has more characters is listed once, by itself.


class Group(NamedTuple):
    name: str
    label: str | None
    members: list[str]
    model: str
    factors: list[str]
    law: str  # of each member's whole probability


class Laws(NamedTuple):
    events: dict[str, str]  # by name, unless the probability is a plain number or comes from a group
    groups: list[Group]
    parameters: dict[str, str]  # the definitions that are too long to repeat wherever they are used


def laws_of(tree: FaultTree) -> Laws:
    """Describe the failure laws, common-cause groups and parameters behind a tree's probabilities."""
    own = {name: e.law for name, e in tree.basic_events.items() if e.law and e.law.tag not in NUMBERS}
    shared = [law for group in tree.groups.values() for law in (group.distribution, *group.factors.values())]
    wording = Wording([*own.values(), *shared])
    events = {name: wording.law(law) for name, law in own.items()}
    return Laws(events, [wording.group(group) for group in tree.groups.values()], wording.parameters)


class Wording:
    """Holds the text for some expressions, and for every expression inside them."""

    def __init__(self, laws: Sequence[Expression]) -> None:
        self.texts: dict[Expression, str] = {}
        self.parameters: dict[str, str] = {}
        for expression in expressions_in(laws):
            self.texts[expression] = self.text_of(expression)

    def law(self, expression: Expression) -> str:
        """Describe a failure law, as in `exponential: rate 3e-6; time 8,760 (the mission time)`."""
        inner = expression
        while inner.tag == PARAMETER and inner.name not in self.parameters:
            (inner,) = inner.arguments
        if (inner.tag, len(inner.arguments)) in ARGUMENTS:
            return f"{inner.tag}: {self.named_arguments(inner)}"
        return self.with_value(expression)

    def group(self, group: CommonCauseGroup) -> Group:
        factors = []
        for level, factor in group.factors.items():
            title = "beta" if group.model == "beta-factor" else f"level {level}"
            factors.append(f"{title}: {self.with_value(factor)}")
        return Group(
            group.name, group.label, group.members, group.model, factors, self.law(group.distribution)
        )

    def text_of(self, expression: Expression) -> str:
        """Return an expression for a probability as readable text. Its arguments must have theirs already."""
        tag, number = expression.tag, for_people(expression.number, PROGRAM_DIGITS)
        arguments = [self.texts[argument] for argument in expression.arguments]
        if tag in NUMBERS:
            return number
        if tag.endswith("mission-time"):
            return f"{number} (the mission time)"
        if tag == PARAMETER:
            return f"{number} ({self.origin_of(expression)})"
        if tag in ("ite", "switch"):
            return f"{arguments[-1]} (the branch of <{tag}> that applies)"
        if tag in SIGNS:
            return f"({SIGNS[tag].join(arguments)})"
        if (tag, len(arguments)) in ARGUMENTS:
            return f"{tag}({self.named_arguments(expression)})"
        return f"{tag}({'; '.join(arguments)})"

    def origin_of(self, parameter: Expression) -> str:
        """Return a phrase such as "the parameter rate, in hours-1", with any formula that defines it.

        A long formula is recorded instead, to be listed by itself.
        """
        origin = f"the parameter {parameter.name}" + (f", in {parameter.unit}" if parameter.unit else "")
        (definition,) = parameter.arguments
        if definition.tag in NUMBERS:
            return origin
        if len(self.texts[definition]) > LONGEST_INLINE:
            self.parameters[str(parameter.name)] = self.with_value(definition)
            return f"{origin}, which is listed below"
        return f"{origin}, which is {self.texts[definition]}"

    def named_arguments(self, law: Expression) -> str:
        """Return a failure law's or a distribution's arguments with their names, as in "rate 0.1; time 8"."""
        pairs = zip(ARGUMENTS[law.tag, len(law.arguments)], law.arguments, strict=True)
        return "; ".join(f"{meaning} {self.with_value(argument)}" for meaning, argument in pairs)

    def with_value(self, expression: Expression) -> str:
        """Return an expression as "value = formula", or as its text alone if that starts with the value."""
        number, text = for_people(expression.number, PROGRAM_DIGITS), self.texts[expression]
        if expression.tag in SIGNS:
            return f"{number} = {text[1:-1]}"
        return text if text.startswith(number) else f"{number} = {text}"
