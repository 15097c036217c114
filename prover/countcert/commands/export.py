"""What `countcert export` does once its arguments are parsed."""

from pathlib import Path
from types import SimpleNamespace

from ..certificate.model import Certificate
from ..errors import printable
from ..export.folder import export
from ..formula.dimacs import parse
from .console import emit, read_input, warn
from .shared_flags import question_of


def run(given: SimpleNamespace) -> int:
    name = "stdin" if given.cert == "-" else given.cert.removesuffix(".json").removesuffix(".cert")
    folder = Path(f"{name}.obligations" if given.output is None else given.output)
    question = question_of(given)
    formula = parse(read_input(given.formula), question, warn, is_certified=True)
    index = export(formula, Certificate.from_json(read_input(given.cert)), folder)
    emit([f"{printable(str(folder / entry['file']))}: expected {entry['expected']}" for entry in index])
    return 0
