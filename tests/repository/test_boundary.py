"""The trust boundary."""

import ast
import re
import sys
import tomllib

import pytest
from support import ROOT

import countcert
import countcert_verifier

TRUSTED = "verifier", "translator"


def nodes(folder):
    return [node for path in (ROOT / folder).rglob("*.py") for node in ast.walk(ast.parse(path.read_text()))]


def imports(folder):
    found = nodes(folder)
    names = [alias.name for node in found if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in found if isinstance(node, ast.ImportFrom) and not node.level]
    return {name.partition(".")[0] for name in names} - sys.stdlib_module_names


def test_the_verifier_imports_only_its_solvers_and_jsonschema():
    assert imports("verifier/countcert_verifier") == {"jsonschema", "pysolvers", "pycryptosat"}


def test_the_translator_imports_only_the_standard_library():
    assert nodes("translator/countcert_translator")
    assert imports("translator/countcert_translator") == set()


def test_the_prover_does_not_import_the_verifier():
    assert "pydantic" in imports("prover")
    assert not any("countcert_verifier" in path.read_text() for path in (ROOT / "prover").rglob("*.py"))


def test_the_vectors_come_from_neither():
    assert imports("spec") == set()


@pytest.mark.parametrize("folder", TRUSTED)
def test_no_check_is_an_assert(folder):
    assert not any(isinstance(node, ast.Assert) for node in nodes(folder))


@pytest.mark.parametrize("folder", TRUSTED)
def test_no_pattern_has_a_possessive_repeat(folder):
    """Early releases of Python 3.11 get them wrong, and then read `2 12` as `2 1 2`."""
    texts = [node.value for node in nodes(folder) if isinstance(node, ast.Constant)]
    assert [text for text in texts if isinstance(text, str) and re.search(r"[+*?}]\+|\(\?>", text)] == []


def test_one_version_everywhere():
    declared = [
        tomllib.loads((ROOT / folder / "pyproject.toml").read_text())["project"]["version"]
        for folder in (".", *TRUSTED)
    ]
    assert set(declared) == {countcert.__version__} == {countcert_verifier.__version__}
