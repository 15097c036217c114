"""The two steps of a translation: read a model, and encode it as a formula."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from .description import CutSetList, Description, FaultTree, FeatureModel, FileRead
from .encoder.circuit import Clause
from .encoder.cut_sets import encode_cut_sets, note_on
from .encoder.dimacs import dimacs_text
from .encoder.models import encode_features, encode_tree
from .encoder.names import notes_on, spellings_of
from .encoder.size import require_room
from .errors import ModelError, Place, require
from .readers.configurations import read_configuration
from .readers.cut_sets import read_cut_sets
from .readers.files import FilePath
from .reading import Hours, read
from .versions import broken_rules, in_both, only_in_first

NAMES_IN_A_NOTE = 3  # more would bury the notes on a terminal


@dataclass(frozen=True, eq=False)
class Translation:
    """A formula, with the connection of its variables and clauses to the model."""

    notes: list[str]  # what a reader of the result has to be told
    listed: range  # the variables of the basic events, sequences or features
    variable_count: int  # this includes the helper variables
    dimacs: str = field(repr=False)
    description: Description = field(repr=False)
    variables: dict[str, int] = field(repr=False)  # of the events, or of the features
    spellings: dict[str, str] = field(repr=False)  # each name, as a question spells it
    clauses: list[Clause] = field(repr=False)  # in the same order as in `dimacs`
    # For each constraint of a feature model, the indexes of its own `clauses`.
    constraint_clauses: list[range] = field(repr=False)

    @property
    def files(self) -> Sequence[FileRead]:
        return self.description.files

    @property
    def mission_time(self) -> Fraction | None:
        """The mission time in hours, if the result depends on it."""
        model = self.description
        return model.mission_time if isinstance(model, FaultTree) else None


def translate(
    model: FilePath | bytes,
    *,
    with_files: Iterable[FilePath] = (),
    top: str | None = None,
    mission_time: Hours | None = None,
    ignore_units: bool = False,
    initiating_event: str | None = None,
    origin: FilePath = "-",
    cut_sets: FilePath | bytes | None = None,
    and_model: FilePath | bytes | None = None,
    but_not: FilePath | bytes | None = None,
    configuration: FilePath | bytes | None = None,
) -> Translation:
    """Read a fault tree or a feature model, and encode it as a CNF formula.

    Raises ModelError. `model` and the keywords up to `origin` are as for `read`.
    `cut_sets` is a file with a list of cut sets, which is given to `encode`.
    `and_model` or `but_not` is another version of a feature model, and `configuration`
    is a file with features that must be a solution (spec section 11).
    """
    description = read(
        model,
        with_files=with_files,
        top=top,
        mission_time=mission_time,
        ignore_units=ignore_units,
        initiating_event=initiating_event,
        origin=origin,
    )
    whole = Place(description.files[0].name)
    require(
        and_model is None or but_not is None, whole, "give --and or --but-not, not both"
    )
    if and_model is not None:
        description = in_both(as_features(description), as_features(read(and_model)))
    if but_not is not None:
        description = only_in_first(
            as_features(description), as_features(read(but_not))
        )
    made = encode(description, None if cut_sets is None else read_cut_sets(cut_sets))
    if configuration is not None:
        require_configuration(as_features(description), configuration)
        made.notes.append("the configuration is a solution of this formula")
    return made


def as_features(description: Description) -> FeatureModel:
    """Return the description, or raise ModelError if it is not of a feature model."""
    if isinstance(description, FeatureModel):
        return description
    flags = "--and, --but-not and --configuration"
    cause = f"{flags} are for feature models, and this is a fault tree"
    raise ModelError(Place(description.files[0].name), cause)


def require_configuration(model: FeatureModel, file: FilePath | bytes) -> None:
    """Raise ModelError unless the features that the file lists are a configuration.

    The error gives the first rule of the feature model that they break.
    """
    if broken := broken_rules(model, read_configuration(file)):
        cause = f"the configuration breaks this rule: {broken[0].text}"
        raise ModelError(broken[0].place, cause)


def encode(description: Description, question: CutSetList | None = None) -> Translation:
    """Encode a fault tree or a feature model as a CNF formula. Raises ModelError.

    Its count is the top event's probability, or the number of configurations. Given a
    list of cut sets, return instead a formula whose count is 0 if none is missing.
    """
    require_room(description)
    if question is not None:
        if not isinstance(description, FaultTree):
            raise ModelError(question.place, "a feature model has no cut sets")
        encoding = encode_cut_sets(description, question)
        notes = [*description.notes, note_on(question)]
    elif isinstance(description, FaultTree):
        encoding = encode_tree(description)
        notes = list(description.notes)
    else:
        encoding = encode_features(description)
        notes = []
    spellings = spellings_of(encoding.circuit.variables)
    notes += notes_on(spellings)
    warnings_last = sorted(notes, key=lambda note: note.is_warning)
    return Translation(
        notes=[note.worded(NAMES_IN_A_NOTE) for note in warnings_last],
        listed=encoding.listed,
        variable_count=encoding.circuit.size,
        dimacs=dimacs_text(description, encoding, spellings, notes),
        description=description,
        variables=encoding.circuit.variables,
        spellings=spellings,
        clauses=encoding.circuit.clauses,
        constraint_clauses=encoding.constraint_clauses,
    )
