"""Check the units that a model states for its rates and times (spec section 5.2).

No unit is converted. So the rates and the times of one law must be on one time scale.
"""

from collections.abc import Iterable

DIMENSIONLESS = "bool", "int", "float", "demands"
HOURS = "hours"
LAWS = "exponential", "GLM", "Weibull", "periodic-test"
# These elements cannot convert a unit, so their value has the units of their arguments.
UNIT_KEEPING = "add", "sub", "neg", "abs", "min", "max", "mean"


def stated_units(unit: str | None) -> frozenset[str]:
    """Return a set of just this unit, or an empty set for None or no dimension."""
    return frozenset([unit] if unit and unit not in DIMENSIONLESS else [])


def keeps_units(tag: str) -> bool:
    return tag in UNIT_KEEPING or tag.endswith("-deviate")


def time_scales(units: Iterable[str]) -> set[str]:
    """Return the units of time in these units, so that `hours-1` becomes `hours`."""
    return {unit.removesuffix("-1") for unit in units}


def mixed_units(units: Iterable[str]) -> str:
    """Return the error message for a failure law whose arguments' units disagree."""
    names = " and ".join(f"'{unit}'" for unit in sorted(units))
    return (
        f"the units of its arguments disagree ({names}), and no unit is converted. "
        "Convert the numbers in the model, or give --ignore-units to use them as they "
        "are written"
    )
