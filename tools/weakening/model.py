"""What a weakening is. It names a check by the spec's tag, and quotes neither its code nor its message."""

from collections.abc import Sequence
from typing import NamedTuple


class Place(NamedTuple):
    """Some of the uses of a check that several callers share.

    Each condition in `via` is a Python expression. In it, the name of a function of the verifier is
    None unless that function is running, and otherwise has the function's variables as attributes.
    """

    name: str
    kind: str = ""  # words that describe the certificate: its kind, its method or its format
    via: tuple[str, ...] = ()
    since: int = 1  # the first format that has this place

    def within(self, name: str, *via: str) -> "Place":
        """Return the part of this place in which the further conditions hold."""
        return self._replace(name=f"{name} of {self.name}", via=self.via + via)


ANYWHERE = Place("any certificate")


class Weakening(NamedTuple):
    """A change to the function that carries `tag`, which applies while the expression `when` is true.

    By default the checks that carry the tag are skipped. The statement `does` runs in their place, or,
    if `after` names a variable, each time that this variable gets a value. `when` and `does` may use the
    function's variables.
    """

    tag: str
    what: str  # the fault that gets through
    when: str = "True"
    places: Sequence[Place] = (ANYWHERE,)
    after: str = ""
    does: str = "pass"
    function: str = ""  # needed only if the tag and the variables fit several functions
    line: int | None = None  # if given, only the check that starts on this line is skipped
    since: int = 1  # the first format in which there can be such a fault
