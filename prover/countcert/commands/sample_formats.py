"""Print samples as DIMACS, CSV or JSON."""

import csv
import json
from collections.abc import Iterable
from enum import StrEnum
from typing import TextIO

from ..display.words import as_cell
from ..engines.answers.samples import Sample


class Format(StrEnum):
    DIMACS = "dimacs"
    CSV = "csv"
    JSON = "json"


def write_dimacs(samples: Iterable[Sample], stream: TextIO) -> None:
    for model in samples:
        stream.write("v " + "%d " * len(model) % model + "0\n")


def write_csv(samples: Iterable[Sample], names: list[str], stream: TextIO) -> None:
    """Write the samples as CSV: a row of the variables' names, and then a row of 1s and 0s for each."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(as_cell, names))
    for model in samples:
        writer.writerow(int(literal > 0) for literal in model)


def write_json(samples: Iterable[Sample], names: list[str], stream: TextIO) -> None:
    """Write the samples as a JSON array of objects that map each variable's name to true or false.

    Each has a line of its own, and is written as soon as it is drawn.
    """
    stream.write("[")
    separator = "\n"
    for model in samples:
        values = {name: literal > 0 for name, literal in zip(names, model, strict=True)}
        stream.write(separator + json.dumps(values))
        separator = ",\n"
    stream.write("\n]\n")
