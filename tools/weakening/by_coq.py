"""Let the checker that is proved in Coq judge a verifier that lacks one whole check."""

from types import ModuleType

from ..comparison.probes import Probe
from ..comparison.replay import ReplayProbe
from ..comparison.running import Comparison
from .copies import imported_copy
from .model import Weakening
from .tags import checks_skipped_by, function_for, whole_checks

# The tags of the checks that the proved checker also makes.
PROVED_TAGS = [
    *["weighted-kind", "claim", "support-distinct", "support", "counted", "counted-rows"],
    *["graph-decision", "graph-chosen", "graph-disjoint", "graph-models", "graph-empty", "graph-implied"],
    *["idle-order", "idle-clauses", "idle-solvable", "idle-counted", "idle-determined"],
    *["bounds-below", "bounds-above", "each-counted", "each-negative", "each-kept"],
    *["units-distinct", "units-implied", "weight-leaves", "eliminate-hidden", "drop-implied"],
    *["structure", "rows", "modulus", "af-isolate", "af-cover", "cells-rows", "cells-size"],
    *["stock-cube", "stock-count", "stock-isolate", "stock-smallest"],
]
# Section 10 of the spec describes the replay of a solver's proof, but has no tag for it.
UNCHECKED_STEPS = Weakening(
    "",
    "the check of each step of a solver's proof",
    function="Proof.prove",
    after="clause",
    does="self.proved[name] = frozenset(clause); continue",
)


def removed_checks() -> list[Weakening]:
    return [*whole_checks(PROVED_TAGS), UNCHECKED_STEPS]


def is_noticed(weakening: Weakening, comparison: Comparison) -> bool:
    """Return whether the weakened verifier accepts something that the proved checker rejected.

    Only a probe that the removed check refused can come out otherwise, so only those are tried.
    """
    function = function_for(weakening)
    lines = {(str(function.path), n) for check in checks_skipped_by(weakening, function) for n in check.lines}
    probes = [
        probe
        for probe, refusing_lines in comparison.asked
        if lines & refusing_lines or (weakening is UNCHECKED_STEPS and isinstance(probe, ReplayProbe))
    ]
    with imported_copy([weakening]) as verifier:
        return any(wrongly_accepts(verifier, probe) for probe in probes)


def wrongly_accepts(verifier: ModuleType, probe: Probe | ReplayProbe) -> bool:
    """Return whether the verifier accepts a probe that must be rejected. A crash does not count."""
    try:
        outcome, _ = probe.ask(verifier)
    except (ArithmeticError, LookupError, TypeError, ValueError):
        return False
    return probe.expected == "rejected" and outcome not in ("rejected", "gave up")
