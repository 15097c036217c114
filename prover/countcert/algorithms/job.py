"""What a search is given: one form of the formula, what is known about it, and a way to offer proofs."""

from bisect import bisect_left

from ..engines.analysis.facts import Analysis
from ..engines.reduction.forms import Form
from .claims import Proof, make_claim
from .contest import Contest, Offer


class Job:
    def __init__(self, contest: Contest, form: Form, analysis: Analysis | None = None) -> None:
        self.contest, self.options, self.form = contest, contest.options, form
        self.formula = form.formula
        self.analysis = analysis or Analysis(form.formula)
        self.outdone = False  # a better form of the same sort has been found
        self.idles = False  # a search for a graph with idle definitions has begun

    def enough(self, lower: int, upper: int, divisor: int = 1) -> bool:
        """Whether these bounds on this form's count would reach the goal."""
        return bool(
            self.contest.verdict_on(
                make_claim(self.contest.problem, self.formula.scale, lower, upper, None, divisor)
            )
        )

    def gap(self, high: int) -> int:
        """The most bits by which a lower bound may fall short of an upper bound of 2^high."""
        if not self.options.gate.ends:  # then the gap is below twice the factor's bits
            widest = min(high, 2 * int(self.options.factor).bit_length())
            return bisect_left(
                range(1, widest + 1), True, key=lambda gap: not self.enough(1 << high - gap, 1 << high)
            )
        return high - bisect_left(range(high), True, key=lambda low: self.enough(1 << low, 1 << high))

    def offer(self, proof: Proof, stopgap: bool = False) -> None:
        self.contest.submit(Offer(proof, self.form.steps, self.formula.scale, stopgap))
