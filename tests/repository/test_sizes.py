"""What the manual says of the size and parts of the trusted code is true."""

import ast
import re

from support import ROOT

from countcert_verifier.rules import RULES

PACKAGE = ROOT / "verifier" / "countcert_verifier"
NO_RULES = ["echelon", "command"]  # the other parts beside the kernel


def code_lines(path):
    """Without blank lines, comments and docstrings."""
    lines = dict(enumerate(path.read_text().splitlines(), 1))
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            lines |= dict.fromkeys(range(node.lineno, node.end_lineno + 1), "")
    return sum(bool(line.strip()) and not line.strip().startswith("#") for line in lines.values())


def part_of(path):
    folder, *rest = path.relative_to(PACKAGE).with_suffix("").parts
    if folder == "rules" and rest != ["__init__"]:
        return rest[0]
    return folder if folder in NO_RULES else "kernel"


def sizes():
    found = dict.fromkeys(["kernel", *RULES, *NO_RULES], 0)
    for path in PACKAGE.rglob("*.py"):
        found[part_of(path)] += code_lines(path)
    return found


def test_the_table_of_parts():
    text = (ROOT / "docs" / "trust.md").read_text()
    rows = re.findall(r"^\| `(\w+)` \|.*\| ([\d,]+) \|$", text, re.MULTILINE)
    assert {part: int(lines.replace(",", "")) for part, lines in rows} == sizes()


def test_the_table_has_the_specs_sections():
    pattern = r"^\| \[(?:The )?`?(\w+)`?\]\(.*?\) \| (.*?) \|"
    in_spec = re.findall(pattern, (ROOT / "spec" / "format.md").read_text(), re.MULTILINE)
    text = (ROOT / "docs" / "trust.md").read_text()
    in_manual = re.findall(r"^\| `(\w+)` \|.*\| (.*) \| [\d,]+ \|$", text, re.MULTILINE)
    assert [row for row in in_manual if row[0] not in NO_RULES] == in_spec
    assert [part for part, _ in in_spec] == ["kernel", *RULES]


def test_the_readme():
    found, text = sizes(), (ROOT / "README.md").read_text()
    assert f" {found['kernel'] + found['hashing'] + found['command']:,} lines" in text
    assert f" {sum(found.values()):,} lines" in text


def test_the_translator():
    lines = sum(map(code_lines, (ROOT / "translator" / "countcert_translator").rglob("*.py")))
    assert f"The translator has {lines:,} lines" in (ROOT / "docs" / "trust.md").read_text()


def test_each_tag_of_the_spec_marks_a_check():
    in_spec = set(re.findall(r"\*\*\[([a-z-]+)\]\*\*", (ROOT / "spec" / "format.md").read_text()))
    source = "".join(path.read_text() for path in PACKAGE.rglob("*.py"))
    remarks = " ".join(re.findall(r'(?s:""".*?""")|# .*', source))
    assert set(re.findall(r"(?<![\w\]])\[([a-z-]{3,})\]", remarks)) == in_spec


def test_no_line_is_kept_from_the_formatter():
    assert not any("fmt:" in path.read_text() for path in PACKAGE.rglob("*.py"))
