"""What passes between a run and whoever started it."""

from dataclasses import dataclass, field
from typing import Any

from .formula import Formula
from .options import Options

Json = dict[str, Any]


@dataclass
class Request:
    formula: bytes | Formula  # a file's content, or a formula that is already read
    options: Options
    memory: int | None = None  # the most address space for the worker, in bytes
    certified: str | None = None  # if the formula has this digest, there is nothing to do


@dataclass
class Update:
    """News from a run. Only the fields that have changed are set."""

    phase: str | None = None
    document: Json | None = None  # a better certificate
    reached: bool = False  # whether that certificate is within the factor
    details: Json = field(default_factory=dict)  # for the report
    warning: str | None = None
    status: str | None = None  # the run is over: one of the statuses of `Outcome`
    message: str = ""


@dataclass
class Outcome:
    """The sum of a run's updates. `status` is certified, skipped, not-reached, failed or error."""

    status: str = "failed"
    message: str = ""
    document: Json | None = None
    details: Json = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    over: bool = False

    def add(self, update: Update) -> None:
        self.document = update.document or self.document
        self.details |= update.details
        self.warnings += [update.warning] if update.warning else []
        if update.reached or update.status:
            self.status, self.message, self.over = update.status or "certified", update.message, True
