"""Make a comparison: read the two versions, have them compared, and write the page with its files."""

import os
from enum import StrEnum
from typing import NamedTuple

from countcert_translator import ModelError
from countcert_translator.description import Description, FeatureModel

from ...display.shell import Pipeline
from ...errors import InputError
from ...formula.file_io import read_bytes
from ...formula.models import Input, Reading
from ...running.certificate_paths import CERTIFICATE_ENDING, is_file_or_new
from ...running.verify_command import as_argument
from ..fault_trees.analysis import TreeAnalysis
from ..kinds import analyse
from ..making import file_read, read_model
from ..pages.handover import Handover
from ..pages.render import render
from ..places import (
    Places,
    choose_places,
    replacing,
    require_apart,
    save_beside,
)
from ..request import Json, NoReport, Query, ReportRequest, Watcher
from .comparison import Comparison, Side, SideWatcher, Step
from .features import FeatureComparison
from .products import study_products
from .trees import TreeComparison

PAGE_ENDING = ".changes.html"
UNUSED_FORMULA = "unused.cnf"  # where a command that only checks an example sends the translator's output


class FailOn(StrEnum):
    LOST = "lost"
    WORSE = "worse"


class Given(NamedTuple):
    """One version, as the user has given it."""

    path: str  # a name for messages, if `data` came from no file
    data: bytes | None  # None if it is yet to be read from its path
    reading: Reading


class CompareRequest(NamedTuple):
    versions: dict[Side, Given]
    query: Query
    fail_on: FailOn | None
    page: str | None


class Compared(NamedTuple):
    """A comparison that has been written."""

    comparison: Comparison
    page: str
    files: list[str]  # the certificates, examples and lists that go with the page

    def as_json(self) -> Json:
        return self.comparison.as_json() | {"page": self.page, "files": self.files}


def make_comparison(request: CompareRequest, watcher: Watcher) -> Compared:
    """Compare two versions of a model, and write the HTML page with the files that support it.

    Raises InputError; or NoReport, if nothing was verified.
    """
    new = request.versions[Side.NEW]
    if request.page and not (is_file_or_new(request.page) or os.path.isdir(request.page)):
        raise InputError(f"the certificates cannot go beside {request.page}: give -o an ordinary file")
    as_report = ReportRequest(new.path, request.query, reading=new.reading, page=request.page)
    places = choose_places(as_report, PAGE_ENDING)
    require_apart(
        places, [path for v in request.versions.values() for path in (v.path, *v.reading.with_files)]
    )
    with replacing(places.results, watcher.warn) as write:
        inputs = {side: read_version(side, given, request.query) for side, given in request.versions.items()}
        models = {side: description_of(side, inputs[side], request) for side in Side}
        files = [file for model in models.values() for file in model.files]
        require_apart(places, [file.name for file in files])
        comparison = compare_versions(inputs, models, request, watcher)
        steps = comparison.steps()
        if not steps:
            raise NoReport(f"nothing was verified. {' '.join(comparison.gaps())}")

        watcher.begin("writing the page")
        saved = save_files(steps, places)
        handover = Handover([*files, *(file_read(path, content) for content, path in saved.items())])
        page = render(
            comparison.template,
            comparison=comparison,
            names={side.value: handover.names[given.path] for side, given in request.versions.items()},
            handover=handover,
            commands=[(step, command_for(step, request, saved, handover)) for step in steps],
        )
        path = write(places.page, page)
    return Compared(comparison, path, list(saved.values()))


def read_version(side: Side, given: Given, query: Query) -> Input:
    try:
        data = read_bytes(given.path) if given.data is None else given.data
        if not data.strip():
            raise InputError(f"{given.path} is empty")
        return read_model(data, given.path, given.reading, query)
    except InputError as error:
        raise InputError(f"the {side} version: {error}") from None


def description_of(side: Side, model: Input, request: CompareRequest) -> Description:
    """Return the parsed feature model or tree of the old or the new version. Raises InputError for DIMACS."""
    if model.description is None:
        raise InputError(
            f"the {side} version, {request.versions[side].path}, is not a feature model, a fault tree or an "
            "event tree. DIMACS cannot be compared, since its variables need not mean the same in two files"
        )
    return model.description


def kind_of(model: Description) -> str:
    if isinstance(model, FeatureModel):
        return "a feature model"
    return "an event tree" if model.sequences else "a fault tree"


def compare_versions(
    inputs: dict[Side, Input], models: dict[Side, Description], request: CompareRequest, watcher: Watcher
) -> Comparison:
    """Compare two versions of a feature model, a fault tree or an event tree, and return the findings.

    This writes no file, and prints nothing.
    """
    old_kind, kind = (kind_of(models[side]) for side in Side)
    if old_kind != kind:
        raise InputError(
            f"the old version is {old_kind} and the new one is {kind}, so they cannot be compared"
        )
    features = {side: model for side, model in models.items() if isinstance(model, FeatureModel)}
    fitting = FailOn.LOST if features else FailOn.WORSE
    if request.fail_on not in (None, fitting):
        raise InputError(f"--fail-on takes '{fitting}' for {kind}, and not '{request.fail_on}'")
    is_check = request.fail_on is not None
    query = request.query._replace(options=request.query.options._replace(deterministic=True))
    if not features:
        old, new = (analyse_tree(side, inputs[side], query, watcher) for side in Side)
        return TreeComparison(old, new, is_check)
    if query.cut_sets.is_required:
        raise InputError("--max-order and --cut-off are for fault trees, and not for feature models")
    try:
        return FeatureComparison(study_products(features, inputs, query, is_check, watcher), is_check)
    except ModelError as error:  # The two versions together are over a limit.
        raise InputError(str(error)) from None


def analyse_tree(side: Side, model: Input, query: Query, watcher: Watcher) -> TreeAnalysis:
    """Analyse the old or the new version of a fault tree or an event tree, as `countcert report` does."""
    try:
        analysis = analyse(model, query, SideWatcher(watcher, side))
    except NoReport as failure:
        raise NoReport(f"the {side} version: {failure}", failure.exit_status) from None
    if not isinstance(analysis, TreeAnalysis):
        raise TypeError("a tree that is asked no question has the analysis of a tree")
    return analysis


def save_files(steps: list[Step], places: Places) -> dict[bytes, str]:
    """Write a comparison's certificates, example configurations and cut-set lists beside its page.

    Return a map from each file's content to its path.
    """
    endings = {}
    for step in steps:
        if step.exhibit:
            endings[step.exhibit.content] = step.exhibit.ending
        if step.verified:
            endings[step.verified.evidence.content] = CERTIFICATE_ENDING
    return {content: save_beside(places, content, ending) for content, ending in endings.items()}


def command_for(step: Step, request: CompareRequest, saved: dict[bytes, str], handover: Handover) -> Pipeline:
    """Return the shell command with which a reader can check one claim of a comparison again."""
    given = request.versions[step.side]
    flags = handover.translator_flags(given.reading)
    if step.flag_for_other:
        flags += handover.flag(step.flag_for_other, request.versions[step.side.other].path)
    if step.exhibit:
        flags += handover.flag(step.exhibit.flag, saved[step.exhibit.content])
    if step.verified is None:
        return [
            ["countcert-translate", as_argument(handover.names[given.path]), *flags, "-o", UNUSED_FORMULA]
        ]
    certificate = saved[step.verified.evidence.content]
    return handover.verify_command(given.path, certificate, step.verified.verdict.flags, flags)
