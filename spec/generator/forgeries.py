"""Small formulas, and a way to add a vector that says whether its claim is false."""

from .suite import Cnf, Json, Suite

Case = tuple[Cnf, Json]

UNIT = Cnf(1, [[1]])  # 1 model
BIT = Cnf(2, [[1, 2]], [1])  # 2 counted models: the hidden variable sets the other free
SQUARE = Cnf(3, [[1, 2, 3]], [1, 2])  # 4 likewise
TRAP = Cnf(3, [[1, 2, 3], [1, 2, -3]], [1, 2])  # 3: the hidden variable is of no help
TWINS = Cnf(2, [[1, -2], [-1, 2]])  # 2 models


def claiming(case: Case, lower: int, upper: int) -> Case:
    """The case with these bounds on N, doubled for each free variable."""
    cnf, document = case
    claim = {"lower": lower, "estimate": lower, "upper": upper}
    return cnf, document | {"claim": {key: str(value << cnf.free) for key, value in claim.items()}}


def refuses(suite: Suite, name: str, rule: str, code: str, why: str, case: Case) -> None:
    """It goes to the list of the certificate's format. A false claim is noted in `why`."""
    cnf, document = case
    count = len(cnf.models(cnf.counted)) << cnf.free
    if not int(document["claim"]["lower"]) <= count <= int(document["claim"]["upper"]):
        why += f" The claim is false: the count is {count}."
    suite.version = document["version"]
    suite.fails(name, rule, code, why, cnf, document)
