"""Vectors for sections 2 and 3. A refused file comes with the certificate of a lenient reading."""

import bz2
import gzip
import io
import lzma

from .forgeries import UNIT
from .suite import CHOICE, EITHER, Cnf, Suite, counting, encode, in_format_3

PLAIN = CHOICE.canonical
HEADER, BODY = b"p cnf 3 2\n", b"1 2 0\n-1 3 0\n"
SHOWN = Cnf(3, CHOICE.clauses, [2, 3])
PARITY = Cnf(
    3,
    [[-1, 2, -4], [1, -2, -4], [1, 2, 4], [-1, -2, 4], [-3, -4, -5], [3, 4, -5], [-3, 4, 5], [3, -4, 5], [5]],
)


def gzipped(data: bytes) -> bytes:
    """Stored, not deflated, so that the bytes do not depend on the zlib at hand."""
    out = io.BytesIO()
    with gzip.GzipFile(fileobj=out, mode="wb", compresslevel=0, mtime=0) as file:
        file.write(data)
    return out.getvalue()


def add_to(suite: Suite) -> None:
    def reads(name: str, why: str, text: bytes, cnf: Cnf = CHOICE, *flags: str) -> None:
        suite.passes(name, why, text, counting(cnf), *flags)

    def refuses(name: str, rule: str, why: str, text: bytes, cnf: Cnf = CHOICE) -> None:
        suite.fails(name, rule, "weights" if rule == "weights" else "formula", why, text, counting(cnf))

    suite.begin("2.1")
    reads("plain", "The canonical form is itself a DIMACS file.", PLAIN)
    reads("crlf", "CR LF ends a line.", PLAIN.replace(b"\n", b"\r\n"))
    reads("cr", "CR alone ends a line, and so a comment.", (b"c note\n" + PLAIN).replace(b"\n", b"\r"))
    reads("utf8-mark", "A byte-order mark is dropped.", b"\xef\xbb\xbf" + PLAIN)
    reads("utf16-le", "UTF-16, little-endian.", b"\xff\xfe" + PLAIN.decode().encode("utf-16-le"))
    reads("utf16-be", "UTF-16, big-endian.", b"\xfe\xff" + PLAIN.decode().encode("utf-16-be"))
    reads("comment-bytes", "A comment holds any bytes.", b"c \xe9\x00\x1b\xf0\n" + PLAIN)
    reads("other-breaks", "FF, NEL and U+2028 end no line.", b"c \x0c3 0\xc2\x853 0\xe2\x80\xa83 0\n" + PLAIN)
    reads("spacing", "Tab, VT and FF separate words.", b" p\tcnf  3 2 \n\n\t1\x0b2\x0c0\n-1 3 0")
    reads("gzip", "gzip, in two members.", gzipped(HEADER) + gzipped(BODY))
    reads("xz", "xz.", lzma.compress(PLAIN))
    reads("bzip2", "bzip2.", bz2.compress(PLAIN))
    refuses("gzip-cut", "compression", "The checksum is missing.", gzipped(PLAIN)[:-8])
    refuses(
        "gzip-altered", "compression", "The checksum is wrong.", gzipped(PLAIN).replace(b"1 2 0", b"2 1 0")
    )
    first, second = HEADER + b"1 2 0\n", b"-1 3 0\n"
    for name, pack in ("gzip", gzipped), ("xz", lzma.compress), ("bzip2", bz2.compress):
        reads(
            f"{name}-padded",
            "Zero bytes may follow a member.",
            (b"\0" * 4).join([pack(first), pack(second), b""]),
        )
        broken = pack(first) + b"!" + pack(second)[1:]
        refuses(f"{name}-bad-member", "compression", "A later member is damaged.", broken, Cnf(3, [[1, 2]]))
    mixed = gzipped(first) + bz2.compress(second)
    refuses("mixed-members", "compression", "A bzip2 member follows a gzip member.", mixed)
    refuses("xz-cut", "compression", "The stream has no footer.", lzma.compress(PLAIN)[:-12])
    for name, word in (
        ("plus", b"+1"),
        ("padded", b"01"),
        ("fraction", b"1.0"),
        ("wide-digit", "\uff11".encode()),
    ):
        refuses(f"integer-{name}", "integer", "That is no integer.", HEADER + word + b" 2 0\n-1 3 0\n")
    refuses("minus-zero", "integer", "-0 is no integer.", HEADER + b"1 2 -0\n-1 3 0\n")
    refuses("hard-space", "integer", "U+00A0 separates no words.", HEADER + b"1\xc2\xa02 0\n-1 3 0\n")
    refuses("trailing-comment", "integer", "A comment is a whole line.", HEADER + b"1 2 0 c or\n-1 3 0\n")
    refuses("quantifier", "integer", "A QDIMACS prefix is not read past.", HEADER + b"a 1 0\n" + BODY)
    refuses("shown-prose", "integer", "This could be a projection.", b"c ind 2 and 3\n" + PLAIN, SHOWN)

    suite.begin("2.2")
    reads("clause-layout", "Clauses share and span lines.", HEADER + b"1\nc between\n2 0 -1\n3 0\n")
    reads("no-final-zero", "What is left is a clause.", HEADER + b"1 2 0\n-1 3")
    reads("end-mark", "SATLIB's trailer is no empty clause.", PLAIN + b"%\n0\n\n")
    reads("header-twice", "A header may be repeated.", HEADER + PLAIN)
    reads("clause-count", "A wrong clause count is only a warning.", b"p cnf 3 7\n" + BODY)
    reads(
        "glued-comment", "Any word that starts with c opens a comment.", b"cc ind 1 0\nc p cnf 9 9\n" + PLAIN
    )
    reads("empty-clause", "A lone 0 is an empty clause.", b"p cnf 3 1\n0\n", Cnf(3, [[]]))
    reads("no-variables", "The empty formula has one model.", b"p cnf 0 0\n", Cnf(0, []))
    reads(
        "shown-union",
        "Projection lines add up, wherever they are.",
        b"c ind 3 0\n" + PLAIN + b"c p show 2 3\n",
        SHOWN,
    )
    reads("shown-vp", "pcnf, with a third number, and vp.", b"p pcnf 3 2 2\nvp 2 3 0\n" + BODY, SHOWN)
    reads(
        "shown-empty",
        "An empty projection counts 1.",
        b"c t pmc\nc p show 0\n" + PLAIN,
        Cnf(3, CHOICE.clauses, []),
    )
    reads(
        "shown-free",
        "Only free variables that are shown count.",
        b"p cnf 5 1\nc ind 1 5 0\n1 2 0\n",
        Cnf(5, [[1, 2]], [1, 5]),
    )
    reads("xor", "An XOR line is a chain of auxiliary variables.", b"p cnf 3 1\nx1 -2 3 0\n", PARITY)
    reads("xor-spaced", "The x may stand alone, and the 0 be missing.", b"p cnf 3 1\nx 1 -2 3\n", PARITY)
    reads("xor-unit", "One literal needs no auxiliary variable.", b"p cnf 1 1\nx-1 0\n", Cnf(1, [[-1]]))
    reads(
        "xor-repeat", "A repeated variable cancels.", b"p cnf 1 1\nx1 1 0\n", Cnf(1, [[-1, -2], [1, -2], [2]])
    )
    reads(
        "weights-ignored",
        "The user may ask for that.",
        b"c t wmc\nw 1 0.3\n" + PLAIN,
        CHOICE,
        "--ignore-weights",
    )
    reads(
        "weights-unread",
        "The rest of that line is not read.",
        b"w t pwmc\n" + PLAIN,
        CHOICE,
        "--ignore-weights",
    )
    for name, line in ("w", b"w 1 0.3"), ("comment", b"c p weight 1 0.3 0"), ("task", b"c t wmc"):
        refuses(f"weights-{name}", "weights", "The count would ignore the weights.", PLAIN + line + b"\n")
    refuses("header-format", "header", "wcnf is another format.", b"p wcnf 3 2\n" + BODY)
    refuses("header-short", "header", "The clause count is missing.", b"p cnf 3\n" + BODY)
    refuses("header-long", "header", "There are four numbers.", b"p cnf 3 2 1 1\n" + BODY)
    refuses("header-negative", "header", "A number is negative.", b"p cnf 3 -2\n" + BODY)
    refuses("header-none", "header-first", "The number of variables is unknown.", BODY)
    refuses("header-late", "header-first", "A clause comes before it.", BODY + HEADER)
    refuses("empty-file", "header-first", "There is nothing.", b"", Cnf(0, []))
    refuses("header-variables", "header-same", "The headers differ in V.", b"p cnf 4 2\n" + PLAIN)
    refuses("header-clauses", "header-same", "The headers differ in C.", b"p cnf 3 1\n" + PLAIN)
    refuses("undeclared", "declared", "Variable 3 is above V.", b"p cnf 2 2\n" + BODY, Cnf(2, CHOICE.clauses))
    refuses("undeclared-negative", "declared", "Variable 2 is above V.", b"p cnf 1 1\n-2 0\n", Cnf(1, [[-2]]))
    refuses("undeclared-xor", "declared", "Variable 2 is above V.", b"p cnf 1 1\nx2 0\n", Cnf(1, [[2]]))
    refuses(
        "after-end-mark", "end-mark", "The clause may or may not be meant.", HEADER + b"1 2 0\n%\n-1 3 0\n"
    )
    refuses("xor-empty", "xor", "Tools disagree on an empty XOR.", PLAIN + b"x 0\n")
    refuses("xor-two", "xor", "A line holds one XOR.", b"p cnf 3 1\nx1 0 -2 3 0\n", PARITY)
    refuses(
        "xor-inside", "xor", "It interrupts a clause.", b"p cnf 2 2\n1\nx1 0\n2 0\n", Cnf(2, [[1], [1, 2]])
    )
    refuses("announced-pmc", "announced", "Nothing is shown.", b"c t pmc\n" + PLAIN)
    refuses("announced-pcnf", "announced", "Nothing is shown.", b"p pcnf 3 2\n" + BODY)
    suite.fails(
        "announced-pwmc",
        "announced",
        "formula",
        "Nothing is shown.",
        b"c t pwmc\n" + PLAIN,
        counting(CHOICE),
        "--ignore-weights",
    )
    refuses(
        "shown-undeclared",
        "shown",
        "Variable 4 is above V.",
        PLAIN + b"c ind 4 0\n",
        Cnf(3, CHOICE.clauses, [4]),
    )
    refuses(
        "shown-negative", "shown", "-1 is no variable.", PLAIN + b"c ind -1 0\n", Cnf(3, CHOICE.clauses, [-1])
    )

    suite.begin("3")
    reads("literal-order", "Literals are sorted, and repeats dropped.", HEADER + b"2 1 2 0\n3 -1 0\n")
    reads(
        "numeric-order",
        "They are sorted as numbers.",
        b"p cnf 10 1\nc ind 10 9 0\n10 -9 0\n",
        Cnf(10, [[-9, 10]], [9, 10]),
    )
    reads(
        "tautology",
        "A tautology is dropped, so variable 3 is free.",
        b"p cnf 3 2\n3 -3 0\n1 2 0\n",
        Cnf(3, [[1, 2]]),
    )
    reads("all-shown", "Showing every variable is showing none.", PLAIN + b"c p show 3 1 2 0\n")
    for name, why, text in (
        ("clause-order", "The order of clauses matters.", HEADER + b"-1 3 0\n1 2 0\n"),
        ("clause-twice", "A repeated clause is kept.", PLAIN + b"1 2 0\n"),
        ("projection", "The projection matters.", PLAIN + b"c ind 1 0\n"),
        ("variables", "The number of variables matters.", b"p cnf 4 2\n" + BODY),
    ):
        suite.fails(f"digest-{name}", "digest", "digest", why, text, counting(CHOICE))
    wrong = counting(EITHER) | {"formula": {"sha256": EITHER.digest, "free_variables": 1}}
    suite.fails("digest-free", "digest", "digest", "No variable is free.", EITHER, wrong)

    suite.begin("8")
    refuses(
        "too-many-variables",
        "limits",
        "V is above 10^7.",
        b"p cnf 10000001 2\nc ind 2 3 0\n" + BODY,
        Cnf(10**7 + 1, CHOICE.clauses, [2, 3]),
    )
    reads(
        "most-variables",
        "V is 10^7.",
        b"p cnf 10000000 2\nc ind 2 3 0\n" + BODY,
        Cnf(10**7, CHOICE.clauses, [2, 3]),
    )
    refuses(
        "too-many-bytes",
        "limits",
        "It unpacks to over 2^28 bytes.",
        bz2.compress(PLAIN) + bz2.compress(b" " * 2**22) * 64,
    )


HONEST = counting(EITHER)


def add_variants(suite: Suite) -> None:
    """Add the faults of each compression in each file, and of each kind of line."""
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
