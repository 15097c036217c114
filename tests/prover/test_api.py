import warnings

import numpy as np
import pysat.formula
import pytest
from support import ROOT, VECTORS, Cnf, pigeons

import countcert
from countcert import Certificate, FactorNotReached, InputError, prove, prove_clauses, to_dimacs
from countcert.algorithms.claims import ProvedBounds
from countcert.algorithms.context import Offer
from countcert.certificate.witnesses import Bounds
from countcert.formula.dimacs import parse
from countcert.portfolio.options import Options
from countcert.portfolio.portfolio import Portfolio
from countcert_verifier import verify

CNF = Cnf(5, [[1, 2], [-1, 3]], [1, 2, 5])


def test_the_public_names():
    assert sorted(countcert.__all__) == [
        "Certificate",
        "Comparison",
        "CountcertError",
        "FactorNotReached",
        "GateViolated",
        "InputError",
        "NoReport",
        "Report",
        "compare",
        "prove",
        "prove_clauses",
        "report",
        "sample",
        "to_dimacs",
    ]
    assert all(getattr(countcert, name) for name in countcert.__all__)


def test_paths_bytes_and_clauses_give_one_certificate(tmp_path):
    certificate = prove(CNF.save(tmp_path / "f.cnf"))
    assert certificate == prove(CNF.dimacs) == prove(CNF.dimacs, timeout=60)
    assert (
        certificate
        == prove_clauses(CNF.clauses, projection=CNF.shown)
        == prove_clauses(iter(CNF.clauses), variables=5, projection={1, 2, 5}, timeout=60)
    )
    assert (certificate.lower, certificate.estimate, certificate.upper, certificate.factor) == (6, 6, 6, 1)
    certificate.save(tmp_path / "c.json")
    assert Certificate.load(tmp_path / "c.json") == certificate


def test_counts_of_any_size():
    cnf = Cnf(100_000, [[1, 2]])
    certificate = prove(cnf.dimacs)
    assert verify(cnf.dimacs, certificate.to_json().encode()).upper == certificate.lower == 3 << 99_998


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"clauses": [[1, 0]]}, "0 is not a literal"),
        ({"clauses": [[1.5]]}, "must be integers"),
        ({"clauses": [1, 2]}, "must be integers"),
        ({"weights": [0.5, 0.5]}, "mapping from literals"),
        ({"at_most": "10^-6"}, "^at_most: .* a power is .2"),
        ({"variables": 1}, "variable 2 is above"),
        ({"projection": [-1]}, "not a variable"),
        ({"variables": 10**8}, "over the limit"),
        ({"factor": 0.5}, "from 1 up"),
        ({"factor": "1e999999999"}, "from 1 up"),
        ({"factor": float("nan")}, "from 1 up"),
        ({"algorithm": "fast"}, "must be one of"),
        ({"timeout": 0}, "above 0"),
        ({"algorithm": "exact", "paper": True}, "the paper has"),
        ({"algorithm": "sampled", "deterministic": True}, "not deterministic"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, words):
    with pytest.raises(InputError, match=words):
        prove_clauses(**{"clauses": [[1, 2]]} | arguments)


def test_an_oddity_is_a_python_warning():
    with pytest.warns(UserWarning, match="the header says 7 clauses"):
        prove(VECTORS / "clause-count.cnf")


@pytest.mark.slow
def test_the_timeout_holds_inside_a_solver_call():
    """The limit includes the start of the worker, which can take seconds on a busy machine."""
    with pytest.raises(FactorNotReached, match="time limit") as raised:
        prove(pigeons(16).dimacs, timeout=5)
    assert raised.value.best.lower == 0


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*python-sat forgets")
@pytest.mark.parametrize("name", ["bicycle", "leak", "network"])
def test_python_sats_formula_is_counted_as_its_file(name):
    path = ROOT / "examples" / f"{name}.cnf"
    formula = pysat.formula.CNF(from_file=path)
    certificate = prove_clauses(formula)
    assert certificate == prove(path)
    assert verify(to_dimacs(formula), certificate) == verify(path, certificate)


def test_what_python_sat_forgets_is_warned_of():
    formula = pysat.formula.CNF(from_string="p cnf 5 1\n1 2 0\n")
    with pytest.warns(UserWarning, match="2 variables are counted.*give variables="):
        assert prove_clauses(formula).estimate == 3
    formula.nv = 4
    with pytest.warns(UserWarning, match="4 variables are counted"):
        assert prove_clauses(formula).estimate == 12
    with warnings.catch_warnings(action="error"):
        assert prove_clauses(formula, variables=5).estimate == 24


def test_python_sats_other_formulas_are_refused():
    for formula in pysat.formula.WCNF(), pysat.formula.CNFPlus(from_string="p cnf+ 2 1\n1 2 <= 1\n"):
        with pytest.raises(InputError, match="encode them as clauses"):
            prove_clauses(formula)


@pytest.mark.parametrize(
    ("lower", "upper", "note"),
    [
        (0, 8, "both bounds are trivial"),
        (1, 7, "the lower bound is trivial"),
        (2, 8, "the upper bound is trivial"),
        (2, 7, ""),
    ],
)
def test_bounds_that_fall_short_are_called_trivial_only_if_they_are(lower, upper, note):
    problem, news = parse(b"p cnf 5 1\n1 2 3 0\nc MUST MULTIPLY BY 3\n"), []
    offer = Offer(
        ProvedBounds("bounds", lower, upper, Bounds(below="", above=""), version=3), (), problem.scale
    )
    Portfolio(problem, Options(factor=1), news.append).consider(offer)
    assert [item.note for item in news] == [note]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"factor": 2, "deterministic": True},
            "a larger `factor`, doing without `deterministic`, a threshold such as at_most",
        ),
        (
            {"at_least": 1, "algorithm": "af"},
            "try a longer `timeout`, doing without `algorithm`, or `assume`",
        ),
        ({"each": 1}, "try a longer `timeout`, or `assume`"),
    ],
)
def test_a_time_out_says_what_to_try(options, words):
    with pytest.raises(FactorNotReached, match=words):
        prove(pigeons(16).dimacs, timeout=0.1, **options)


def test_a_dict_assumes_each_name_to_have_its_value():
    text = b"c 1 rain\nc 2 wet\np cnf 3 2\n-1 2 0\n-1 3 0\n"
    known = {"rain": np.False_, 2: True}
    assert prove(text, assume=known) == prove(text, assume=2, assume_not="rain")
    assert prove(text, assume=known).lower == 2


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"assume": {1: "no"}}, "expected True or False"),
        ({"assume": {1: 0}}, "expected True or False"),
        ({"assume_not": {1: False}}, "give the dict to `assume`"),
        ({"assume": True}, "True is neither"),
        ({"show": b"\x01"}, "is neither"),
        ({"weight": {True: 0.5}}, "True is neither"),
    ],
)
def test_what_only_looks_like_a_variable_or_a_truth_value_is_refused(asked, words):
    with pytest.raises(InputError, match=words):
        prove(CNF.dimacs, **asked)
