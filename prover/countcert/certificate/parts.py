"""The base classes of the objects in a certificate, and the types of their members, as in the schemas."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, SerializerFunctionWrapHandler, model_serializer

Natural = Annotated[str, Field(pattern=r"^(0|[1-9][0-9]*)$", max_length=4_000_000)]
Rational = Annotated[str, Field(pattern=r"^(0|-?[1-9][0-9]*(/[1-9][0-9]*)?)$", max_length=4_000_000)]
Hexadecimal = Annotated[str, Field(pattern=r"^[0-9a-f]+$", max_length=256)]
Bits = Annotated[int, Field(ge=0, le=10**7)]
Copies = Annotated[int, Field(ge=1, le=64)]
Variables = Annotated[str, Field(pattern=r"^[0-9 ]*$")]
Rows = Annotated[str, Field(pattern=r"^([-0-9 ;]*;)?$")]
Literals = Annotated[str, Field(pattern=r"^[-0-9 ]*$")]
Definitions = Annotated[str, Field(pattern=r"^([-0-9 |;]*;)?$")]
Nodes = Annotated[str, Field(pattern=r"^([-0-9 /|;]*;)?$")]
Cell = Annotated[str, Field(pattern=r"^[0-9a-f ]*$")]


class Part(BaseModel):
    """An immutable object of a certificate, whose members are written in the order of their declaration."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class PartWithOptions(Part):
    """An object of a certificate that leaves its None and False members out of the file."""

    def _is_written(self, name: str) -> bool:
        return getattr(self, name) is not None and getattr(self, name) is not False

    # With a return type, pydantic would describe the object by that type in its JSON Schema.
    @model_serializer(mode="wrap")
    def _as_written(self, serialize: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        return {name: value for name, value in serialize(self).items() if self._is_written(name)}


def records(packed: str) -> list[str]:
    """Split a packed list, in which each item ends with a semicolon, into its items."""
    return packed.split(";")[:-1]
