"""Choose the kind of model. Nothing after this point asks which kind it is."""

from countcert_translator.description import FaultTree, FeatureModel

from ..errors import InputError
from ..formula.models import Input
from .analysis import Analysis
from .cut_sets.checking import why_no_cut_sets
from .event_trees.analysis import analyse_event_tree, as_sequence
from .fault_trees.analysis import analyse_fault_tree
from .fault_trees.combinations import analyse_combinations
from .feature_models.analysis import analyse_feature_model
from .formulas.analysis import analyse_formula
from .request import Query, Watcher


def analyse(model: Input, query: Query, watcher: Watcher) -> Analysis:
    """Prove and verify what the query asks about a model. This writes no file, and prints nothing.

    Raises InputError; or NoReport, if the verifier has not accepted a claim.
    """
    question = query.options.question
    model.asking(question)  # A question that the model cannot answer is refused before any work is done.
    if query.fail_on_dead and not isinstance(model.description, FeatureModel):
        raise InputError("--fail-on dead is only for a feature model in UVL or FeatureIDE's XML")
    if query.cut_sets.is_required and (reason := why_no_cut_sets(model, query)):
        raise InputError(f"cut sets cannot be listed, since {reason}")
    for note in model.notes_on(question):
        watcher.warn(note)
    if model.translation is None:
        return analyse_formula(model, query, watcher)
    match model.translation.description:
        case FeatureModel() as features:
            return analyse_feature_model(features, model.translation, query, watcher)
        case FaultTree() as tree if question.show is not None or question.ignore_weights:
            return analyse_combinations(tree, model, query, watcher)
        case FaultTree() as tree if tree.sequences:
            return analyse_event_tree(tree, model, query, watcher)
        case FaultTree() as tree if tree.event_tree:
            return as_sequence(analyse_fault_tree(tree, model, query, watcher))
        case FaultTree() as tree:
            return analyse_fault_tree(tree, model, query, watcher)
