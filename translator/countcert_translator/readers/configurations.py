"""Read a configuration of a feature model from JSON (spec section 11.3)."""

import json

from ..errors import ModelError, Place, require
from .files import FilePath, Files


def read_configuration(file: FilePath | bytes) -> list[str]:
    """Return the features that a file selects, given its path or its bytes."""
    files = Files()
    source = files.given("-", file) if isinstance(file, bytes) else files.given(file)
    place = Place(source.name)
    expected = "a configuration is a JSON array of names in quotes"
    try:
        names: list[str] = json.loads(source.content)
    except (ValueError, RecursionError) as error:
        raise ModelError(place, f"{expected}, and this is not JSON: {error}") from None
    are_names = isinstance(names, list) and all(type(name) is str for name in names)
    require(are_names, place, expected)
    return names
