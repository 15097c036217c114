"""Vectors for section 2: each compression in each file, and each check on each kind of line."""

import bz2
import gzip
import lzma

from ..suite import EITHER, Cnf, Suite, counting, encode, in_format_3
from .forgeries import UNIT

HONEST = counting(EITHER)


def add_to(suite: Suite) -> None:
    suite.version = 1
    add_compressions(suite)
    add_lines(suite)


def compressed(content: bytes) -> dict[str, bytes]:
    in_gzip = gzip.compress(content, compresslevel=0, mtime=0)
    in_gzip = in_gzip[:9] + b"\xff" + in_gzip[10:]  # that byte names the system that wrote it
    return {"gzip": in_gzip, "xz": lzma.compress(content), "bzip2": bz2.compress(content)}


def damages(member: bytes) -> list[tuple[str, str, bytes]]:
    """All the content can still be read from each."""
    return [
        ("cut", "The last byte is missing.", member[:-1]),
        (
            "altered",
            "A byte after the content is wrong.",
            member[:-2] + bytes([member[-2] ^ 1]) + member[-1:],
        ),
        ("bad-member", "A second member is damaged.", member + member[:2] + b"damaged"),
    ]


def add_compressions(suite: Suite) -> None:
    suite.begin("2.1")
    for name, member in compressed(EITHER.canonical).items():
        for damage, why, content in damages(member):
            suite.fails(f"formula-{name}-{damage}", "compression", "formula", why, content, HONEST)
    suite.begin("4")
    for name, member in compressed(encode(HONEST)).items():
        suite.passes(f"cert-{name}", "It may be compressed.", EITHER, HONEST, saved_as=member)
        for damage, why, content in damages(member):
            suite.fails(f"cert-{name}-{damage}", "compression", "json", why, EITHER, content)


def add_lines(suite: Suite) -> None:
    suite.begin("2.2")
    unit = counting(Cnf(2, [[1, 2], [1]]))
    nothing = counting(Cnf(0, []))
    for name, rule, why, text, document in (
        ("integer-in-xor", "integer", "01 is no integer.", "p cnf 2 2\n1 2 0\nx 01 0\n", unit),
        ("integer-in-header", "integer", "02 is no integer.", "p cnf 02 1\n1 2 0\n", HONEST),
        ("integer-long", "integer", "C has 19 digits.", f"p cnf 2 {10**18}\n1 2 0\n", HONEST),
        ("integer-in-shown", "integer", "02 is no integer.", "p cnf 2 1\nc p show 1 02 0\n1 2 0\n", HONEST),
        ("header-negative-v", "header", "V is negative.", "p cnf -1 0\n", nothing),
        ("header-negative-third", "header", "The third number is negative.", "p cnf 2 1 -1\n1 2 0\n", HONEST),
        (
            "header-after-xor",
            "header-first",
            "An XOR line comes first.",
            "x 1 0\np cnf 1 1\n",
            counting(UNIT),
        ),
        ("header-fewer", "header-same", "A later V is lower.", "p cnf 2 1\n1 2 0\np cnf 1 1\n", HONEST),
        ("end-mark-clause", "end-mark", "A clause would be lost.", "p cnf 2 1\n1 2 0\n%\n1 0\n", HONEST),
        ("end-mark-xor", "end-mark", "An XOR line would be lost.", "p cnf 2 1\n1 2 0\n%\nx 1 0\n", HONEST),
    ):
        suite.fails(name, rule, "formula", why, text.encode(), document)
    for name, line in (
        ("complex", "c p complex 1 0.5 0.5 0"),
        ("distribution", "c p distribution 0.5 0.5"),
        ("projected-task", "c t pwmc\nc p show 1 2 0"),
        ("listed", "c weights 0.5 0.5 0.5 0.5"),
    ):
        why = "It looks like a comment, and is a weight line."
        suite.fails(
            f"format-1-{name}", "weights", "weights", why, f"{line}\n".encode() + EITHER.canonical, HONEST
        )

    suite.version = 2
    suite.begin("15")
    why = "The file's projection line is still checked."
    suite.fails(
        "show-bad-line",
        "shown",
        "formula",
        why,
        b"c p show 3 0\n" + EITHER.canonical,
        HONEST,
        "--show",
        "1-2",
    )

    suite.version = 3
    suite.begin("14.6", "--ignore-weights")
    bare = EITHER.canonical.replace(b"cnf", b"wcnf") + b"w\n"
    suite.fails(
        "wcnf-bare-w", "header-wcnf", "formula", "No separator follows the w.", bare, in_format_3(HONEST)
    )
