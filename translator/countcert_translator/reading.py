"""Read a model in whichever format it has."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from .description import Description
from .errors import ModelError, Place, require
from .readers import featureide
from .readers.files import FilePath, Files, Source
from .readers.formats import is_uvl, is_xml
from .readers.markup import Element, parse_xml
from .readers.open_psa.expressions import Settings
from .readers.open_psa.includes import ROOTS, expand_includes
from .readers.open_psa.numbers import bounded, expect, parse_number
from .readers.open_psa.tree import read_open_psa
from .readers.uvl.model import read_uvl

Hours = str | int | float | Decimal | Fraction


def read(
    model: FilePath | bytes,
    *,
    with_files: Iterable[FilePath] = (),
    top: str | None = None,
    mission_time: Hours | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    origin: FilePath = "-",
) -> Description:
    """Read a fault tree or a feature model, and describe it. Raises ModelError.

    `model` is a path, `-` for standard input, or a file's bytes, compressed or not.
    `origin` is the path that such bytes were read from: it is named in messages, and
    includes are found beside it. The other keywords are for fault trees.
    """
    files = Files()
    if isinstance(model, bytes):
        source = files.given(origin, model)
    else:
        source = files.given(model)
    whole = Place(source.name)
    hours = None if mission_time is None else hours_in(mission_time, whole)
    settings = Settings(top, initiating_event, hours, ignore_units)
    description = describe(source, files, list(with_files), settings)
    return description._replace(files=list(dict.fromkeys(files.read)))


def describe(
    source: Source,
    files: Files,
    with_files: list[FilePath],
    settings: Settings,
) -> Description:
    """Detect the format of `source`, and read its fault tree or feature model.

    `with_files` are further input files of the same fault tree.
    """
    whole = Place(source.name)
    require(source.content.strip(), whole, "the file is empty")
    root = parse_xml(source, files) if is_xml(source.content) else None
    if root is not None and root.tag in ROOTS:
        expand_includes(root, source, files)
        roots = [root, *(further_root(path, files) for path in with_files)]
        return read_open_psa(roots, settings)

    if root is None:
        cause = "this is neither XML nor UVL, which starts with a line like 'features'"
        require(is_uvl(source.content), Place(source.name, 1), cause)
    else:
        cause = f"the root element is <{root.tag}>, not <opsa-mef> or <featureModel>"
        require(root.tag in featureide.ROOTS, root.place, cause)
    flags = "--with, --top, --initiating-event, --mission-time and --ignore-units"
    cause = f"{flags} are for fault trees, not feature models"
    require(not with_files and settings == Settings(), whole, cause)
    return read_uvl(source, files) if root is None else featureide.read_featureide(root)


def further_root(path: FilePath, files: Files) -> Element:
    """Read an Open-PSA file given to `--with`, and return its root XML element.

    The file's includes are expanded.
    """
    source = files.given(path)
    root = parse_xml(source, files)
    cause = f"the root element is <{root.tag}>, and not <opsa-mef>"
    require(root.tag in ROOTS, root.place, cause)
    expand_includes(root, source, files)
    return root


def hours_in(given: Hours, whole: Place) -> Fraction:
    """Return the mission time exactly. A float means the decimal that it prints as."""
    try:
        hours = given if isinstance(given, Fraction) else parse_number(str(given))
        expect(bounded(hours) >= 0, "it is negative")
    except ValueError as error:
        advice = "give hours, such as 8760 for a year"
        raise ModelError(whole, f"--mission-time: {error}; {advice}") from None
    return hours
