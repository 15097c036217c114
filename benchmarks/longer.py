"""Give more time to the loser, on each file that only one of countcert and Ganak counted exactly.

This reads the logs of `compare`, and shows how far behind the loser is.
"""

import argparse
import tempfile
from pathlib import Path

from countcert.formula.file_io import decode, read_bytes
from countcert.running.certificate_paths import FORMULA_ENDING

from .compare import by_peer, by_us, formulas, read_logs
from .measure import table
from .report import Record


def is_one_sided(record: Record) -> bool:
    """Return whether exactly one of the two tools finished the file's exact count."""
    return record.finished("exact") != record.finished("ganak")


def run_loser(record: Record, path: Path, limit: float) -> None:
    """Run the tool that did not finish the file once more, and put its result into the record."""
    with tempfile.TemporaryDirectory() as scratch:
        formula = Path(scratch, "formula.cnf")
        formula.write_text(decode(read_bytes(path)))
        if record.finished("ganak"):
            record.results["exact"] = by_us(formula, "1", ["--ignore-weights"], limit)
        elif result := by_peer(formula, "ganak", limit):
            record.results["ganak"] = result


def row(record: Record) -> list[str]:
    """Return the file's name and each tool's seconds, with `-` for a tool that did not finish."""
    cells = [record.cell(tool) if record.finished(tool) else "-" for tool in ("exact", "ganak")]
    return [f"`{record.file}`", *cells]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the formulas that `compare` was given")
    parser.add_argument("--limit", type=float, default=120, help="seconds for each process")
    parser.add_argument("--out", type=Path, default=Path("build/benchmark"), help="where the logs are")
    args = parser.parse_args()
    paths = {FORMULA_ENDING.sub("", path.name): path for path in formulas(args.folder)}
    records = [r for r in read_logs(args.out) if is_one_sided(r) and r.file in paths]
    if not records:
        parser.error(f"the logs in {args.out} have no file of {args.folder} that only one tool finished")
    for record in records:
        run_loser(record, paths[record.file], args.limit)
    print(table(["File", "countcert", "Ganak"], map(row, records)))


if __name__ == "__main__":
    main()
