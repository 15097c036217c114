"""What a report says about a feature model: its configurations, and its dead and core features."""

import os
from dataclasses import dataclass

from countcert_translator import Translation
from countcert_translator.description import Constraint, FeatureModel, Place

from ...display.words import as_cell, in_a_row, quoted, several
from ...formula.models import Input
from ...running.supervisor import interrupted
from ..analysis import Analysis, Check, Table, Vocabulary
from ..asked import resolve
from ..counting.count import verified_count
from ..counting.job import Job
from ..request import Json, NoReport, Query, Watcher
from ..spreadsheet import Cells, share_and_count
from .causes import Cause, find_causes
from .dead_check import DeadCheck, check_dead, read_allowed
from .features import Findings, study_features

MOST_CAUSES = 10  # on the terminal
LONGEST_CONSTRAINT = 200  # characters, on the terminal


@dataclass(frozen=True)
class FeatureAnalysis(Analysis):
    found: Findings
    causes: list[Cause]
    dead_check: DeadCheck | None  # None if it was not asked for

    template = "feature_models/page.html"
    words = Vocabulary(is_true="is selected", is_false="is not selected")

    def answer(self, amount: str) -> str:
        if self.verdict.is_weighted:
            return self.weighted_answer(amount)
        if self.verdict.is_zero:
            return f"{self.opening()} model allows no configuration at all."
        noun = "configuration" if amount == "1" else "configurations"
        if self.query.options.question.show is not None:
            noun = f"partial {noun}"
        return f"{self.opening()} model allows {amount} {noun}."

    def question(self) -> str:
        return (
            "How many selections of features obey the tree and all its constraints? Abstract ones count too."
        )

    def table_contents(self) -> list[str]:
        if self.found.knows_dead:
            return ["each feature's share", "the false-optional features that are not core"]
        return ["each feature's share", "the dead, core and false-optional features"]

    def checks(self) -> list[Check]:
        return [self.dead_check.as_check()] if self.dead_check else []

    def findings(self) -> list[str]:
        found = self.found
        if not found.knows_dead:
            return []
        optional = "False-optional" if found.knows_false_optional else "False-optional among the core"
        lists = {"Dead": found.dead, "Core": found.core, optional: found.false_optional}
        lines = [
            f"{title} ({len(names):,}): {in_a_row(names)}" if names else f"{title}: none"
            for title, names in lists.items()
        ]
        return lines + self.cause_lines()

    def cause_lines(self) -> list[str]:
        """Return terminal lines on the constraints that make features dead, the newly dead ones first."""
        if not self.causes:
            return []
        known = set(self.dead_check.known_dead if self.dead_check else ())
        causes = sorted(self.causes, key=lambda cause: known.issuperset(cause.features))
        lines = ["", "Why they are dead (a hint, which the verifier has not checked):"]
        for cause in causes[:MOST_CAUSES]:
            names = in_a_row(quoted(sorted(cause.features, key=known.__contains__)))
            constraints, given = cause.constraints, f", {cause.given()}" if cause.premises else ""
            if constraints is None:
                lines.append(f"{names}: no cause was found in the time allowed.")
            elif not constraints:
                lines.append(f"{names}: ruled out by the tree and the question alone{given}.")
            else:
                lines.append(
                    f"{names}: ruled out by the tree and {several(len(constraints), 'constraint')}{given}."
                )
                lines += [
                    f"  {self.line_of(c)}: {c.text[:LONGEST_CONSTRAINT]}" for c in constraints[:MOST_CAUSES]
                ]
        if len(causes) > MOST_CAUSES or any(len(cause.constraints or ()) > MOST_CAUSES for cause in causes):
            lines.append("The page has the rest.")
        return lines

    def line_of(self, constraint: Constraint) -> str:
        return line_of(constraint.place, self.found.model)

    def table(self) -> Table:
        features = self.found.features.values()
        return [["feature", "share"], *([f.name, f.percent or "-"] for f in features if f.row)]

    def spreadsheet(self) -> list[Cells]:
        rows: list[Cells] = [["name", "parent", "share", "count", "status"]]
        for feature in self.found.features.values():
            status = feature.status if self.found.knows_dead else "not known"
            names = as_cell(feature.name), as_cell(feature.parent or "")
            rows.append([*names, *share_and_count(feature.row), status])
        return rows

    def rows(self) -> list[Json]:
        return [feature.as_json() for feature in self.found.features.values() if feature.row]

    def json_members(self) -> Json:
        found = self.found
        members: Json = {
            "dead": found.dead if found.knows_dead else None,
            "core": found.core if found.knows_dead else None,
            "false_optional": found.false_optional if found.knows_false_optional else None,
        }
        return members | {"newly_dead": self.dead_check.newly_dead} if self.dead_check else members


def line_of(place: Place, model: FeatureModel) -> str:
    """Return a place in a feature model as text, such as "line 12", after its file if there are several."""
    if len(model.files) == 1:
        return f"line {place.line}"
    return f"{os.path.relpath(place.file, os.path.dirname(model.files[0].name) or '.')}, line {place.line}"


def analyse_feature_model(
    features: FeatureModel, translation: Translation, query: Query, watcher: Watcher
) -> FeatureAnalysis:
    """Count the configurations, and find the dead, core and false-optional features."""
    model = Input.of(translation)
    allowed = read_allowed(query.allow_dead, translation, watcher) if query.allow_dead else None
    count = verified_count(Job(model, query, watcher, features=translation.listed))
    found = study_features(features, translation.variables, count.verdict)
    causes = []
    if dead := found.dead:
        watcher.begin("finding why features are dead")
        wanted = [features.root] if features.root in dead else dead  # A dead root explains all the others.
        assumed = resolve(query.options.question, model).literals
        causes = find_causes(translation, features, wanted, assumed, query.options.timeout, found.core)
        if interrupted.is_set():
            raise NoReport("interrupted")
    check = check_dead(dead if found.knows_dead else None, allowed, watcher) if query.fail_on_dead else None
    return FeatureAnalysis(model, query, count, found, causes, check)
