"""A pydantic model for each object that `documents` declares, with the same members and limits."""

from functools import cache, reduce
from operator import or_
from types import GenericAlias, UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    NotRequired,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    create_model,
    model_serializer,
)

from . import documents


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class WithOptionalMembers(Model):
    def _is_left_out(self, name: str) -> bool:
        is_off = getattr(self, name) is type(self).model_fields[name].default is False
        return is_off or name not in self.model_fields_set

    @model_serializer(mode="wrap")
    def _as_written(self, serialize: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        return {name: value for name, value in serialize(self).items() if not self._is_left_out(name)}


@cache
def model_of(declared: type) -> type[Model]:
    """The model of `AfJson` is `Af`."""
    members = get_type_hints(declared, include_extras=True)
    has_optional = any(get_origin(hint) is NotRequired for hint in members.values())
    fields: dict[str, Any] = {name: field_of(hint) for name, hint in members.items()}
    base = WithOptionalMembers if has_optional else Model
    return create_model(declared.__name__.removesuffix("Json"), __base__=base, __module__=__name__, **fields)


def __getattr__(name: str) -> type[Model]:
    """pickle looks a model up here by its name."""
    declared: Any = getattr(documents, f"{name}Json", None)
    if not is_typeddict(declared):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return model_of(declared)


def field_of(hint: Any) -> tuple[Any, Any]:
    keywords: dict[str, Any] = {}
    if optional := get_origin(hint) is NotRequired:
        (hint,) = get_args(hint)
    if get_origin(hint) is Annotated:
        hint, member = get_args(hint)
        keywords = member.keywords
    if optional and "default" not in keywords:
        return Annotated[translated(hint) | None, AfterValidator(refuse_null)], Field(None, **keywords)
    return translated(hint), Field(**keywords)


def translated(hint: Any) -> Any:
    """The type, with models in place of typed dicts."""
    origin, parts = get_origin(hint), get_args(hint)
    if is_typeddict(hint):
        return model_of(hint)
    if origin is Annotated:
        return Annotated[field_of(hint)]
    if origin is list:
        return GenericAlias(list, translated(parts[0]))
    if origin in (Union, UnionType):
        choice, tag = reduce(or_, map(translated, parts)), tag_of(parts)
        return Annotated[choice, Field(discriminator=tag)] if tag else choice
    if origin is Literal and parts[0] is True:  # pydantic would take 1 for it
        return Annotated[bool, AfterValidator(require_true)]
    return hint


def tag_of(choices: tuple[Any, ...]) -> str | None:
    """The member that is a constant in each of them, and so tells them apart."""
    members = [get_type_hints(choice) for choice in choices if is_typeddict(choice)]
    names = members[0] if members else {}
    return next((name for name in names if all(get_origin(m.get(name)) is Literal for m in members)), None)


def refuse_null(value: object) -> object:
    if value is None:
        raise ValueError("it has a value, or is left out")
    return value


def require_true(value: bool) -> bool:
    if not value:
        raise ValueError("it is true, or left out")
    return value
