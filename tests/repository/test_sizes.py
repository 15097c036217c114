"""What the manual says of the size and parts of the trusted code is true."""

import ast
import re
import sys

import pytest
from support import ROOT, run

from countcert import prove
from countcert_translator import translate
from countcert_verifier.rules import RULES

PACKAGE = ROOT / "verifier" / "countcert_verifier"
NO_RULES = ["command"]  # the other parts beside the kernel
# For each reading list of the manual: an example, and the options with which it is proved.
RUNS = {
    "The paper's algorithms, by listing": ("majority.cnf", {"algorithm": "af", "paper": True}),
    "The paper's algorithms, by structure": ("adder.cnf", {"algorithm": "af"}),
    "A fault tree": ("cooling.xml", {}),
    "The default on a hard formula": ("adder.cnf", {"algorithm": "sampled"}),
}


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


def reading_lists():
    """Return the files and the number of lines that the manual gives for each verdict."""
    section = (ROOT / "docs" / "trust.md").read_text().partition("## What to read")[2].partition("\n## ")[0]
    shared = {
        folder + name
        for folder, names in re.findall(
            r"^\| (?:`([\w/]+/)`|The top level) \| (.*) \|$", section, re.MULTILINE
        )
        for name in re.findall(r"`(\w+\.py)`", names)
    }
    return {
        verdict: (shared | set(re.findall(r"`([\w/]+\.py)`", files)), int(lines.replace(",", "")))
        for verdict, files, lines in re.findall(r"^\| (.*?) \| (.*) \| ([\d,]+) \|$", section, re.MULTILINE)
    }


def loaded_files(formula, certificate):
    """Return the verifier's files that the command loads, in its own process or in its child."""
    done = run(sys.executable, "-P", "-v", "-m", "countcert_verifier", formula, certificate)
    assert done.returncode == 0
    modules = re.findall(r"^import 'countcert_verifier\.?([\w.]*)'", done.stderr, re.MULTILINE)
    paths = [PACKAGE.joinpath(*module.split(".")) for module in modules]
    files = [path / "__init__.py" if path.is_dir() else path.with_suffix(".py") for path in paths]
    return {file.relative_to(PACKAGE).as_posix() for file in files}


@pytest.mark.parametrize("verdict", RUNS)
def test_a_reading_list_has_just_the_files_that_are_loaded(verdict, tmp_path):
    name, options = RUNS[verdict]
    formula = ROOT / "examples" / name
    prove(formula, **options).save(tmp_path / "c.json")
    if formula.suffix == ".xml":
        dimacs = translate(formula).dimacs
        (formula := tmp_path / "f.cnf").write_text(dimacs)
    files, lines = reading_lists()[verdict]
    assert loaded_files(formula, tmp_path / "c.json") == files
    assert sum(code_lines(PACKAGE / file) for file in files) == lines


def test_every_reading_list_is_tested():
    assert list(reading_lists()) == list(RUNS)


def test_the_table_has_what_each_rule_builds_on():
    rows = re.findall(
        r"^\| `(\w+)` \| [^|]* \|([^|]*)\| [^|]* \| [\d,]+ \|$",
        (ROOT / "docs" / "trust.md").read_text(),
        re.MULTILINE,
    )
    assert {part: re.findall(r"`(\w+)`", others) for part, others in rows if part in RULES} == RULES


def test_the_readme():
    text = (ROOT / "README.md").read_text()
    _, lines = reading_lists()["The paper's algorithms, by listing"]
    assert f" {lines:,} lines" in text
    assert f" {sum(sizes().values()):,} lines" in text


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
