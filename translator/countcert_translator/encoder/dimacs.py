"""Write the text of the DIMACS file (spec section 7.1)."""

from decimal import Context, Decimal
from fractions import Fraction
from io import StringIO
from itertools import groupby

from ..description import Description, FaultTree, FeatureModel, Note
from .models import Encoding
from .names import name_lines, on_one_line

TRANSLATION = 1
MOST_DECIMAL_DIGITS = 1000


def dimacs_text(
    description: Description,
    encoding: Encoding,
    spellings: dict[str, str],
    notes: list[Note],
) -> str:
    circuit = encoding.circuit
    lines = [f"c countcert translation {TRANSLATION}"]
    texts = [note.worded() for note in notes if not note.is_warning]
    lines += [f"c note: {on_one_line(text)}" for text in texts]
    lines += name_lines(circuit.variables, spellings)
    lines.append(f"p cnf {circuit.size} {len(circuit.clauses)}")
    if isinstance(description, FeatureModel):
        lines += feature_lines(description, encoding)
    else:
        lines += tree_lines(description, encoding)
    text = StringIO()
    text.writelines(line + "\n" for line in lines)
    text.writelines("%d " * len(clause) % clause + "0\n" for clause in circuit.clauses)
    return text.getvalue()


def tree_lines(tree: FaultTree, encoding: Encoding) -> list[str]:
    """Return the DIMACS comments that give a fault tree's type of count and weights.

    The gates are not projected away, since the count is the same and is found sooner.
    """
    lines = ["c t wmc" if encoding.probabilities else "c t mc"]
    if encoding.listed:
        listed = "sequences" if tree.sequences else "basic events"
        lines.append(f"c {listed}: {span(encoding.listed)}")
    for variable, probability in encoding.probabilities.items():
        lines.append(f"c p weight {variable} {numeral(probability)} 0")
        lines.append(f"c p weight {-variable} {numeral(1 - probability)} 0")
    return lines


def feature_lines(model: FeatureModel, encoding: Encoding) -> list[str]:
    """Return the DIMACS comments for the projection and the non-abstract features."""
    lines = ["c t mc"]
    if len(encoding.listed) < encoding.circuit.size:
        lines = ["c t pmc", f"c p show {' '.join(map(str, encoding.listed))} 0"]
    concrete = []
    start = 1
    for is_abstract, run in groupby(f.is_abstract for f in model.features.values()):
        stop = start + len(list(run))
        if not is_abstract:
            concrete.append(span(range(start, stop)))
        start = stop
    if concrete:
        lines.append(f"c concrete features: {','.join(concrete)}")
    return lines


def span(variables: range) -> str:
    """Return a range of variables as `first-last`, the form that `--show` takes."""
    return f"{variables[0]}-{variables[-1]}"


def numeral(value: Fraction) -> str:
    """Write the value exactly, as a decimal if it has one, and otherwise as a ratio."""
    # Python refuses to print a long `int`, but prints a `Decimal` of any length.
    numerator = Decimal(value.numerator)
    denominator = Decimal(value.denominator)
    quotient = Context(prec=MOST_DECIMAL_DIGITS, traps=[]).divide(
        numerator, denominator
    )
    return (
        f"{quotient:f}" if Fraction(quotient) == value else f"{numerator}/{denominator}"
    )
