"""The steps of a reduction as pydantic models. A test holds them to the JSON Schema."""

from typing import Annotated, Literal

from pydantic import Field

from .witness_models import Model, Rows, Variables


class Echelon(Model):
    step: Literal["echelon"]


class Units(Model):
    step: Literal["units"]
    literals: Annotated[str, Field(pattern=r"^[-0-9 ]*$")]


class Count(Model):
    step: Literal["count"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class Eliminate(Model):
    step: Literal["eliminate"]
    variables: Variables


class Drop(Model):
    step: Literal["drop"]
    clauses: Rows


Step = Annotated[Echelon | Units | Count | Eliminate | Drop, Field(discriminator="step")]
Steps = Annotated[list[Step], Field(max_length=16)]
