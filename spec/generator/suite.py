"""Small formulas counted by brute force, certificates for them, and the list of vectors."""

import hashlib
import json
from dataclasses import dataclass
from itertools import product
from typing import Any

from .needs import needs

Json = dict[str, Any]
NO_HINTS = {"to_projection": "", "from_projection": ""}


@dataclass
class Cnf:
    """The clauses of F, as section 2.3 leaves them."""

    variables: int
    clauses: list[list[int]]
    shown: list[int] | None = None

    @property
    def canonical(self) -> bytes:
        lines: list[list[object]] = [["p cnf", self.variables, len(self.clauses)]]
        lines += [["c p show", *self.shown, 0]] if self.shown is not None else []
        lines += [[*clause, 0] for clause in self.clauses]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines).encode()

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.canonical).hexdigest()

    @property
    def occurring(self) -> list[int]:
        return sorted({abs(x) for clause in self.clauses for x in clause})

    @property
    def counted(self) -> list[int]:
        return [v for v in self.occurring if (v <= self.variables if self.shown is None else v in self.shown)]

    @property
    def free(self) -> int:
        return (self.variables if self.shown is None else len(self.shown)) - len(self.counted)

    def models(self, support: list[int]) -> list[int]:
        """The assignments to the support that extend to a model; bit i is support[i]."""
        assignments = map(set, product(*((v, -v) for v in self.occurring)))
        good = (true for true in assignments if not any(map(true.isdisjoint, self.clauses)))
        return sorted({sum(1 << i for i, v in enumerate(support) if v in true) for true in good})


def words(numbers: list[int]) -> str:
    return " ".join(map(str, numbers))


def affine(rows: str) -> Json:
    return {"family": "affine", "rows": rows}


def listing(support: str) -> Json:
    return {"method": "listing", "support": support, **NO_HINTS}


def certificate(
    cnf: Cnf, algorithm: str, witness: Json, lower: int, upper: int, estimate: int | None = None
) -> Json:
    claim = {"lower": lower, "estimate": lower if estimate is None else estimate, "upper": upper}
    return {
        "format": "countcert",
        "version": 1,
        "algorithm": algorithm,
        "formula": {"sha256": cnf.digest, "free_variables": cnf.free},
        "claim": {key: str(value) for key, value in claim.items()},
        "witness": witness,
    }


def in_format_2(document: Json, *steps: Json) -> Json:
    return document | {"version": 2, "reduction": list(steps)}


def in_format_3(document: Json, *steps: Json) -> Json:
    return in_format_2(document, *steps) | {"version": 3}


def counting(cnf: Cnf) -> Json:
    """A true certificate of the exact count: one cell, listed."""
    count = len(cnf.models(cnf.counted))
    witness = {
        "m": 0,
        "l": str(count),
        "u": str(count),
        "hash": affine(""),
        "audit": listing(words(cnf.counted)),
    }
    return certificate(cnf, "equal-cells", witness, count << cnf.free, count << cnf.free)


def encode(document: Json) -> bytes:
    return json.dumps(document).encode() + b"\n"


class Suite:
    def __init__(self) -> None:
        self.vectors: dict[int, list[Json]] = {1: [], 2: [], 3: []}
        self.files: dict[bytes, str] = {}  # vectors share files of the same content
        self.needs: dict[str, list[str]] = {}  # by the vector's name
        self.section = ""
        self.version = 1  # the list that the next vectors go to (section 11)
        self.flags: list[str] = []

    def begin(self, section: str, *flags: str) -> None:
        """The section of the vectors that follow, and their flags unless they have their own."""
        self.section, self.flags = section, list(flags)

    def passes(
        self,
        name: str,
        why: str,
        formula: Cnf | bytes,
        document: Json,
        *flags: str,
        saved_as: bytes | None = None,
        **reported: Any,
    ) -> None:
        kind = document["algorithm"]
        expect = {
            "verdict": "verified",
            "algorithm": kind,
            "deterministic": kind not in ("sampled", "points"),
            **document["claim"],
            **reported,
        }
        self.add(name, None, why, formula, document, flags, 0, expect, saved_as)

    def fails(
        self,
        name: str,
        rule: str,
        code: str,
        why: str,
        formula: Cnf | bytes,
        document: Json | bytes,
        *flags: str,
        **reported: Any,
    ) -> None:
        status = 2 if code in ("usage", "formula", "weights") else 3 if code == "limit" else 1
        verdict = ["rejected", "error", "unknown"][status - 1]
        expect = {"verdict": verdict, "error": code, **reported}
        self.add(name, rule, why, formula, document, flags, status, expect)

    def fails_somehow(self, name: str, code: str, why: str, formula: Cnf, document: Json | bytes) -> None:
        """A verifier of format 1 may have any reason to reject it. One of format 2 must give the code."""
        self.add(name, code, why, formula, document, (), 1, {"verdict": "rejected"})
        version, self.version = self.version, 2
        self.fails(f"{name}-code", code, code, why, formula, document)
        self.version = version

    def add(
        self,
        name: str,
        rule: str | None,
        why: str,
        formula: Cnf | bytes,
        document: Json | bytes,
        flags: tuple[str, ...],
        status: int,
        expect: Json,
        saved_as: bytes | None = None,
    ) -> None:
        if name in self.needs:
            raise ValueError(f"two vectors are named {name}")
        dimacs = formula.canonical if isinstance(formula, Cnf) else formula
        text = saved_as or (document if isinstance(document, bytes) else encode(document))
        self.needs[name] = needs(dimacs, document, flags or self.flags, expect.get("error"))
        files = {
            "formula": self.files.setdefault(dimacs, f"{name}.cnf"),
            "certificate": self.files.setdefault(text, f"{name}.cert.json"),
        }
        about = {"name": name, "section": self.section, "rule": rule, "why": why}
        self.vectors[self.version].append(
            about | files | {"flags": list(flags) or self.flags, "exit": status, "expect": expect}
        )

    def all_files(self) -> dict[str, bytes]:
        files = {name: content for content, name in self.files.items()}
        for version, name in (1, "index.json"), (2, "index-2.json"), (3, "index-3.json"):
            files[name] = ("[\n" + ",\n".join(map(json.dumps, self.vectors[version])) + "\n]\n").encode()
        rows = [f"{json.dumps(name)}: {json.dumps(rules)}" for name, rules in self.needs.items()]
        files["needs.json"] = ("{\n" + ",\n".join(rows) + "\n}\n").encode()
        return files


EITHER = Cnf(2, [[1, 2]])  # 3 models
CHOICE = Cnf(3, [[1, 2], [-1, 3]])  # 4 models
GATE = Cnf(3, [[1, -3], [2, -3], [-1, -2, 3]])  # 3 = 1 and 2: 4 models
HIDDEN = Cnf(3, [[1], [2, 3]], [1])  # 3 models, of which 1 is counted
CONFLICT = Cnf(2, [[1, 2], [-1, 2], [1, -2], [-1, -2]])  # no model
PAIRS = Cnf(4, [[1, 2], [3, 4]])  # 9 models
PROJECTED = Cnf(3, [[1, 2, 3]], [1])
