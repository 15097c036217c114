"""What is read from UVL and from FeatureIDE's XML, and what is refused."""

import pytest

from countcert_translator import translate
from countcert_translator.description import Bounds, Group, GroupKind
from tests.translator.writing import count, featureide, refusal, uvl, xml

PLAIN = uvl("AB", "A => B")
A, B = xml("var", "A"), xml("var", "B")
LEAVES = xml("feature", name="A") + xml("feature", name="B")
STRUCT = xml("and", LEAVES, name="R")


def test_the_description_has_the_tree_and_each_constraints_own_clauses():
    features = ["A {abstract}", "B {abstract false, constraint B => C}", "C"]
    translation = translate(uvl(features, "A  =>  (B &\n C) // why", "!A & B", kind="[2..*]"))
    model = translation.description
    assert (model.root, translation.listed) == ("R", range(1, 5))
    assert model.features["R"].groups == [Group(GroupKind.CARDINALITY, ["A", "B", "C"], Bounds(2, 3))]
    assert [name for name, feature in model.features.items() if feature.is_abstract] == ["A"]
    assert [(c.place.line, c.text) for c in model.constraints] == [
        (5, "B => C"),
        (8, "A => (B & C)"),
        (10, "!A & B"),
    ]
    helper = max(max(clause) for clause in translation.clauses)
    assert [[translation.clauses[i] for i in own] for own in translation.constraint_clauses] == [
        [(-3, 4)],
        [(-helper, 3), (-helper, 4), (helper, -3, -4), (-2, helper)],
        [(-2,), (3,)],
    ]
    assert "c concrete features: 1-1,3-4\n" in translation.dimacs


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace(b"\n", b"\r\n"),
        PLAIN.replace(b"\n", b"\r"),
        PLAIN.replace(b"\n", b"\t \n \t\n"),
        b"\xef\xbb\xbf" + PLAIN,
        PLAIN.decode().encode("utf-16"),
        b"features\n R\n    optional\n  \tA\n        B\nconstraints\n\tA=>B\n",
        b"/* one */ // two\nnamespace a.b\ninclude\n Boolean.*\n Arithmetic.feature-cardinality\n" + PLAIN,
        uvl(["A /* x */", "/* C\nD */", "// E", "B /* y */"], "(\n(A) =>\n\n B)"),
        uvl(['"A"', "Boolean B"], 'A => "B"'),
        uvl(["A {constraints [A => B]}", "B {}"]),
        uvl(
            ['A {a -1.5e3, b \'x, {\', c "//", d {e [1, [2]], abstract},\nf, g true, "constraint" 1,}', "B"],
            "A => B",
        ),
        featureide(STRUCT, xml("imp", A, B)),
        featureide(
            xml(
                "and",
                xml("description", "<![CDATA[<feature/>]]>"),
                LEAVES,
                xml("graphics"),
                name="R",
                hidden="true",
            ),
            xml("tags", "x") + xml("imp", A, xml("description"), B),
        ).replace(b"<struct>", b'<featureOrder><feature name="B"/></featureOrder><struct>'),
        featureide(STRUCT, xml("imp", A, B)).replace(b"featureModel", b"extendedFeatureModel"),
    ],
)
def test_layout_comments_and_attributes_change_nothing(text):
    assert translate(text).dimacs == translate(PLAIN).dimacs


def test_names_may_be_words_of_the_language_and_differ_by_case_or_by_a_space():
    names = ["Type", "Integer", "sum", '"or"', '"a // b"', "a", "A", '"A "', "Süß", '"1.5"']
    assert count(uvl(names, 'sum & Type & Integer & "or" & !"A " & A & "1.5"')) == 2**3


def test_a_large_alternative_has_few_clauses_and_the_right_count():
    model = uvl([f"F{i}" for i in range(257)], kind="alternative")
    assert len(translate(model).clauses) < 3000
    assert count(model) == 257


def test_featureide_keeps_its_declared_encoding_and_shows_rules_as_text():
    rule = xml("imp", xml("not", xml("conj", A, B)), xml("atmost1", A, xml("var", "é 1")))
    text = featureide(
        xml("and", LEAVES, xml("feature", name="é 1", abstract="true"), name="R"), rule
    ).decode()
    model = translate(('<?xml version="1.0" encoding="ISO-8859-1"?>' + text).encode("latin-1")).description
    assert model.constraints[0].text == '!(A & B) => atmost1(A, "é 1")'
    assert model.features["é 1"].is_abstract


REFUSED = {
    "line 6: unknown feature 'Buzer'; did you mean 'Buzzer'?": uvl(["Buzzer"], "Buzer"),
    "line 4: unknown feature 'C'": uvl(["A {constraint C}"]),
    "line 5: the feature 'A' is defined twice, first at -: line 4": uvl(["A", '"A"']),
    "line 4: the type Integer is not read": uvl(["Integer Watts"]),
    "the type String is not read": uvl(['String "A"']),
    "a feature cardinality is not read": uvl(["A cardinality [1..4]"]),
    "line 7: '>' is arithmetic": uvl("AB", "A => (B.price > 3)"),
    "'sum' is arithmetic": uvl("AB", "sum(price) < 3"),
    "'3' is arithmetic": uvl("AB", "3 == A"),
    "line 7: expected a name, but the line ends": uvl("AB", "A &", "B"),
    "expected a name, found '&'": uvl("AB", "A & & B"),
    "line 7: '->' is not UVL: write '=>'": uvl("AB", "A -> B"),
    "'<->' is not UVL: write '<=>'": uvl("AB", "(A)<->B"),
    "'&&' is not UVL: write '&'": uvl("AB", "A && B"),
    "'||' is not UVL: write '|'": uvl("AB", "A || B"),
    "expected the end of the line, found 'B'": uvl("AB", "A B"),
    "expected an operator or ')', found 'B'": uvl("AB", "(A B)"),
    "line 8: nothing may be indented": uvl("AB", "A", " | B"),
    "line 7: '(' is never closed": uvl("AB", "(A", "B"),
    "']' has no opening bracket": uvl("AB", "(A]"),
    "line 4: a comment is never closed": uvl(["A /* B"]),
    "a name in quotes is never closed": uvl(['"A']),
    "a name is empty": uvl(['""']),
    "needs double quotes": uvl(["child-seat"]),
    "U+00A0": uvl(["A\xa0"]),
    "line 4: this is not UTF-8": uvl(["Käse"]).decode().encode("latin-1"),
    "expected ',', found 'constraint'": uvl(["A {abstract constraint A}"]),
    "expected ',', found 'A'": uvl(["A {Constraint A}"]),
    "a constraint within the value": uvl(["A {more {constraint A}}"]),
    "expected a feature, found 'optional'": uvl(["A", "optional"]),
    "line 5: expected a group": uvl(["A", " B"]),
    "found '[1..2..3]'": uvl("AB", kind="[1..2..3]"),
    "found '[1 2]'": uvl("AB", kind="[1 2]"),
    "the lower bound is above the upper one": uvl("AB", kind="[2..1]"),
    "no feature is indented under this group": uvl([]),
    "line 5: the indentation matches no line above": b"features\n R\n  or\n     A\n    B",
    "line 3: a model has only one root": b"features\n R\n S",
    "'constraints' comes twice": PLAIN + b"\nconstraints\n A",
    "line 8: expected an indented line": PLAIN + b"\nB => A",
    "there is no 'features' line": b"namespace N",
    "'Fuzzy' is not a language level": b"include\n Fuzzy\n" + PLAIN,
    "'x.A' has a dot, but is not the root of an import": uvl(["x.A"]),
    "unknown feature 'A '": featureide(STRUCT, xml("var", "A ")),
    "the feature 'R' is defined twice": featureide(xml("or", STRUCT, name="R")),
    "<choose1> is not read in a rule": featureide(STRUCT, xml("choose1", A, B)),
    "<imp> takes 2": featureide(STRUCT, xml("imp", A, B, A)),
    "<rule> takes 1": featureide(STRUCT, A + B),
    "<disj> is empty": featureide(STRUCT, xml("disj")),
    "<struct> takes 1": featureide(LEAVES),
    "<feature> takes 0": featureide(xml("feature", LEAVES, name="R")),
    "<xor> is not read as a feature": featureide(xml("xor", LEAVES, name="R")),
    "the attribute 'mandatroy'": featureide(xml("feature", name="R", mandatroy="true")),
    "<imports> is not read": featureide(STRUCT).replace(b"<struct>", b"<imports/><struct>"),
    "has one <struct>": b"<featureModel/>",
    "the root element is <feature_model>": b"<feature_model/>",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    assert cause in refusal(REFUSED[cause])


@pytest.mark.parametrize("keywords", [{"top": "R"}, {"mission_time": 0}, {"with_files": ["other.uvl"]}])
def test_the_flags_of_a_tree_are_refused(keywords):
    assert "for fault trees" in refusal(PLAIN, **keywords)
