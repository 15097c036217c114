"""A verifier for the paper's three kinds in format 1: the kernel of spec/format.md, and the rule `hashing`.

It lists every model, so it needs no solver and no hint, and gives up on all but small formulas.
A word in [brackets] is the tag of a MUST in the spec. Run it as `python tiny_verifier.py FORMULA CERT`.
"""

import argparse
import bz2
import hashlib
import itertools
import json
import lzma
import re
import signal
import sys
import zlib
from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import jsonschema

Json = dict[str, Any]
Literals = list[int]  # a clause, or a row
Model = frozenset[int]  # the true literals, of variables or of the positions of a point

SCHEMA = Path(__file__).parent.parent / "schemas" / "certificate-1.schema.json"
MOST = 2**16  # we give up past this size, long before [list-limit] or [hash-limit] is reached
MODULI = [0x2, 0x7, 0xB, 0x13, 0x25, 0x43, 0x83, 0x11B, 0x203, 0x409, 0x805, 0x1009]
INTEGER = r"0|-?[1-9][0-9]{0,17}"
DECIMAL = r"[0-9]+(\.[0-9]+)?"
WEIGHT_LINE = r"(w|c p weight|c p complex|c p distribution|c t p?wmc) |c weights [-+.0-9]"
DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    b"\x1f\x8b": lambda: zlib.decompressobj(wbits=31),
    b"\xfd\x37": lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ),
    b"BZ": bz2.BZ2Decompressor,
}


class Fault(Exception):
    """Its arguments are an error code and a message."""


def require(holds: object, code: str, message: str) -> None:
    if not holds:
        raise Fault(code, message)


# Sections 2 to 4: reading
def read_text(path: Path, code: str) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise Fault("usage", str(error)) from None
    require(len(data) <= 2**28, code, "[limits] the file is too large")
    if decompressor := DECOMPRESSORS.get(data[:2]):
        rest, data = data, b""
        while rest:
            member = decompressor()
            try:
                data += member.decompress(rest, 2**28 + 1 - len(data))
            except (OSError, zlib.error, lzma.LZMAError):
                raise Fault(code, "[compression] a member is damaged") from None
            require(member.eof and len(data) <= 2**28, code, "[compression] cut short, or too large")
            rest = member.unused_data.lstrip(b"\0")
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")


def integers(words: list[str], code: str) -> list[int]:
    require(all(re.fullmatch(INTEGER, word) for word in words), code, "[integer] a word is no integer")
    return [int(word) for word in words]


class Formula(NamedTuple):
    declared: int
    projection: set[int]
    clauses: list[Literals]


def read_formula(text: str, ignore_weights: bool) -> Formula:
    header: list[int] = []
    shown: set[int] | None = None
    clauses: list[Literals] = []
    unfinished: Literals = []
    announced = ended = False
    auxiliaries = 0
    for raw in re.split(r"\r\n|\r|\n", text):
        words = re.findall(r"[^ \t\v\f]+", raw)
        line = " ".join(words) + " "
        announced = announced or line.startswith(("c t pmc ", "c t pwmc ", "p pcnf "))
        if start := re.match(r"(c ind|c p show|vp) ", line):
            shown = (shown or set()) | set(integers(words[start[0].count(" ") :], "formula"))
        elif re.match(WEIGHT_LINE, line):
            require(ignore_weights, "weights", "[weights] the file has weights")
        elif re.match(r"c MUST MUL?TIPLY ", line):
            raise Fault("weights", "this verifier applies no multiplier")
        elif not words or line.startswith("c") or (ended and words == ["0"]):
            continue
        elif words[0] == "p":
            require(line.startswith(("p cnf ", "p pcnf ")), "formula", "[header] not CNF")
            numbers = integers(words[2:], "formula")
            require(len(numbers) in (2, 3) and min(numbers) >= 0, "formula", "[header] bad numbers")
            require(header in ([], numbers[:2]), "formula", "[header-same] the headers differ")
            require(numbers[0] <= 10**7, "formula", "[limits] too many variables")
            header = numbers[:2]
        elif words == ["%"]:
            ended = True
        else:
            require(not ended, "formula", "[end-mark] a clause follows the end mark")
            require(header, "formula", "[header-first] a clause comes before the header")
            literals = integers(re.findall(r"[^ ]+", line.removeprefix("x")), "formula")
            require(all(abs(x) <= header[0] for x in literals), "formula", "[declared] no such variable")
            if line.startswith("x"):
                literals = literals[:-1] if literals[-1:] == [0] else literals
                require(literals and 0 not in literals and not unfinished, "formula", "[xor] a bad line")
                clauses += xor_clauses(literals, header[0] + auxiliaries + 1)
                auxiliaries += len(literals) - 1
                continue
            for literal in literals:
                if literal == 0:
                    clauses.append(unfinished)
                    unfinished = []
                else:
                    unfinished.append(literal)
    require(header, "formula", "[header-first] there is no header")
    require(shown is not None or not announced, "formula", "[announced] there is no projection line")
    projection = set(range(1, header[0] + 1)) if shown is None else shown - {0}
    require(all(1 <= v <= header[0] for v in projection), "formula", "[shown] no such variable")
    if unfinished:
        clauses.append(unfinished)
    kept = [sorted(set(clause), key=abs) for clause in clauses if not any(-x in clause for x in clause)]
    return Formula(header[0], projection, kept)


def xor_clauses(literals: Literals, first_auxiliary: int) -> list[Literals]:
    clauses, a = [], literals[0]
    for y, b in enumerate(literals[1:], first_auxiliary):
        clauses += [[-a, -b, -y], [a, b, -y], [a, -b, y], [-a, b, y]]
        a = y
    return [*clauses, [a]]


def digest(formula: Formula) -> str:
    lines: list[list[object]] = [["p cnf", formula.declared, len(formula.clauses)]]
    if len(formula.projection) < formula.declared:
        lines.append(["c p show", *sorted(formula.projection), 0])
    lines += [[*clause, 0] for clause in formula.clauses]
    return hashlib.sha256("".join(" ".join(map(str, line)) + "\n" for line in lines).encode()).hexdigest()


def read_certificate(text: str) -> Json:
    def unique(pairs: list[tuple[str, Any]]) -> Json:
        require(len(dict(pairs)) == len(pairs), "json", "[json] a key comes twice")
        return dict(pairs)

    def refuse(number: str) -> NoReturn:
        raise Fault("json", f"[json] {number} is no integer")

    require(sum(map(text.count, ",[{")) <= 2**16, "json", "[limits] too many values")
    try:
        found: Json = json.loads(text, object_pairs_hook=unique, parse_float=refuse, parse_constant=refuse)
    except (ValueError, RecursionError) as error:
        raise Fault("json", f"[json] {error}") from None
    if isinstance(found, dict) and type(found.get("version")) is int:
        require(found["version"] == 1, "version", "[version] this verifier reads format 1")
    schema = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
    require(schema.is_valid(found), "schema", "[schema] the certificate does not fit the schema")
    require(found["algorithm"] in AUDITS, "rule", "this verifier has only the rule `hashing`")
    require(len(json.dumps(found["witness"])) <= MOST, "limit", "the witness is too long")
    return found


def read_literals(text: str, known: set[int]) -> Literals:
    literals = integers(text.split(), "witness")
    require(all(abs(x) in known for x in literals), "witness", "[names] [positions] no such variable")
    return literals


def read_rows(text: str, known: set[int], m: int | None = None) -> list[Literals]:
    rows = [read_literals(record, known) for record in text.split(";")[:-1]]
    require(all(rows), "witness", "[rows] a row is empty")
    require(m is None or len(rows) == m, "witness", "[rows] a hash has the wrong number of rows")
    return rows


# Section 5: shared checks
def cell(rows: list[Literals], model: Model) -> int:
    return sum(sum(x in model for x in row) % 2 << i for i, row in enumerate(rows))


class Models:
    def __init__(self, formula: Formula) -> None:
        self.occurring = {abs(x) for clause in formula.clauses for x in clause}
        self.counted = formula.projection & self.occurring  # P
        self.counted_rows = [[v] for v in self.counted]
        self.all: list[Model] = [] if [] in formula.clauses else [frozenset()]
        for v in sorted(self.occurring):  # extend the models by v, and check the clauses that end with it
            self.all = [model | {x} for model in self.all for x in (v, -v)]
            for clause in formula.clauses:
                if clause and abs(clause[-1]) == v:
                    self.all = [model for model in self.all if any(x in model for x in clause)]
            require(len(self.all) <= MOST, "limit", "too many models to list")

    def determine(self, rows: list[Literals], variables: set[int]) -> bool:
        pairs = {(cell(rows, model), model & variables) for model in self.all}
        return len(pairs) == len({alpha for alpha, _ in pairs})

    def check_isolates(self, rows: list[Literals]) -> None:
        require(self.determine(rows, self.counted), "not-isolated", "two counted models share a cell")

    def check_covers(self, rows: list[Literals]) -> None:
        read = {abs(x) for row in rows for x in row}
        require(self.determine(self.counted_rows, read), "not-counted", "[counted-rows]")
        require(len({cell(rows, model) for model in self.all}) == 2 ** len(rows), "not-covered", "empty cell")

    def affine_rows(self, hashes: list[Json], m: int) -> list[Literals]:
        require([h["family"] for h in hashes] == ["affine"], "witness", "[structure] not one affine hash")
        return read_rows(hashes[0]["rows"], self.occurring, m)


def times(a: int, b: int, modulus: int) -> int:
    """The product of two polynomials over GF(2), of which the first is already reduced."""
    product = 0
    for bit in f"{b:b}":
        product <<= 1
        if product.bit_length() == modulus.bit_length():
            product ^= modulus
        if bit == "1":
            product ^= a
    return product


class Listing:
    """The points of section 5.4."""

    def __init__(self, models: Models, words: str, copies: int) -> None:
        support = read_literals(words, models.occurring)
        require(len(set(support)) == len(support), "witness", "[support-distinct] a variable comes twice")
        require(models.determine([[v] for v in support], models.counted), "not-support", "[support]")
        require(models.determine(models.counted_rows, set(support)), "not-counted", "[counted]")
        assignments = {tuple(v in model for v in support) for model in models.all}
        require(len(assignments) ** copies <= MOST, "limit", "too many points to list")
        self.width = copies * len(support)
        strings = [itertools.chain(*parts) for parts in itertools.product(assignments, repeat=copies)]
        self.points = [frozenset(i if bit else -i for i, bit in enumerate(bits, 1)) for bits in strings]

    def cells(self, function: Json, m: int) -> list[int]:
        """The cell of each point under one of the witness's hashes."""
        if function["family"] == "affine":
            rows = read_rows(function["rows"], set(range(1, self.width + 1)), m)
            return [cell(rows, point) for point in self.points]
        modulus = int(function["modulus"], 16)
        coefficients = [int(a, 16) for a in function["coefficients"]]
        w = modulus.bit_length() - 1
        require(w >= max(1, self.width, m, max(coefficients).bit_length()), "witness", "[modulus] too low")
        require((len(coefficients) - 1) * w * w <= MOST, "limit", "the polynomial is too large")
        return self.polynomial_cells(coefficients, modulus, m)

    def polynomial_cells(self, coefficients: list[int], modulus: int, m: int) -> list[int]:
        cells = []
        for point in self.points:
            x, value = sum(2 ** (position - 1) for position in point if position > 0), 0
            for a in coefficients:
                value = times(value, x, modulus) ^ a
            cells.append(value % 2**m)
        return cells

    def isolate(self, cells_by_hash: Iterable[list[int]]) -> bool:
        alone: set[int] = set()
        for cells in cells_by_hash:
            sizes = Counter(cells)
            alone |= {point for point, alpha in enumerate(cells) if sizes[alpha] == 1}
        return len(alone) == len(self.points)


# Section 6: each kind gives bounds on N to the power of its copies
def audit_af(witness: Json, models: Models) -> tuple[Fraction | int, int]:
    isolating, covering = witness["isolating"], witness["covering"]
    c_high, c_low = witness["c_high"], witness["c_low"]
    if witness["audit"]["method"] == "structure":
        models.check_isolates(models.affine_rows(isolating, c_high))
        models.check_covers(models.affine_rows(covering, c_low))
    else:
        listing = Listing(models, witness["audit"]["support"], witness["copies"])
        require(listing.isolate(listing.cells(h, c_high) for h in isolating), "not-isolated", "[af-isolate]")
        hit = {alpha for h in covering for alpha in listing.cells(h, c_low)}
        require(not covering or len(hit) == 2**c_low, "not-covered", "[af-cover] a cell holds no point")
    return Fraction(2**c_low, len(covering)) if covering else 0, len(isolating) * 2**c_high


def audit_equal_cells(witness: Json, models: Models) -> tuple[int, int]:
    m, audit = witness["m"], witness["audit"]
    if audit["method"] == "structure":
        rows = models.affine_rows([witness["hash"]], m)
        isolating_rows = read_rows(audit["isolating_rows"], models.occurring)
        covering_rows = read_rows(audit["covering_rows"], models.occurring)
        models.check_isolates(rows + isolating_rows)
        models.check_covers(rows + covering_rows)
        least, most = 2 ** len(covering_rows), 2 ** len(isolating_rows)
    else:
        sizes = Counter(Listing(models, audit["support"], 1).cells(witness["hash"], m)).values()
        least, most = min(sizes) if len(sizes) == 2**m else 0, max(sizes, default=0)
    require(int(witness["l"]) <= least and most <= int(witness["u"]), "cell-size", "[cells-size]")
    return int(witness["l"]) * 2**m, int(witness["u"]) * 2**m


def audit_stock(witness: Json, models: Models) -> tuple[int, int]:
    m, isolating = witness["m"], witness["isolating"]
    if witness["audit"]["method"] == "structure":
        models.check_isolates(models.affine_rows(isolating, m))
        models.check_covers(models.affine_rows(isolating, m))
        return 2**m, 2**m
    listing = Listing(models, witness["audit"]["support"], witness["copies"])
    w = max(listing.width, m - 1, 1)
    require(w <= 12 and len(isolating) <= m, "witness", "[stock-width] [stock-count] too wide, or too many")
    require(listing.isolate(listing.cells(h, m) for h in isolating), "not-isolated", "[stock-isolate]")
    if m == 0:
        return 0, 0
    family = [listing.polynomial_cells([a, 0], MODULI[w - 1], m - 1) for a in range(2**w)]
    choices = itertools.combinations(family, m - 1)
    require(not any(map(listing.isolate, choices)), "not-smallest", "[stock-smallest]")
    return 2**m // 8 + 1, len(isolating) * 2**m


AUDITS = {"af": audit_af, "equal-cells": audit_equal_cells, "stock": audit_stock}


# Sections 7 and 9: the verdict
def verify(user: argparse.Namespace) -> Json:
    formula = read_formula(read_text(user.formula, "formula"), user.ignore_weights)
    certificate = read_certificate(read_text(user.certificate, "json"))
    models = Models(formula)
    f = len(formula.projection - models.occurring)
    require(certificate["formula"] == {"sha256": digest(formula), "free_variables": f}, "digest", "[digest]")
    witness, audit = certificate["witness"], certificate["witness"]["audit"]
    k = witness.get("copies", 1)
    require(k == 1 or audit["method"] == "listing", "witness", "[structure] there are several copies")
    read_literals(audit["to_projection"] + " " + audit["from_projection"], models.occurring)
    for definition in audit.get("definitions", "").split(";")[:-1]:
        parts = [read_literals(part, models.occurring) for part in definition.split("|")]
        require(len(parts[0]) == 1, "witness", "[definition] the first part is not one literal")
    least, most = AUDITS[certificate["algorithm"]](witness, models)
    lower, estimate, upper = (int(certificate["claim"][name]) for name in ("lower", "estimate", "upper"))
    require(lower <= estimate <= upper, "claim", "[claim] the estimate is outside the bounds")
    # The nearest values of N that the claim rules out have to be ruled out by the witness.
    require(lower == 0 or ((lower - 1) // 2**f) ** k < least, "claim", "[claim] the count may be lower")
    require((upper // 2**f + 1) ** k > most, "claim", "[claim] the count may be higher")
    if user.max_factor != "any":
        factor = Fraction(user.max_factor)
        require(upper <= factor * estimate and estimate <= factor * lower, "factor", "[factor] too wide")
    require(user.at_least is None or lower >= user.at_least, "at-least", "[gate] the lower bound is too low")
    require(user.at_most is None or upper <= user.at_most, "at-most", "[gate] the upper bound is too high")
    return {"verdict": "verified", "algorithm": certificate["algorithm"], **certificate["claim"]}


def threshold(text: str) -> int:
    require(re.fullmatch(r"[0-9]+|2\^[0-9]{1,8}", text), "usage", "[arguments] a threshold is no number")
    return 1 << int(text[2:]) if text.startswith("2^") else int(text)


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("formula", "certificate"):
        parser.add_argument(name, type=Path)
    for flag in ("--deterministic", "--ignore-weights", "--trust-no-solver", "--json"):
        parser.add_argument(flag, action="store_true")
    for flag in ("--at-least", "--at-most"):
        parser.add_argument(flag, type=threshold)
    parser.add_argument("--max-factor", default="16")
    parser.add_argument("--timeout", default="3600")
    user = parser.parse_args()
    is_factor = re.fullmatch(DECIMAL, user.max_factor) and Fraction(user.max_factor) >= 1
    require(is_factor or user.max_factor == "any", "usage", "[arguments] a factor is at least 1")
    require(re.fullmatch(DECIMAL, user.timeout) and float(user.timeout) > 0, "usage", "[arguments] bad time")
    return user


def main() -> int:
    sys.set_int_max_str_digits(0)
    signal.signal(signal.SIGALRM, lambda *_: require(False, "timeout", "the time is up"))
    try:
        user = read_arguments()
        signal.setitimer(signal.ITIMER_REAL, min(float(user.timeout), 10**9))
        status, report = 0, {**verify(user), "deterministic": True, "trusted_solvers": []}
        text = f"s VERIFIED BOUNDS {report['lower']} <= count <= {report['upper']}"
    except Fault as fault:
        code, message = fault.args
        status = {"usage": 2, "formula": 2, "weights": 2, "limit": 3, "timeout": 3}.get(code, 1)
        report = {"verdict": ["rejected", "error", "unknown"][status - 1], "error": code, "message": message}
        text = f"s NOT VERIFIED\nc {code}: {message}"
    print(json.dumps(report) if "--json" in sys.argv else text)
    return status


if __name__ == "__main__":
    sys.exit(main())
