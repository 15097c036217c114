"""Compression, telling formats apart, entities, includes and imports."""

import bz2
import gzip
import hashlib
import lzma
from fractions import Fraction

import pytest

from countcert_translator import is_model, translate
from tests.translator.writing import apply, count, event, gate, refusal, tree, uvl, xml

MODEL = uvl("AB", "A => B")
TREE = tree(gate("top", "a"), event("a"))
DATA = xml("opsa-mef", xml("model-data", event("a", 0.25))).encode()
COMPRESSORS = [gzip.compress, lzma.compress, bz2.compress]


def write(folder, files):
    """The path of the first."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder / next(iter(files))


def xinclude(href, **attributes):
    return xml("x:include", href=href, **{"xmlns:x": "http://www.w3.org/2001/XInclude"}, **attributes)


def including(include):
    return tree(gate("top", "a"), outside=include)


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_every_member_of_a_compressed_file_is_read_and_has_to_be_whole(compress):
    first, second = compress(MODEL[:-7]), compress(MODEL[-7:])
    assert translate(first + b"\0\0\0\0" + second).dimacs == translate(MODEL).dimacs
    for damaged in second[:-3], b"junk" + second:
        assert "damaged" in refusal(first + damaged)


@pytest.mark.parametrize(
    "pack", [bytes, *COMPRESSORS, lambda data: data.decode("utf-8-sig").encode("utf-16")]
)
def test_models_are_told_from_dimacs(pack):
    for model in MODEL, TREE, b"// a\n/* b\n*/\n\nnamespace N", b"\xef\xbb\xbf\n<?xml":
        assert is_model(pack(model))
    for other in (
        b"",
        b"c <x>\np cnf 1 0",
        b"c features",
        b"constraints\np cnf 0 0",
        b"// x\np cnf 1 0",
        b"1 0",
    ):
        assert not is_model(pack(other))
        assert not other or "neither XML nor UVL" in refusal(pack(other))
    assert not is_model(b"\x1f\x8b and no more gzip")


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE opsa-mef [<!ENTITY p "0.1">]>',
        '<!DOCTYPE opsa-mef [<!ENTITY p SYSTEM "p.txt">]>',
        '<!DOCTYPE opsa-mef [<!ATTLIST define-gate role CDATA "private">]>',
        '<!DOCTYPE opsa-mef SYSTEM "mef.dtd">',
        "<!DOCTYPE opsa-mef>",
        "",
    ],
)
def test_no_entity_is_expanded_or_dropped(doctype):
    assert "entit" in refusal(doctype.encode() + TREE.replace(b"0.5", b"0.5&p;"))


def test_bad_xml_and_absent_files_are_refused_with_their_place(tmp_path):
    assert "-: line 3: bad XML" in refusal(TREE.replace(b"</float>", b""))
    for encoding in b"Shift_JIS", b"unheard-of":
        assert "declared encoding" in refusal(b'<?xml version="1.0" encoding="%s"?>' % encoding + TREE)
    assert refusal(b"\n") == "-: the file is empty"
    for path in tmp_path, tmp_path / "absent":
        assert refusal(path).startswith(f"{path}: cannot read")


@pytest.mark.parametrize(
    "include",
    [
        xinclude("sub/the%20data.xml"),
        xinclude("sub/the data.xml", xpointer="xpointer(/opsa-mef/*)", parse="xml"),
        xml("model-data", xinclude("sub/the data.xml", xpointer="xpointer(/opsa-mef/model-data/*)")),
        xml("include", file="sub/the data.xml"),
        xinclude("sub/step.xml"),
    ],
)
def test_an_include_is_relative_to_its_own_file(tmp_path, include):
    step = xml("opsa-mef", xinclude("../sub/the data.xml")).encode()
    path = write(tmp_path, {"m.xml": including(include), "sub/the data.xml": DATA, "sub/step.xml": step})
    assert count(path) == count(path.read_bytes(), origin=path) == Fraction(1, 4)
    assert "has no folder" in refusal(path.read_bytes())


def test_every_file_is_listed_with_the_hash_of_its_stored_bytes(tmp_path):
    files = {
        "m.xml": tree(gate("top", apply("and", "a", "b")), outside=xinclude("a.xml")),
        "a.xml": DATA,
        "b.xml.gz": gzip.compress(DATA.replace(b'"a"', b'"b"')),
    }
    path = write(tmp_path, files)
    translation = translate(path, with_files=[tmp_path / "b.xml.gz"])
    assert [(file.name, file.sha256) for file in translation.files] == [
        (str(tmp_path / name), hashlib.sha256(files[name]).hexdigest()) for name in files
    ]
    assert translate(tmp_path / "b.xml.gz", with_files=[path]).dimacs == translation.dimacs


@pytest.mark.parametrize(
    ("include", "cause"),
    [
        (xinclude("../data.xml"), "outside the model's folder"),
        (xinclude("%2E%2E/data.xml"), "outside the model's folder"),
        (xinclude("../model-2/data.xml"), "outside the model's folder"),
        pytest.param(xinclude("link.xml"), "outside the model's folder", marks=pytest.mark.posix),
        (xinclude("HERE/data.xml"), "give a relative path"),
        (xinclude("file://HERE/data.xml"), "not a URL"),
        (xinclude("data%00.xml"), "give a relative path"),
        (xinclude("."), "no such file"),
        (xinclude("m.xml"), "a cycle, m.xml -> m.xml"),
        (xinclude("data.xml", parse="text"), "only XML"),
        (xinclude("data.xml", xpointer="xpointer(//model-data)"), "is not a path like"),
        (xinclude("data.xml", xpointer="xpointer(/other/*)"), "selects nothing"),
    ],
)
def test_an_include_stays_within_the_folder(tmp_path, include, cause):
    model = including(include.replace("HERE", str(tmp_path / "model")))
    path = write(
        tmp_path, {"model/m.xml": model, "model/data.xml": DATA, "data.xml": DATA, "model-2/data.xml": DATA}
    )
    if "link.xml" in include:
        (tmp_path / "model" / "link.xml").symlink_to(tmp_path / "data.xml")
    message = refusal(path)
    assert message.startswith(f"{path}: line 3: ")
    assert cause in message


def importing(imports, *features_and_constraints):
    return "".join(["imports\n", *(f" {line}\n" for line in imports)]).encode() + uvl(
        *features_and_constraints
    )


def test_an_import_is_grafted_under_its_alias_with_its_constraints(tmp_path):
    files = {
        "m.uvl": importing(["parts.gear as front", "parts.gear"], ["front.R", "parts.gear.R"], "front.t.B"),
        "parts/gear.uvl": importing(["tooth as t"], ["t.R {abstract}"]),
        "parts/tooth.uvl": MODEL,
    }
    path = write(tmp_path, files)
    translation = translate(path)
    model = translation.description
    assert list(model.features)[:6] == ["R", "front.R", "front.t.R", "front.t.A", "front.t.B", "parts.gear.R"]
    assert model.features["front.t.R"].is_abstract
    assert model.constraints[1].place == (str(tmp_path / "parts/tooth.uvl"), 7)
    assert len(translation.files) == 3
    assert count(path) == 2 * 5


@pytest.mark.parametrize(
    ("model", "cause"),
    [
        (importing(["absent"], ["absent.R"]), "line 2: cannot import 'absent.uvl'"),
        (importing(['"../sub" as s'], ["s.R"]), "outside the model's folder"),
        (importing(["m"], ["m.R"]), "a cycle"),
        (importing(["sub", "sub"], ["sub.R"]), "imported twice"),
        (importing(["sub"], ["sub.A"]), "is not the root of an import (sub.R)"),
        (importing(["sub"], ['"sub.A"']), "is not the root of an import"),
        (importing(["sub"], ["sub.R", "sub.R"]), "defined twice"),
        (importing(["sub"], ["sub.R", " optional", "  C"]), "nothing may be indented"),
        (importing(["sub"], ["A"], "sub.R"), "unknown feature 'sub.R'"),
        (importing(["sub"], ["sub.R"], "B"), "unknown feature 'B'"),
    ],
)
def test_a_bad_import_is_refused(tmp_path, model, cause):
    assert cause in refusal(write(tmp_path, {"model/m.uvl": model, "model/sub.uvl": MODEL, "sub.uvl": MODEL}))
