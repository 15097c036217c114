"""Fill in a page's template. Every value is escaped, and the page may load nothing."""

import base64
import hashlib
import re
from datetime import UTC, datetime
from decimal import ROUND_HALF_EVEN
from fractions import Fraction
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from countcert_translator import TRANSLATION

from ...display import numbers
from ...display.shell import on_short_lines
from ...display.windows_shell import needs_powershell
from ...display.words import sentence, several, visible
from ...running.verify_command import windows_lines
from ...version import __version__
from ..analysis import Analysis
from ..request import ReportRequest
from ..summary import Summary
from .handover import Handover
from .scale import scale_of

FLAG = re.compile(r"(--[a-z-]+(?: [A-Z0-9]+\b)?)")  # with its value, if that is a number or a placeholder


def render_report(
    analysis: Analysis,
    summary: Summary,
    handover: Handover,
    request: ReportRequest,
    certificate: str,
    attached: dict[str, str],
) -> bytes:
    """Return a report's HTML page.

    `certificate` is its certificate's path, and `attached` has the paths of the other files that go with it.
    """
    verdict, threshold = analysis.verdict, analysis.query.options.threshold
    translator = handover.translator_flags(request.reading) if analysis.model.translation else None
    return render(
        analysis.template,
        analysis=analysis,
        verdict=verdict,
        summary=summary,
        scale=scale_of(analysis.lower, analysis.upper, threshold, analysis.is_probability),
        model_file=handover.files[handover.names[request.model]],
        handover=handover,
        model=request.model,
        translator=translator,
        attached=attached,
        verify_command=handover.verify_command(request.model, certificate, verdict.flags, translator),
    )


def render(template: str, **values: object) -> bytes:
    """Return an HTML page: the template filled in with these values, the style sheet and the script."""
    style, script = asset("page.css"), asset("page.js")
    sources = f"style-src {hash_source(style)}; script-src {hash_source(script)}"
    page = environment().get_template(template)
    text = page.render(
        values,
        written=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        version=__version__,
        translation_version=TRANSLATION,
        style=style,
        script=script,
        policy=f"default-src 'none'; img-src data:; {sources}",
    )
    return text.encode()


def environment() -> Environment:
    """Return the Jinja environment for the HTML pages, with their filters and with escaping turned on.

    A template's name is its path within the package `reporting`.
    """
    made = Environment(
        loader=PackageLoader("countcert", "reporting"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=made_visible,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters.update(
        approximately=numbers.approximately,
        cut_at_flags=FLAG.split,
        for_people=numbers.for_people,
        percent=numbers.percent,
        ratio=numbers.Ratio.read,
        sentence=sentence,
        several=several,
        shell_lines=lambda pipeline: on_short_lines(pipeline).split("\n"),
        short=numbers.short,
        windows_lines=windows_lines,
        with_power=with_power,
    )
    made.tests["needs_powershell"] = needs_powershell
    return made


def with_power(number: Fraction | int, rounding: str = ROUND_HALF_EVEN) -> str:
    """Format a number for people, and also as a power if it is a large power of 2."""
    shown, exponent = numbers.for_people(number, rounding=rounding), number.numerator.bit_length() - 1
    return f"2^{exponent} ({shown})" if exponent >= 20 and number == 1 << exponent else shown


def made_visible(value: object) -> object:
    """Escape the unsafe characters of a value that a template prints, unless it is the template's markup."""
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def asset(name: str) -> Markup:
    """Return the text of a file that pages embed, such as page.css, marked as needing no escaping."""
    return Markup(files(__package__).joinpath(name).read_text(encoding="utf-8"))


def hash_source(inline: str) -> str:
    """Return the term by which a content security policy admits just this style or script."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(inline.encode()).digest()).decode()}'"
