"""Fill in the page's template. It escapes every value, and the page may load nothing."""

import base64
import hashlib
import os
import shlex
from datetime import UTC, datetime
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from countcert_translator.encoder.dimacs import TRANSLATION
from countcert_translator.readers.files import FileRead

from ..running.verify_command import as_argument, verify_command
from ..version import __version__
from . import numbers
from .chart import bars_of
from .fault_tree import TreeFindings
from .features import FeatureFindings
from .results import CountFindings, Results
from .scale import scale_of
from .summary import Summary
from .text import cut_at_flags, sentence, several, visible


def render(results: Results, summary: Summary) -> bytes:
    request, subject = results.request, results.subject
    style, script = asset("page.css"), asset("page.js")
    reading = request.reading if subject.translation else None
    checked = files_to_check(results)
    page = environment().get_template(template_for(results))
    text = page.render(
        results=results,
        verdict=results.verdict,
        findings=results.findings,
        summary=summary,
        scale=scale_of(
            results.verdict.lower, results.upper, request.options.threshold, results.is_probability
        ),
        file_name="standard input" if request.model == "-" else os.path.basename(request.model),
        written=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        files_to_check=checked,
        sum_command=shlex.join(["sha256sum", *(as_argument(file.name) for file in checked)]),
        verify_command=verify_command(request.model, results.certificate, results.verdict.flags, reading),
        version=__version__,
        translation_version=TRANSLATION,
        style=style,
        script=script,
        policy=f"default-src 'none'; img-src data:; style-src {source(style)}; script-src {source(script)}",
    )
    return text.encode()


def files_to_check(results: Results) -> list[FileRead]:
    checked = list(results.subject.files)
    if results.dead_check and results.dead_check.allowance:
        checked.append(results.dead_check.allowance.file)
    return [*checked, FileRead(results.certificate, hashlib.sha256(results.evidence.content).hexdigest())]


def template_for(results: Results) -> str:
    match results.findings:
        case TreeFindings():
            return "fault_tree.html"
        case FeatureFindings():
            return "features.html"
        case CountFindings():
            return "count.html"


def environment() -> Environment:
    made = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=made_visible,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters.update(
        bars=bars_of,
        cut_at_flags=cut_at_flags,
        for_people=numbers.for_people,
        percent=numbers.percent,
        ratio=numbers.Ratio.read,
        sentence=sentence,
        several=several,
        short=numbers.short,
    )
    return made


def made_visible(value: object) -> object:
    """Markup is the templates' own."""
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def asset(name: str) -> Markup:
    return Markup(files(__package__).joinpath("templates", name).read_text(encoding="utf-8"))


def source(inline: str) -> str:
    """How a content security policy admits just this style or script."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(inline.encode()).digest()).decode()}'"
