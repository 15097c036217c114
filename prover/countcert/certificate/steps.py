"""The steps of a reduction (spec section 12)."""

from typing import Annotated, Literal

from pydantic import Field

from .parts import Literals, Part, Rows, Variables


class Echelon(Part):
    step: Literal["echelon"]


class Units(Part):
    step: Literal["units"]
    literals: Literals


class CountOver(Part):
    step: Literal["count"]
    support: Variables
    to_projection: Variables
    from_projection: Variables


class Eliminate(Part):
    step: Literal["eliminate"]
    variables: Variables


class Drop(Part):
    step: Literal["drop"]
    clauses: Rows


Step = Annotated[Echelon | Units | CountOver | Eliminate | Drop, Field(discriminator="step")]
