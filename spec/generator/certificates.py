"""Vectors for section 4, and for the limits that the schema states."""

import bz2
import json

from .suite import CHOICE, Cnf, Json, Suite, affine, certificate, counting, encode, listing

GOOD = counting(CHOICE)
TEXT = encode(GOOD)


def edited(part: str, **members: object) -> Json:
    return GOOD | {part: GOOD[part] | members}


def add_to(suite: Suite) -> None:
    def rejects(name: str, rule: str, why: str, document: Json | bytes, code: str | None = None) -> None:
        suite.fails(name, rule, code or rule, why, CHOICE, document)

    suite.begin("4")
    resaved = json.dumps(GOOD, indent="\t", sort_keys=True).replace("\n", "\r\n")
    for name, why, saved in (
        ("resaved", "Layout, key order and a byte-order mark do not matter.", resaved.encode("utf-8-sig")),
        ("cert-utf16", "A certificate may be in UTF-16.", b"\xff\xfe" + resaved.encode("utf-16-le")),
        ("cert-packed", "A certificate may be compressed.", bz2.compress(TEXT)),
        (
            "cert-escapes",
            "JSON escapes are resolved.",
            TEXT.replace(b'"lower": "4"', b'"l\\u006fwer": "\\u0034"'),
        ),
    ):
        suite.passes(name, why, CHOICE, GOOD, saved_as=saved)
    suite.passes(
        "loose-words",
        "Spaces may repeat, and so may the words of a hint.",
        CHOICE,
        edited("witness", audit=listing(" 1  2 3 ") | {"to_projection": "1 1"}),
    )

    rejects("json-cut", "json", "The text ends early.", TEXT[:-3])
    rejects("json-trailing", "json", "There are two texts.", TEXT + b"{}")
    rejects(
        "json-duplicate",
        "json",
        "Parsers disagree on which wins.",
        TEXT.replace(b'"lower"', b'"lower": "9", "lower"'),
    )
    rejects(
        "json-duplicate-equal",
        "json",
        "Even the same value twice.",
        TEXT.replace(b'"m": 0', b'"m": 0, "m": 0'),
    )
    for name, number in (
        ("fraction", b"0.0"),
        ("exponent", b"0e0"),
        ("nan", b"NaN"),
        ("infinity", b"Infinity"),
    ):
        rejects(f"json-{name}", "json", "That is no integer.", TEXT.replace(b'"m": 0', b'"m": ' + number))
    rejects("version-unknown", "version", "There is no such version.", GOOD | {"version": 1000})
    suite.fails_somehow("version-false", "schema", "false is no integer.", CHOICE, GOOD | {"version": False})
    rejects("version-true", "schema", "true is not 1.", GOOD | {"version": True})
    vast = b"1" + b"0" * 4999
    long_version = TEXT.replace(b'"version": 1', b'"version": ' + vast)
    suite.fails_somehow("version-long", "version", "It is an integer, of 5,000 digits.", CHOICE, long_version)
    long_m = TEXT.replace(b'"m": 0', b'"m": ' + vast)
    suite.fails_somehow("long-m", "schema", "m has 5,000 digits.", CHOICE, long_m)
    suite.passes("json-minus-zero", "-0 is 0.", CHOICE, GOOD, saved_as=TEXT.replace(b'"m": 0', b'"m": -0'))
    rejects("version-text", "schema", "The version is a number.", GOOD | {"version": "1"})
    rejects("not-object", "schema", "An array is no certificate.", b"[]")
    rejects(
        "no-version",
        "schema",
        "The version is missing.",
        {key: GOOD[key] for key in GOOD if key != "version"},
    )
    rejects("other-format", "schema", "The format is another.", GOOD | {"format": "cpog"})
    rejects("other-algorithm", "schema", "The kind is unknown.", GOOD | {"algorithm": "guess"})
    rejects("other-witness", "schema", "The witness is of another kind.", GOOD | {"algorithm": "exact"})
    rejects("unknown-key", "schema", "Unknown keys are rejected.", GOOD | {"note": "trust me"})
    rejects(
        "unknown-witness-key",
        "schema",
        "At any depth.",
        edited("witness", audit=listing("1 2 3") | {"skip": 1}),
    )
    rejects("number-claim", "schema", "Bounds are strings.", edited("claim", lower=4))
    rejects("padded-claim", "schema", "No leading zero.", edited("claim", lower="04"))
    rejects("negative-claim", "schema", "No sign.", edited("claim", lower="-4"))
    rejects("newline-claim", "schema", "A final line feed is no digit.", edited("claim", upper="4\n"))
    rejects("boolean-m", "schema", "false is no integer.", edited("witness", m=False))
    rejects("negative-m", "schema", "m is below 0.", edited("witness", m=-1))
    rejects("open-record", "schema", "A record lacks its semicolon.", edited("witness", hash=affine("1")))
    rejects(
        "upper-case-digest",
        "schema",
        "The digest is in lower case.",
        edited("formula", sha256=CHOICE.digest.upper()),
    )
    rejects(
        "name-unknown",
        "names",
        "There is no variable 4.",
        edited("witness", audit=listing("1 2 3 4")),
        "witness",
    )
    rejects(
        "name-padded", "names", "03 is no integer.", edited("witness", audit=listing("1 2 03")), "witness"
    )
    for hint in "to_projection", "from_projection":
        audit = listing("1 2 3") | {hint: "0"}
        rejects(
            f"name-{hint.replace('_', '-')}",
            "names",
            "A hint's form is checked.",
            edited("witness", audit=audit),
            "witness",
        )
    gap = Cnf(3, [[1, 3]])
    twice = certificate(gap, "equal-cells", GOOD["witness"] | {"l": "6", "u": "6"}, 12, 12)
    suite.fails("name-free", "names", "witness", "Free variable 2 would be counted twice.", gap, twice)

    suite.begin("8")
    rejects("huge-m", "limits", "2^(10^12) is not computed.", edited("witness", m=10**12), "schema")
    long_claim = bz2.compress(encode(edited("claim", upper="9" * 4_000_001)))
    suite.fails(
        "many-digits", "limits", "schema", "One digit too many.", CHOICE, long_claim, "--max-factor", "any"
    )
    rejects(
        "many-values",
        "limits",
        "There are over 2^16 commas.",
        bz2.compress(b"[" + b"0," * 2**16 + b"0]"),
        "json",
    )
    rejects(
        "large-certificate",
        "limits",
        "It unpacks to over 2^28 bytes.",
        bz2.compress(TEXT) + bz2.compress(b" " * 2**22) * 64,
        "json",
    )
    unit = Cnf(1, [[1]])
    one = {"c_high": 0, "c_low": 0, "isolating": [affine("")], "covering": [affine("")], "audit": listing("")}
    suite.passes(
        "most-copies", "64 copies are allowed.", unit, certificate(unit, "af", one | {"copies": 64}, 1, 1)
    )
    suite.fails(
        "many-copies",
        "limits",
        "schema",
        "65 are not.",
        unit,
        certificate(unit, "af", one | {"copies": 65}, 1, 1),
    )
    many = one | {"copies": 1, "covering": [affine("")] * 257}
    suite.fails(
        "many-hashes", "limits", "schema", "There are 257 hashes.", unit, certificate(unit, "af", many, 1, 1)
    )
