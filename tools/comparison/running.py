"""Compare the verifier with the proved checker, on the vectors and on seeded cases."""

import logging
import sys
import textwrap
import traceback
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

import countcert_verifier
from countcert_verifier import NotVerified

from . import proved, vectors
from .cases import HASH_KINDS, Case, Outside
from .encoding import Malformed
from .probes import Judgement, Probe, judge, with_widest_claim
from .replay import ReplayProbe, seeded_probes
from .seeded import seeded_case

RULES = ["kind", "units", "count", "eliminate", "drop", "idle", "graph", "bounds"]
RULES += [f"{kind} by {method}" for kind in HASH_KINDS for method in ("structure", "listing")]
RULES += ["claim", "each", "replay", "replay with freeing"]
MOST_SHOWN = 5
CASES = 4000
Line = tuple[str, int]  # a file, and the number of a line


@contextmanager
def refusing_lines() -> Iterator[set[Line]]:
    """Collect the lines of code that are running whenever the verifier raises a refusal in the block."""
    lines: set[Line] = set()
    initialise = NotVerified.__init__

    def record(*arguments: Any) -> None:
        lines.update(
            (frame.f_code.co_filename, line) for frame, line in traceback.walk_stack(sys._getframe())
        )
        initialise(*arguments)

    with patch.object(NotVerified, "__init__", record):
        yield lines


class Comparison:
    def __init__(self, checker: proved.Checker) -> None:
        self.checker = checker
        self.faults: list[str] = []
        self.accepted, self.rejected, self.tags = Counter[str](), Counter[str](), Counter[str]()
        self.asked: list[tuple[Probe | ReplayProbe, set[Line]]] = []
        self.samples: dict[tuple[str | None, str], Probe] = {}  # one for each rule and verdict

    def ask(self, probe: Probe | ReplayProbe) -> None:
        with refusing_lines() as lines:
            outcome, refusal = probe.ask(countcert_verifier)
        if outcome != probe.expected:
            self.faults.append(f"{probe}\nproved: {probe.expected}\nverifier: {refusal or outcome}")
        self.asked.append((probe, lines))

    def compare(self, case: Case) -> Judgement:
        try:
            judgement = judge(self.checker, case)
        except Malformed:
            self.ask(Probe(with_widest_claim(case), "which cannot be parsed", "rejected"))
            raise
        for probe in judgement.probes:
            self.ask(probe)
        self.accepted.update(set(judgement.passed))
        self.rejected.update([judgement.failed] if judgement.failed else [])
        self.tags.update([judgement.tag] if judgement.tag else [])
        return judgement

    def on_vectors(self) -> None:
        listed, outside = vectors.all_vectors(), Counter[str]()
        for vector in listed:
            try:
                judgement = self.compare(vectors.as_case(vector))
            except Outside as reason:
                outside[str(reason)] += 1
                continue
            if (judgement.failed is None) != vectors.claim_holds(vector):
                self.faults.append(f"vector {vector['name']}: the proved checker says {judgement.tag}")
        report("Vectors", len(listed), outside)

    def on_seeded(self, numbers: range) -> None:
        outside, honest, accepted = Counter[str](), 0, 0
        for case in map(seeded_case, numbers):
            try:
                judgement = self.compare(case)
            except Outside as reason:
                outside[str(reason)] += 1
                continue
            honest += "honest" in case.name
            accepted += judgement.failed is None
            probe = judgement.probes[-1 if case.each else 0]
            for rule in [judgement.failed] if judgement.failed else judgement.passed:
                self.samples.setdefault((rule, "failed" if judgement.failed else "passed"), probe)
        report("Seeded certificates", len(numbers), outside)
        print(f"  Of those compared, {honest} were not mutated, and {accepted} were accepted.")

    def on_proofs(self, numbers: range) -> None:
        for number in numbers:
            for probe in seeded_probes(self.checker, number):
                self.ask(probe)
                rule = "replay with freeing" if probe.refutation.cuts else "replay"
                (self.accepted if probe.expected == "accepted" else self.rejected)[rule] += 1
        print(f"Seeded proofs: {len(numbers)} compared")

    def on_command(self) -> None:
        sample = list({id(probe): probe for probe in self.samples.values()}.values())
        for probe in sample:
            if (outcome := probe.ask_command()) != probe.expected:
                self.faults.append(f"{probe}\nproved: {probe.expected}\ncountcert-verify: {outcome}")
        print(f"Verdicts: {len(self.asked)} in process, and {len(sample)} of countcert-verify")

    def print_rules(self) -> None:
        print(f"\n{'Rule':26}{'accepted':>9}{'rejected':>9}")
        for rule in RULES:
            print(f"{rule:26}{self.accepted[rule]:9}{self.rejected[rule]:9}")
            if not (self.accepted[rule] and self.rejected[rule]):
                self.faults.append(f"the rule '{rule}' must be both accepted and rejected")
        tags = ", ".join(f"{tag} {uses}" for tag, uses in sorted(self.tags.items()))
        print(textwrap.fill(f"Rejections by tag: {tags}", 100, break_on_hyphens=False), end="\n\n")

    def stop_on_faults(self) -> None:
        if self.faults:
            sys.exit("\n\n".join([*self.faults[:MOST_SHOWN], f"FAILED: {len(self.faults)} faults"]))


def report(what: str, total: int, outside: Counter[str]) -> None:
    print(f"{what}: {total - outside.total()} compared, {outside.total()} outside")
    for reason, number in outside.most_common():
        print(f"{number:7}  {reason}")


def compare(program: str, first: int = 0, cases: int = CASES) -> Comparison:
    """Run the whole comparison with the proved checker `program`, and exit if the two disagree."""
    logging.disable(logging.WARNING)  # both programs warn of the odd formulas that are made here
    warnings.simplefilter("ignore", UserWarning)
    with proved.start(program) as checker:
        comparison = Comparison(checker)
        comparison.on_vectors()
        comparison.on_seeded(range(first, first + cases))
        comparison.on_proofs(range(first, first + cases // 2))
    comparison.on_command()
    comparison.print_rules()
    comparison.stop_on_faults()
    print("The verifier and the proved checker agree.")
    return comparison
