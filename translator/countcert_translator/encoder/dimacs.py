"""The text of the DIMACS file (spec section 7.1)."""

from decimal import Context, Decimal
from fractions import Fraction
from io import StringIO
from itertools import groupby

from ..description import Description, FeatureModel
from .models import Encoding
from .names import name_lines, on_one_line

TRANSLATION = 1
MOST_DECIMAL_DIGITS = 1000


def dimacs_text(
    description: Description,
    encoding: Encoding,
    spellings: dict[str, str],
    notes: list[str],
) -> str:
    circuit = encoding.circuit
    lines = [f"c countcert translation {TRANSLATION}"]
    lines += [f"c note: {on_one_line(note)}" for note in notes]
    if isinstance(description, FeatureModel):
        lines += concrete_lines(description)
    lines += name_lines(circuit.variables, spellings)
    lines.append(f"p cnf {circuit.size} {len(circuit.clauses)}")
    is_projected = encoding.counted < circuit.size
    kind = ("p" if is_projected else "") + ("wmc" if encoding.probabilities else "mc")
    lines.append(f"c t {kind}")
    if is_projected:
        counted = map(str, range(1, encoding.counted + 1))
        lines.append(" ".join(["c p show", *counted, "0"]))
    for variable, probability in encoding.probabilities.items():
        lines.append(f"c p weight {variable} {numeral(probability)} 0")
        lines.append(f"c p weight {-variable} {numeral(1 - probability)} 0")

    text = StringIO()
    text.writelines(line + "\n" for line in lines)
    text.writelines("%d " * len(clause) % clause + "0\n" for clause in circuit.clauses)
    return text.getvalue()


def concrete_lines(model: FeatureModel) -> list[str]:
    """The variables of the features that are not abstract, as a list for `--show`."""
    spans = []
    last = 0
    for is_abstract, run in groupby(f.is_abstract for f in model.features.values()):
        first = last + 1
        last += len(list(run))
        if not is_abstract:
            spans.append(str(first) if first == last else f"{first}-{last}")
    return [f"c concrete: {','.join(spans)}"] if spans else []


def numeral(value: Fraction) -> str:
    """The value, exactly: as a decimal if it is one, and otherwise as a ratio."""
    # Python refuses to print a long `int`, but prints a `Decimal` of any length.
    above = Decimal(value.numerator)
    below = Decimal(value.denominator)
    quotient = Context(prec=MOST_DECIMAL_DIGITS, traps=[]).divide(above, below)
    return f"{quotient:f}" if Fraction(quotient) == value else f"{above}/{below}"
