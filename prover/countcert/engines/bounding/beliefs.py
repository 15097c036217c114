"""Estimate by belief propagation the odds that each variable is true in a random model."""

from itertools import chain

import numpy as np

from ...certificate.arithmetic import bits_of
from ...formula.cnf import Formula
from ...formula.normal_form import Clause

MOST_LOG_ODDS = 30.0  # the logarithm of any odds is clipped to this size


class Beliefs:
    """The state of belief propagation on a formula's factor graph.

    The graph has an edge for each literal of each clause. The edge's message is the logarithm of the odds
    that the clause gives to the literal.
    """

    def __init__(self, formula: Formula, clauses: list[Clause]) -> None:
        literals = np.fromiter(chain.from_iterable(clauses), np.int64)
        self.variable, self.sign = np.abs(literals), np.sign(literals).astype(float)
        self.clause = np.repeat(np.arange(len(clauses)), [len(clause) for clause in clauses])
        self.messages = np.zeros(len(literals))
        self.prior = np.zeros(formula.size + 1)
        for v in (v for v, weight in formula.weights.items() if v > 0 and weight and formula.weights[-v]):
            self.prior[v] = (bits_of(formula.weights[v]) - bits_of(formula.weights[-v])) * np.log(2)

    def assign(self, literals: list[int]) -> None:
        """Make the literals true: drop their variables and the satisfied clauses from the factor graph."""
        values = np.zeros(len(self.prior))
        values[np.abs(literals)] = np.sign(literals)
        value = values[self.variable] * self.sign
        kept = (value == 0) & ~np.isin(self.clause, self.clause[value > 0])
        self.variable, self.sign = self.variable[kept], self.sign[kept]
        self.clause, self.messages = self.clause[kept], self.messages[kept]

    def log_odds(self, rounds: int) -> list[float]:
        """Run this many rounds of belief propagation, and return each variable's log odds of being true.

        The list is indexed by variable. The messages carry over to the next call.
        """
        total = self.prior
        for _ in range(rounds):
            total = self.prior + np.bincount(self.variable, self.sign * self.messages, len(self.prior))
            others = np.clip(self.sign * total[self.variable] - self.messages, -MOST_LOG_ODDS, MOST_LOG_ODDS)
            false = -np.log1p(np.exp(others))  # the log of the chance that the literal is false
            rest_false = np.minimum(np.bincount(self.clause, false)[self.clause] - false, -1e-12)
            self.messages = (self.messages - np.log(-np.expm1(rest_false))) / 2
        return list(total.tolist())
