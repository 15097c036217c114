"""The laws and the common-cause groups from which a fault tree's probabilities follow.

The translator's description has only their results. So its reader goes through the files once more.
"""

import os
from typing import NamedTuple

from countcert_translator import ModelError
from countcert_translator.description import FaultTree
from countcert_translator.readers.files import Files
from countcert_translator.readers.markup import Element, parse_xml
from countcert_translator.readers.open_psa.common_cause import CommonCauseGroup
from countcert_translator.readers.open_psa.definitions import Definitions
from countcert_translator.readers.open_psa.expressions import Expressions, Settings
from countcert_translator.readers.open_psa.includes import expand_includes
from countcert_translator.readers.open_psa.tree import Model
from countcert_translator.translation import further_root

from .numbers import PROGRAM_DIGITS, Ratio, for_people
from .request import ReportRequest
from .subject import Subject

# What the arguments mean, by the element and their number.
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
NUMBERS = "int", "float"


class Group(NamedTuple):
    name: str
    label: str | None
    members: list[str]
    model: str
    factors: list[str]
    law: str  # of each member's whole probability


class Inputs(NamedTuple):
    laws: dict[str, str]  # by basic event, unless its probability is a plain number or comes from a group
    groups: list[Group]


def read_inputs(request: ReportRequest, subject: Subject, tree: FaultTree) -> Inputs | None:
    """None if the files cannot be had again as they were, such as one that came through a pipe."""
    if not all(map(os.path.isfile, request.reading.with_files)):
        return None
    files = Files()
    try:
        source = files.given(request.model, subject.data)
        root = parse_xml(source, files)
        expand_includes(root, source, files)
        roots = [root, *(further_root(path, files) for path in request.reading.with_files)]
    except ModelError:
        return None
    if set(files.read) != set(subject.files):
        return None
    return inputs_of(Model(Definitions(roots), Settings(tree.mission_time, True)), tree)


def inputs_of(model: Model, tree: FaultTree) -> Inputs:
    laws = {}
    for name, event in tree.basic_events.items():
        model.basic_event(name)
        if event.common_cause is None:
            expression = model.events.known[name].element.only_child()
            if expression.tag not in NUMBERS:
                laws[name] = law_of(expression, model.expressions)
    used = {gate.member_of for gate in tree.gates.values()}
    groups = [group_of(group, model.expressions) for name, group in model.groups.items() if name in used]
    return Inputs(laws, groups)


def group_of(group: CommonCauseGroup, expressions: Expressions) -> Group:
    factors = []
    for level, factor in sorted(group.factors.items()):
        title = "beta" if group.model == "beta-factor" else f"level {level}"
        factors.append(f"{title}: {value_of(factor, expressions)}")
    law = law_of(group.distribution, expressions)
    return Group(group.name, group.label, group.members, group.model, factors, law)


def law_of(expression: Element, expressions: Expressions) -> str:
    """As in `exponential: rate 3e-6; time 8,760 (the mission time)`."""
    law = behind_parameters(expression, expressions)
    if not law.children or law.tag in ("ite", "switch"):
        return value_of(expression, expressions)
    values = [value_of(argument, expressions) for argument in law.children]
    if meanings := ARGUMENTS.get((law.tag, len(values))):
        values = [f"{meaning} {value}" for meaning, value in zip(meanings, values, strict=True)]
    return f"{law.tag}: {'; '.join(values)}"


def value_of(expression: Element, expressions: Expressions) -> str:
    """With where it comes from, unless it stands there as a number."""
    value = expressions.values[expression]
    origins = []
    if expression.tag == "parameter":
        origins.append(f"the parameter {expression.attribute('name')}")
        (definition,) = expressions.arguments_of(expression)
        if unit := definition.attributes.get("unit"):
            origins.append(f"in {unit}")
    source = behind_parameters(expression, expressions)
    if source.tag.endswith("mission-time"):
        origins.append("the mission time")
    elif source.tag not in NUMBERS:
        origins.append(f"from {source.tag}")
    number = for_people(Ratio.of(value.number), PROGRAM_DIGITS)
    return f"{number} ({', '.join(origins)})" if origins else number


def behind_parameters(expression: Element, expressions: Expressions) -> Element:
    while expression.tag in ("parameter", "define-parameter"):
        (expression,) = expressions.arguments_of(expression)
    return expression
