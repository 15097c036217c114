"""What a comparison says about two versions of a feature model."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from countcert_translator.description import Constraint

from ...display.numbers import approximately, percent
from ...display.words import clipped, in_a_row, quoted
from ...formula.numerals import in_full
from ..analysis import Check, State, Table
from ..feature_models.analysis import LONGEST_CONSTRAINT, MOST_CAUSES
from ..request import Json
from .comparison import Comparison, Exhibit, Side, Step
from .products import Products
from .versions import Shift, likely_renames, shifts_between, without

ANSWERS = {  # by whether anything is lost, and whether anything is gained
    (False, False): "The edit changes no product.",
    (False, True): "The edit only adds products.",
    (True, False): "The edit only removes products.",
    (True, True): "The edit both removes and adds products.",
    (False, None): "The edit removes no product, and it is not known whether it adds any.",
    (True, None): "The edit removes products, and it is not known whether it adds any.",
    (None, False): "The edit adds no product, and it is not known whether it removes any.",
    (None, True): "The edit adds products, and it is not known whether it removes any.",
    (None, None): "It is not known whether the edit removes or adds products.",
}
FATES = {Side.OLD: "lost", Side.NEW: "gained"}  # of a configuration that only this version allows
TITLE = "Lost-product check"


@dataclass(frozen=True)
class FeatureComparison(Comparison):
    products: Products
    fails_on_lost: bool

    template = "comparing/features.html"

    @cached_property
    def numbers(self) -> dict[str, int | None]:
        """The numbers of configurations that are kept, lost and gained."""
        return {"kept": self.products.kept} | {FATES[side]: self.products.only_in(side) for side in Side}

    @cached_property
    def lists(self) -> dict[str, list[str] | None]:
        """The features that are added, removed, newly dead or core, and no longer so, under those titles.

        A list is None if it is not known.
        """
        old, new = self.products.old, self.products.new
        had, has = list(old.model.features), list(new.model.features)
        removed = without(had, has)
        statuses = {
            "newly dead": without(new.dead, old.dead),
            "newly core": without(new.core, old.core),
            "no longer dead": without(old.dead, new.dead + removed),
            "no longer core": without(old.core, new.core + removed),
        }
        known = statuses if old.knows_dead and new.knows_dead else dict.fromkeys(statuses)
        return {"added": without(has, had), "removed": removed, **known}

    @cached_property
    def shifts(self) -> list[Shift]:
        return shifts_between(self.products.old, self.products.new)

    @property
    def knows_shares(self) -> bool:
        return not any(self.products.version(side).why_incomplete() for side in Side)

    def answer(self) -> str:
        return ANSWERS[self.products.has_own(Side.OLD), self.products.has_own(Side.NEW)]

    def figures(self) -> str:
        fates = [f"{fate.capitalize()}: {in_words(number)}." for fate, number in self.numbers.items()]
        counts = {side: self.products.version(side).count for side in Side}
        sizes = [f"{side.capitalize()} version: {in_words(count)}." for side, count in counts.items()]
        return " ".join(fates + sizes)

    def question(self) -> str:
        return (
            "Which products, or configurations, does each version allow? Features are matched by name, and "
            "abstract ones count too. A feature that a version lacks is off in that version."
        )

    def checks(self) -> list[Check]:
        if not self.fails_on_lost:
            return []
        match self.products.has_own(Side.OLD):
            case True:
                return [
                    Check(TITLE, State.FAILED, "The new version rules out products that the old one allows.")
                ]
            case False:
                return [Check(TITLE, State.PASSED, "The new version allows every product of the old one.")]
            case None:
                return [Check(TITLE, State.OPEN, "It is not known whether a product is lost.")]

    def gaps(self) -> list[str]:
        gaps = []
        for side in Side:
            version = self.products.version(side)
            if version.own.obstacle:
                gaps.append(f"The search for a {FATES[side]} product has no result: {version.own.obstacle}.")
            if cause := version.why_incomplete():
                missing = ["exact count"] if version.count is None else []
                missing += ["shares"] if version.knows_dead else ["shares", "dead and core features"]
                gaps.append(f"The {side} version's {in_a_row(missing)} are not known. {cause}")
        if self.products.obstacle:
            gaps.append(f"The products that are kept were not counted: {self.products.obstacle}.")
        return [*gaps, "Give it longer, with --timeout."] if gaps else []

    def why_nothing_is_kept(self) -> list[str]:
        """Return sentences that say why the versions have no configuration in common, if that is so."""
        if self.products.kept != 0:
            return []
        if void := [side for side in Side if self.products.version(side).count == 0]:
            return [f"The {side} version allows no product at all." for side in void]
        reasons = []
        for side in Side:
            forced, features = self.products.forced(side), self.products.version(side.other).model.features
            lacking = without(forced, list(features))
            start = f"Every product of the {side} version has"
            if lacking:
                reasons.append(f"{start} {in_a_row(quoted(lacking))}, which the {side.other} one lacks.")
            if dead := without(forced, lacking):
                reasons.append(
                    f"{start} {in_a_row(quoted(dead))}, which no product of the {side.other} one has."
                )
        if self.products.conflict:
            reasons.append("These rules conflict, given the old tree (a hint, which is not verified):")
        return reasons or ["No reason was found in the time allowed."]

    def conflict(self) -> list[tuple[str, Constraint]]:
        """Return the constraints that together leave the two versions no configuration in common.

        Each is paired with its place, such as "old version, line 12".
        """
        old_files = {file.name for file in self.products.old.model.files}
        placed = []
        for rule in self.products.conflict or ():
            side = Side.OLD if rule.place.file in old_files else Side.NEW
            line = self.products.version(side).line_of(rule)
            placed.append((f"{side} version, {line}" if line else f"{side} version", rule))
        return placed

    def on_renames(self) -> str:
        """Return sentences on the features that may only have a new name, or "" if there is none."""
        renames = likely_renames(self.products.old, self.products.new)
        pairs = [f"“{before}” to “{after}”" for before, after in renames.items()]
        effect = "Each product that has a renamed feature counts as lost, and as gained under the new name."
        return f"The edit may have renamed {in_a_row(pairs)}. {effect}" if pairs else ""

    def findings(self) -> list[list[str]]:
        blocks = []
        if reasons := self.why_nothing_is_kept():
            blocks.append([f"Nothing is kept. {' '.join(reasons)}", *rule_lines(self.conflict())])
        blocks += map(self.example_lines, Side)
        lists = [f"{title.capitalize()} ({len(x):,}): {in_a_row(x)}" for title, x in self.lists.items() if x]
        analysis = self.products.new.analysis
        return [
            *blocks,
            [*lists, *filter(None, [self.on_renames()]), *(analysis.cause_lines() if analysis else ())],
        ]

    def example_lines(self, side: Side) -> list[str]:
        """Return terminal lines on a configuration that only this version allows, if one was found.

        They name its features, and the rules of the other version that it breaks.
        """
        example, other = self.products.version(side).own.example, self.products.version(side.other)
        if example is None:
            return []
        opening = f"One {FATES[side]} product has {in_a_row(quoted(example.telling_first()))}."
        rules = rule_lines([(other.line_of(rule), rule) for rule in example.broken])
        return [f"{opening} The {side.other} version rules it out:", *rules]

    def table(self) -> Table:
        rows = [[shift.name, percent(shift.before), percent(shift.after)] for shift in self.shifts]
        return [["feature", "share before", "share after"], *rows] if rows else []

    def steps(self) -> list[Step]:
        steps = []
        for side in Side:
            own = self.products.version(side).own
            if own.zero:
                steps.append(Step(f"No product is {FATES[side]}", side, own.zero, "--but-not"))
            if own.example:
                exhibit = Exhibit("--configuration", own.example.as_file(), f".{FATES[side]}.json")
                steps.append(Step(f"The example is {FATES[side]}", side, None, "--but-not", exhibit))
        for side in Side:
            if analysis := self.products.version(side).analysis:
                steps.append(Step(f"The products of the {side} version", side, analysis.count))
        if self.products.shared:
            steps.append(Step("The products that are kept", Side.OLD, self.products.shared, "--and"))
        return steps

    def json_members(self) -> Json:
        members: Json = {fate: exact_text(number) for fate, number in self.numbers.items()}
        for side in Side:
            version = self.products.version(side)
            example = version.own.example
            members[f"{side}_count"] = exact_text(version.count)
            members[f"any_{FATES[side]}"] = self.products.has_own(side)
            members[f"{FATES[side]}_example"] = example.features if example else None
            members[f"{FATES[side]}_rules"] = [rule_as_json(r) for r in example.broken] if example else None
        return members | {title.replace(" ", "_"): names for title, names in self.lists.items()}


def in_words(number: int | None) -> str:
    return "not known" if number is None else approximately(number)


def exact_text(number: int | None) -> str | None:
    return None if number is None else in_full(number)


def rule_as_json(rule: Constraint) -> Json:
    return {"file": rule.place.file, "line": rule.place.line, "text": rule.text}


def rule_lines(rules: list[tuple[str, Constraint]]) -> Iterator[str]:
    """Yield a terminal line for each of the first few constraints, and then one on how many are left.

    Each constraint is paired with its place, such as "line 12", which is shown unless it is empty.
    """
    for place, rule in rules[:MOST_CAUSES]:
        yield f"  {place}: {clipped(rule.text, LONGEST_CONSTRAINT)}" if place else f"  {rule.text}"
    if len(rules) > MOST_CAUSES:
        yield f"  The page has {len(rules) - MOST_CAUSES:,} more."
