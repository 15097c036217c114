"""What installing the verifier alone brings."""

import tomllib

import pytest
from packaging.requirements import Requirement
from support import ROOT


@pytest.mark.parametrize(("python", "has_wheels"), [("3.11", True), ("3.13", True), ("3.14", False)])
def test_the_extra_asks_for_pycryptosat_only_where_it_has_wheels(python, has_wheels):
    project = tomllib.loads((ROOT / "verifier" / "pyproject.toml").read_text())["project"]
    (wanted,) = map(Requirement, project["optional-dependencies"]["sampled"])
    assert wanted.marker.evaluate({"python_version": python}) == has_wheels
