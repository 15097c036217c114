"""The subcommands of `countcert`: their arguments, their flags and their help."""

from typing import NamedTuple


class Flag(NamedTuple):
    names: str
    metavar: str | None  # a switch has none
    help: str
    read: type[str | int | float] = str
    default: object = None
    repeatable: bool = False  # the values make a list; otherwise the last one counts

    @property
    def key(self) -> str:
        """Where the subcommand finds the value: `given.at_least` for `--at-least`."""
        return self.names.rpartition("--")[2].replace("-", "_")


class Subcommand(NamedTuple):
    name: str  # as it is typed
    module: str  # in this package, with a function `run(given: SimpleNamespace) -> int`
    summary: str
    arguments: dict[str, str]  # the help of each; a name that ends in ... takes one or more words
    flags: list[Flag]
    example: str
    statuses: str
    interrupted: int = 130  # the exit status after a Ctrl-C that the subcommand does not handle

    @property
    def usage(self) -> str:
        return f"Usage: {self.name} [OPTIONS] {' '.join(self.arguments)}"


# The flags that several subcommands share. All have the first.
HELP = Flag("-h --help", None, "Show this message.")
SEARCH = [
    Flag(
        "--algorithm",
        "NAME",
        "auto (the default), af, equal-cells, stock, exact, sampled, bounds or points.",
        str,
        "auto",
    ),
    Flag("--paper", None, "Use the paper's own parameters (af unless another is named)."),
    Flag(
        "--factor",
        "F",
        "How far the estimate may be from either bound; 1 is exact. By default 16, or 1 with weights.",
    ),
    Flag("--deterministic", None, "Write only a certificate that is certain."),
    Flag("--timeout", "SECONDS", "Stop a formula then, with the best bounds so far.", float),
    Flag("--memory", "SIZE", "Memory for one formula, such as 500M or 4G."),
    Flag("--format-version", "1|2|3", "Only what a verifier of that format can check.", int),
    Flag("--check", None, "Run countcert-verify on the certificate."),
]
QUESTION = [
    Flag("--assume", "X", "Count where X, a number or a name, is true. Repeatable.", repeatable=True),
    Flag("--assume-not", "X", "Count where X is false. Repeatable.", repeatable=True),
    Flag("--show", "LIST", "Count over these variables, such as 1-8,parity.", repeatable=True),
    Flag(
        "--weight",
        "X=P",
        "What if X, an independent cause, has the probability P? Repeatable.",
        repeatable=True,
    ),
    Flag("--ignore-weights", None, "Count a weighted formula as unweighted."),
    Flag("--default-weight", "W", "Each literal's weight, for a counted variable with no 'w' line."),
]
GOAL = [
    Flag("--at-least", "N", "Work until the count is proved to be N or more, or not to be."),
    Flag("--at-most", "N", "Likewise, for N or less."),
    Flag("--each", "LIST|all", "Also give the count with each of these variables true.", repeatable=True),
]
FORMULA = {"FORMULA": "A DIMACS file, or - for standard input."}
CERT = {"CERT": "A .cert.json, or - for standard input."}
PROVING_STATUSES = (
    "0 certified; 1 the threshold is violated, or --check rejected the certificate; "
    "2 bad usage, or a file that cannot be read or written; "
    "3 the factor is not reached or the threshold unsettled (the best bounds found are written)."
)

PROGRAM = Subcommand(
    name="countcert",
    module="",
    summary="Count the models of a formula, with a certificate that countcert-verify checks.",
    arguments={"COMMAND...": "A subcommand, with its own words."},
    flags=[Flag("--version", None, "Show the version.")],
    example="countcert prove leak.cnf && countcert-verify leak.cnf leak.cert.json",
    statuses=PROVING_STATUSES,
)
SUBCOMMANDS = {
    "prove": Subcommand(
        name="countcert prove",
        module="prove",
        summary="Count the models of one formula, and write its certificate.",
        arguments=FORMULA,
        flags=[
            Flag("-o --output", "CERT", "By default NAME.cert.json."),
            *SEARCH,
            *GOAL,
            *QUESTION,
            Flag("-j --jobs", "N", "Cores to use; by default 1.", int, 1),
            Flag("--json", None, "Print one JSON object."),
        ],
        example="countcert prove leak.cnf --factor 1.8 --timeout 60",
        statuses=PROVING_STATUSES,
        interrupted=3,
    ),
    "batch": Subcommand(
        name="countcert batch",
        module="batch.command",
        summary="Certify many formulas, skipping those that are done.",
        arguments={"PATH...": "A formula, or a folder to search for formulas."},
        flags=[
            Flag("-o --output", "FOLDER", "By default beside each formula."),
            Flag("-j --jobs", "N", "Formulas at once; by default one a core.", int),
            Flag("--format", "FORM", "table, jsonl or csv. By default as --summary ends, or table."),
            Flag("--summary", "FILE", "By default standard output."),
            Flag("--scheduler", "ADDRESS", "Run on this Dask scheduler."),
            *SEARCH,
            *GOAL,
            *QUESTION,
        ],
        example="countcert batch models/ -j 8 --timeout 600 --memory 4G --format csv",
        statuses=PROVING_STATUSES,
    ),
    "sample": Subcommand(
        name="countcert sample",
        module="sample",
        summary="Print models at random: each is as likely as any other, or as its weight.",
        arguments=FORMULA,
        flags=[
            Flag("--count", "K", "How many; by default 1.", int, 1),
            Flag("--seed", "S", "The same seed gives the same samples; by default 0.", int, 0),
            Flag("--timeout", "SECONDS", "Give up if there is no exact graph to draw from by then.", float),
            *QUESTION,
        ],
        example="countcert sample bicycle.cnf --count 10 --seed 7 --assume motor",
        statuses="0; 1 there is no model; 2 bad usage, an unreadable file or a negative weight; "
        "3 no exact graph was found.",
        interrupted=3,
    ),
    "explain": Subcommand(
        name="countcert explain",
        module="explain",
        summary="Say what a certificate claims, and why that follows.",
        arguments=CERT,
        flags=[],
        example="countcert explain leak.cert.json",
        statuses="0, or 2 for what is no certificate.",
    ),
    "export": Subcommand(
        name="countcert export",
        module="export",
        summary="Write a certificate's obligations as DIMACS and QDIMACS, for solvers of your own.",
        arguments=FORMULA | CERT,
        flags=[Flag("-o --output", "FOLDER", "By default NAME.obligations."), *QUESTION],
        example="countcert export leak.cnf leak.cert.json",
        statuses="0, or 2 for bad input.",
    ),
    "conformance": Subcommand(
        name="countcert conformance",
        module="conformance",
        summary="Run the spec's test vectors against a verifier.",
        arguments={"COMMAND...": "After --, the verifier with any arguments of its own."},
        flags=[
            Flag("--timeout", "SECONDS", "The time for one vector; by default 60.", float, 60),
            Flag("--format-version", "1|2|3", "Test up to this version; by default, all that it reads.", int),
        ],
        example="countcert conformance -- countcert-verify",
        statuses="0 all pass; 1 some fail; 2 bad usage.",
    ),
}
