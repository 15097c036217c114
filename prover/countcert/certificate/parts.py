"""The base of every object in a certificate, and the types of their members. The schemas say the same."""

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
    """Members are written in the order in which they are declared."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, defer_build=True)


class PartWithOptions(Part):
    """A member that is None or False is left out of the file."""

    def _is_written(self, name: str) -> bool:
        return getattr(self, name) is not None and getattr(self, name) is not False

    # With a return type, pydantic would describe the object by that type in its JSON Schema.
    @model_serializer(mode="wrap")
    def _as_written(self, serialize: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]
        return {name: value for name, value in serialize(self).items() if self._is_written(name)}


def records(packed: str) -> list[str]:
    """The items of a list in which a semicolon ends each."""
    return packed.split(";")[:-1]
