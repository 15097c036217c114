"""Copy the gates that read a house event which a path has set (spec section 3.6)."""

from ...description import Connective, Formula, Gate, Term, names_in, terms_in
from ...walk import post_order
from .model import Model

HouseValues = tuple[tuple[str, bool], ...]  # each house event and its value, sorted


class Copies:
    """Maps a model's events to the terms that replace them if house events are set."""

    def __init__(self, model: Model, settings: HouseValues) -> None:
        self.model = model
        self.remark = " and ".join(f"{n} {str(value).lower()}" for n, value in settings)
        self.terms: dict[str, Term] = {
            name: Formula(Connective.AND if value else Connective.OR, [])
            for name, value in settings
        }

    def of(self, formula: Term) -> Term:
        """Return the formula with some house events replaced by constants.

        They are those that an event-tree path has set. Each gate that depends on them
        is replaced by a copy, which is added to the model.
        """
        for name in post_order(self.new_names_in(formula), self.new_inputs_of):
            self.terms[name] = name
            gate = self.model.gates.get(name)
            if gate and any(self.terms[n] != n for n in names_in(gate.formula)):
                self.terms[name] = self.add_copy(gate)
        return self.rewritten(formula)

    def new_names_in(self, formula: Term) -> list[str]:
        return [name for name in names_in(formula) if name not in self.terms]

    def new_inputs_of(self, name: str) -> list[str]:
        gate = self.model.gates.get(name)
        return self.new_names_in(gate.formula) if gate else []

    def add_copy(self, gate: Gate) -> str:
        """Add a copy of the gate in which some house events are fixed as constants.

        Return the copy's name.
        """
        name = self.model.unused_name(gate.name)
        label = f"{gate.label or gate.name}, with {self.remark}"
        formula = self.rewritten(gate.formula)
        self.model.gates[name] = Gate(name, label, gate.place, formula)
        return name

    def rewritten(self, formula: Term) -> Term:
        """Return the formula with the fixed house events replaced by constants.

        Each gate that depends on them is replaced by its copy, which must exist
        already.
        """
        new: dict[Term, Term] = {}
        for term in terms_in(formula):
            if isinstance(term, str):
                new[term] = self.terms[term]
            else:
                operands = [new[operand] for operand in term.operands]
                new[term] = Formula(term.connective, operands, term.bounds)
        return new[formula]
