"""Read one constraint, by the precedence of its operators."""

from ...description import Connective, Constraint, Formula, Term
from ...errors import ModelError
from .cursor import NEEDS_QUOTES, Cursor
from .lines import text_of

BINARY = {
    "&": Connective.AND,
    "|": Connective.OR,
    "=>": Connective.IMPLY,
    "<=>": Connective.IFF,
}
TIGHTNESS = {"!": 5, "&": 4, "|": 3, "=>": 2, "<=>": 1, "(": 0}
COMPARISONS = {"==", "!=", "<", "<=", ">", ">="}
ARITHMETIC = {*COMPARISONS, "+", "-", "*", "/"}
OTHER_NOTATIONS = {"->": "=>", "<->": "<=>", "&&": "&", "||": "|"}
OTHER_FIRST_SIGNS = {notation[0] for notation in OTHER_NOTATIONS}
AGGREGATES = {"sum", "avg", "len", "floor", "ceil"}


def read_constraint(cursor: Cursor, prefix: str) -> Constraint:
    """Read one constraint, up to the first token that cannot continue it.

    `prefix` is put before each feature's name.
    """
    start = cursor.position
    terms: list[Term] = []
    operators: list[str] = []  # the operators that still wait for their right operand
    depth = 0
    while True:
        while cursor.peek() in ("!", "("):
            operators.append(cursor.take().text)
            depth += operators[-1] == "("
        terms.append(prefix + feature_name(cursor))
        while depth > 0 and cursor.accept(")"):
            apply_down_to("<=>", operators, terms)
            operators.pop()
            depth -= 1
        refuse_other_notations(cursor)
        refuse_arithmetic(cursor)
        if cursor.peek() not in BINARY:
            break
        operator = cursor.take().text
        apply_down_to(operator, operators, terms)
        operators.append(operator)
    if depth > 0:
        raise cursor.expected("an operator or ')'")
    apply_down_to("<=>", operators, terms)
    tokens = cursor.tokens[start : cursor.position]
    return Constraint(tokens[0].place, text_of(tokens), terms.pop())


def apply_down_to(loosest: str, operators: list[str], terms: list[Term]) -> None:
    """Apply the stacked operators that bind at least as tightly as `loosest`.

    Each is popped from `operators`, and replaces its operands on the stack `terms` by
    its result. So all operators associate to the left.
    """
    while operators and TIGHTNESS[operators[-1]] >= TIGHTNESS[loosest]:
        operator = operators.pop()
        right = terms.pop()
        if operator == "!":
            terms.append(Formula(Connective.NOT, [right]))
        else:
            terms.append(joined(BINARY[operator], terms.pop(), right))


def joined(connective: Connective, left: Term, right: Term) -> Formula:
    """Return the formula `left connective right`.

    If `left` has the same connective, `right` is appended to its operands in place,
    except for an implication.
    """
    chains = connective is not Connective.IMPLY
    if chains and isinstance(left, Formula) and left.connective is connective:
        left.operands.append(right)
        return left
    return Formula(connective, [left, right])


def feature_name(cursor: Cursor) -> str:
    refuse_arithmetic(cursor)
    name = ".".join(cursor.reference())
    if name in AGGREGATES and cursor.peek() == "(":
        raise not_boolean(cursor, name)
    return name


def refuse_other_notations(cursor: Cursor) -> None:
    if cursor.peek() not in OTHER_FIRST_SIGNS:
        return
    ahead = cursor.tokens[cursor.position : cursor.position + 3]
    text = text_of(ahead)
    for other, own in OTHER_NOTATIONS.items():
        if text.startswith(other):
            raise ModelError(ahead[0].place, f"'{other}' is not UVL: write '{own}'")


def refuse_arithmetic(cursor: Cursor) -> None:
    """Raise ModelError if the next token is a number, a string or an arithmetic sign.

    If the line has no comparison, the token is more likely part of an unquoted name,
    and the message says so.
    """
    if cursor.peek() in ARITHMETIC or cursor.is_at("number", "string"):
        if any(token.text in COMPARISONS for token in cursor.tokens):
            raise not_boolean(cursor, str(cursor.peek()))
        raise cursor.expected("a name or a Boolean operator", NEEDS_QUOTES)


def not_boolean(cursor: Cursor, text: str) -> ModelError:
    cause = f"'{text}' is arithmetic or a comparison: only Boolean constraints are read"
    return ModelError(cursor.take().place, cause)
