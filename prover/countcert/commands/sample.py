"""What `countcert sample` does once its arguments are parsed."""

import sys
from types import SimpleNamespace

from ..errors import InputError
from ..running.messages import Request
from ..running.sampling import drawn, no_graph, no_model, sampling_options
from ..running.supervisor import restore_signals
from .console import complain, delivering, read_input
from .prove import certify
from .shared_flags import question_of


def run(given: SimpleNamespace) -> int:
    options = sampling_options(question_of(given), given.timeout, given.count, given.seed)
    data = read_input(given.formula)
    outcome = certify(Request(data, options), check=False)
    restore_signals()
    if outcome.status == "error":
        raise InputError(outcome.message)
    if outcome.certificate is None:
        complain(no_graph(outcome))
        return 3
    if reason := no_model(outcome):
        complain(reason)
        return 1
    with delivering():
        for sample in drawn(data, options.question, outcome.certificate, given.count, given.seed):
            sys.stdout.write("v " + "%d " * len(sample) % sample + "0\n")
        sys.stdout.flush()
    return 0
