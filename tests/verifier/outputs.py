"""What the command prints for a check, without a child process."""

from countcert_verifier.command.main import check
from tools.agree import DEFAULTS, request_for


def printed(formula, certificate, **options):
    text, _ = check(formula, certificate, request_for(**options), DEFAULTS | options)
    return text
