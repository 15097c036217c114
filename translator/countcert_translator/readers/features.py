"""The checks on names that both formats of feature model share (spec section 4.1)."""

from ..description import Constraint, Feature, names_in
from ..errors import ModelError, require, unknown
from ..limits import MAX_NAME


def add_feature(features: dict[str, Feature], feature: Feature) -> None:
    too_long = f"a name is over the limit of {MAX_NAME} characters"
    require(len(feature.name) <= MAX_NAME, feature.place, too_long)
    if first := features.get(feature.name):
        cause = f"the feature '{feature.name}' is defined twice, first at {first.place}"
        raise ModelError(feature.place, cause)
    features[feature.name] = feature


def require_known(features: dict[str, Feature], constraint: Constraint) -> None:
    """Raise ModelError if the constraint mentions a feature that is not defined."""
    for name in names_in(constraint.formula):
        if name not in features:
            raise unknown(constraint.place, "feature", name, features)
