"""The hand-written schema, the verifier's copy of it, and the prover's models."""

import copy
import json

import pytest
from jsonschema import Draft202012Validator
from support import INDEX, ROOT, VECTORS

from countcert import Certificate, InputError
from countcert.certificate import model, note, steps, witnesses

PATHS = {version: ROOT / "schemas" / f"certificate-{version}.schema.json" for version in (1, 2, 3)}
SCHEMAS = {version: json.loads(path.read_text()) for version, path in PATHS.items()}
SCHEMA = SCHEMAS[3]
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    2,
    3,
    64,
    65,
    10**7,
    10**7 + 1,
    2**16,
    2**16 + 1,
    2**31,
    "",
    "0",
    "01",
    "-1/3",
    "1/0",
    False,
    "1\n",
    "f",
    "-1;",
    "1|;",
    "///;",
    "exact",
    "bounds",
    "points",
    "f" * 257,
    [],
    [""],
    ["1"] * 257,
    {},
]


def parts(node, path=()):
    yield path, node
    for key, child in (
        node.items() if isinstance(node, dict) else enumerate(node[:3]) if isinstance(node, list) else ()
    ):
        yield from parts(child, (*path, key))


@pytest.mark.parametrize("path", PATHS.values(), ids=PATHS)
def test_the_schema_is_valid_and_the_verifier_has_it(path):
    Draft202012Validator.check_schema(json.loads(path.read_text()))
    assert (ROOT / "verifier" / "countcert_verifier" / "kernel" / path.name).read_bytes() == path.read_bytes()


def test_every_field_is_described():
    fields = [field for path, field in parts(SCHEMA) if path[-2:-1] == ("properties",)]
    assert len(fields) > 50
    assert all(field["description"] for field in fields)


def test_each_model_has_the_fields_of_its_object():
    top = SCHEMA["properties"]
    objects = {name: part for name, part in SCHEMA["$defs"].items() if "additionalProperties" in part}
    objects |= {"certificate": SCHEMA, "formula_id": top["formula"], "claim": top["claim"]}
    models = {name.title().replace("_", ""): part for name, part in objects.items()}
    models["CountOver"], models["Note"] = models.pop("Count"), models.pop("Question")
    declared = {
        name: value
        for module in (model, note, steps, witnesses)
        for name, value in vars(module).items()
        if hasattr(value, "model_fields") and value.__module__ == module.__name__
    }
    assert models.keys() == declared.keys()
    for name, part in models.items():
        assert set(part["properties"]) == set(declared[name].model_fields)
        optional = {"definitions"} if name in ("Exact", "Bounds") else {"weighted", "question"}
        optional = set(part["properties"]) if name == "Note" else optional
        assert set(part["required"]) == set(part["properties"]) - optional
        assert part["additionalProperties"] is False


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        "af-structure",
        "polynomial",
        "cells-structure",
        "stock-listing",
        "graph",
        "sampled",
        "reduction-whole",
        "echelon-rows",
        "drop",
        "weighted-negative",
        "format-3",
        "note",
        "idle-gate",
        "bounds-idle",
        "points-projected",
    ],
)
def test_models_and_schema_accept_the_same_documents(name):
    file = next(vector["certificate"] for vector in INDEX if vector["name"] == name)
    document = json.loads((VECTORS / file).read_text())
    assert Certificate.model_validate(document).model_dump() == document
    for (*way, key), _ in list(parts(document))[1:]:
        for value in ODD_VALUES:
            edited = holder = copy.deepcopy(document)
            for step in way:
                holder = holder[step]
            holder[key] = value
            try:
                accepted = bool(Certificate.from_json(json.dumps(edited)))
            except InputError:
                accepted = False
            version = edited["version"] if edited["version"] in (2, 3) else document["version"]
            assert accepted == Draft202012Validator(SCHEMAS[version]).is_valid(edited), (way, key, value)
