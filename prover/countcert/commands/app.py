"""The commands of `countcert`. Each is a typed function, whose docstring and parameters are its help."""

from typing import Annotated

import typer
from typer.core import TyperArgument, TyperOption

from .. import __version__
from ..errors import InputError
from .batch.command import batch
from .compare import compare
from .conformance import conformance
from .console import emit
from .explain import explain
from .export import export
from .prove import prove
from .report import report
from .sample import sample
from .tradeoff import tradeoff

PROVING = (
    "Exit status: 0 certified; 1 the threshold is violated, or --check rejected the certificate; "
    "2 bad usage, or a file that cannot be read or written; "
    "3 the factor is not reached or the threshold is unsettled (the best bounds found are written)."
)
SAMPLING = (
    "Exit status: 0 success; 1 there is no model; 2 bad usage, an unreadable file or a negative weight; "
    "3 no exact graph was found."
)
REPORTING = (
    "Exit status: 0 verified; 1 a threshold or --fail-on is not met (the page is written), or the "
    "certificate is rejected (no page is written); 2 bad usage, or a file that cannot be read or written; "
    "3 nothing was verified, or --fail-on could not be settled."
)
TWO_VERSIONS = (
    "Exit status: 0 the page is written; 1 --fail-on has found a loss or a rise (the page is written), or a "
    "certificate is rejected; 2 bad usage, or a file that cannot be read or written; "
    "3 nothing was verified, or --fail-on could not be settled."
)
COMPARING = (
    "Exit status: 0 a certificate was verified; 1 a certificate was rejected; 2 bad usage, or a file that "
    "cannot be read or written; 3 no certificate was verified, or the run was interrupted."
)
ANY_COMMAND = (
    "Exit status: 0 success; 1 a check or a threshold fails; 2 bad usage, or a file that cannot be read or "
    "written; 3 the work is unfinished. Each command's --help has the details."
)
USE_THE_VERIFIER = "the verifier is a program of its own: countcert-verify FORMULA CERT"


def value_in_help(parameter: TyperArgument | TyperOption, ctx: typer.Context) -> str | None:
    """Return the placeholder, such as FILE, that --help shows for an option's value.

    Return None for a positional argument, and for an option that takes no value.
    """
    if isinstance(parameter, TyperArgument) or parameter.is_flag:
        return None
    return parameter.metavar or parameter.display_type(ctx).strip("<>")


# typer has no setting for this. It would show <str> beside an argument, and <bool> even beside --help.
for kind in TyperArgument, TyperOption:
    kind.display_type_rich = value_in_help  # type: ignore[method-assign, assignment]

app = typer.Typer(
    epilog=ANY_COMMAND,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command(epilog=PROVING)(prove)
app.command(epilog=REPORTING)(report)
app.command(epilog=TWO_VERSIONS)(compare)
app.command(epilog=PROVING)(batch)
app.command(epilog=SAMPLING)(sample)
app.command(epilog=COMPARING)(tradeoff)
app.command(epilog="Exit status: 0 success; 2 the file is not a certificate.")(explain)
app.command(epilog="Exit status: 0 success; 2 bad usage, or a file that cannot be used.")(export)
app.command(epilog="Exit status: 0 all vectors pass; 1 some fail; 2 bad usage.")(conformance)


@app.command(
    hidden=True,
    help=USE_THE_VERIFIER,
    context_settings={"ignore_unknown_options": True, "allow_extra_args": True},
)
def verify() -> None:
    raise InputError(USE_THE_VERIFIER)


def show_version(asked: bool) -> None:
    if asked:
        emit([f"countcert {__version__}"])
        raise typer.Exit


@app.callback()
def countcert(
    version: Annotated[
        bool, typer.Option("--version", is_eager=True, callback=show_version, help="Show the version.")
    ] = False,
) -> None:
    """Count the models of a formula, with a certificate that countcert-verify checks.

    Example: countcert prove leak.cnf && countcert-verify leak.cnf leak.cert.json
    """
