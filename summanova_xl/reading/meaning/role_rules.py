"""The rules that give a dimension its role. The first of `RULES` that sees something in it decides."""

import re
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ..cells.labels import read_label
from ..cells.vocabulary import mentions, phrases, words
from ..totals import naming
from . import level_names as names
from .dimensions import is_crossed
from .grounds import Ground
from .points import Point, have_an_n_each
from .view import SAMPLE, View

_LEAST_RETAINED, _MOST = 0.9, 0.6  # Shares: of the subjects, from one occasion to another; and of the sets.
_UNLIKE, _FAR_LARGER = 4, 5  # Times: one level's figures over another's; and that ratio over other dimensions'.


class Candidate(View):
    """A dimension whose labels may be the groups. Each method says whether it shows the thing named."""

    def has_measures_beside(self) -> bool:
        return any(other.several_units() or other.outcome_heading() for other in self.beside)

    def named_as_factors(self) -> bool:
        return bool(self.body.request.factors) and self.dimension.is_rows and not self.dimension.is_section

    def listed_as_outcomes(self) -> bool:
        """In ANOVA_READ's own result, or in a list like it: a row to a cell, under Outcome."""
        own = self.dimension
        is_a_list = bool(self.beside) and all(other.dimension.is_rows for other in self.beside)
        is_headed = is_a_list and own.has_own_heading and words(own.heading) == ("outcome",)
        return own.is_rows and not own.depth and (self.body.request.opens_with_outcomes or is_headed)

    def occasion_words(self) -> bool:
        occasions = set(filter(names.is_occasion, self.levels))
        are_distinct = len({names.without_occasion(level)[1] or level for level in occasions}) > 1
        if len(occasions) > 1 and not are_distinct:
            are_distinct = self.most_levels(lambda level: mentions(words(level), "ordinals"))
        are_most = 2 * len(occasions) >= len(self.levels) and not self.several_units()
        return are_distinct and are_most and not (self.own_ns_in_labels() and self.a_control())

    def occasion_heading(self) -> bool:
        dimension = self.dimension
        numbered = [other for other in self.beside if not other.dimension.is_rows and other.most_levels(str.isdecimal)]
        if self.a_control() or (numbered and not any(map(names.is_amount, self.levels))):
            return False  # A corner such as "Time" heads the columns, where only they are numbers.
        headings = [dimension.heading] if dimension.is_rows else [dimension.heading, *self.body.corner.sentences[-1:]]
        headings += [other.levels[0] for other in self.others if other.is_outside([dimension])]
        if self.most_levels(str.isdecimal) and any(mentions(words(text), "occasion_headings") for text in headings):
            is_corner_free = all(other.heading not in headings[1:2] for other in self.others) and bool(self.others)
            has_words_beside = bool(self.beside) and not any(other.amounts() for other in self.beside)
            return dimension.is_rows or bool(dimension.heading) or is_corner_free or has_words_beside
        found = words(dimension.heading.partition("(")[0])
        return dimension.has_own_heading and found[-1:] in phrases("occasion_headings") and not self.measure_words()

    def opens_with_a_baseline(self) -> bool:
        is_baseline = words(self.levels[0])[:1] in phrases("baselines")
        return is_baseline and bool(self.others) and len(self.levels) == 2 and not self.several_units()

    def counted_from_zero(self) -> bool:
        """T0, T1 and T2, beside other labels, and under no such heading as Treatment."""
        are_times = all(re.fullmatch(r"[TtHV] ?\d+", level) for level in self.levels)
        return are_times and not int(self.levels[0][1:]) and bool(self.beside) and not self.factor_heading()

    def depths(self) -> bool:
        """Layers of the same plots."""
        are_layers = self.most_levels(lambda level: re.fullmatch(r"\d+ ?[-–] ?\d+ ?cm", level))
        return are_layers or ("depth" in words(self.dimension.heading) and self.amounts())

    def called_occasions_in_notes(self) -> bool:
        """As in "before (T1) and after (T2)"."""
        said = " ".join(self.body.captions.sentences)
        patterns = (rf"(\w+ \w+) \({code}\)|\b{code} ?[:=,] (\w+ ?\w*)" for code in map(re.escape, self.levels))
        glosses = (match[1] or match[2] for pattern in patterns if (match := re.search(pattern, said)))
        return self.codes() and 2 * sum(map(names.is_occasion, glosses)) > len(self.levels)

    def analysis_sets(self) -> bool:
        return self.most_levels(lambda level: names.has_word(level, "analysis_sets"))

    def own_ns_in_labels(self) -> bool:
        labels = [line.labels[self.dimension.depth] for line in list(self.dimension.names)[:SAMPLE]]
        return all(label.n for label in labels) and not (self.dimension.has_outcome_heading or self.several_units())

    def studies(self) -> bool:
        return self.dimension.is_study and any(not other.is_rows for other in self.others)

    def outcome_heading(self) -> bool:
        own = self.dimension
        # Over sections whose rows all bear the same few labels, the heading is the sections'.
        for other in self.others if len(self.levels) < 5 else ():
            if other.is_section and not other.heading and own.is_rows and is_crossed([other, own]):
                return own.has_outcome_heading and len(other.levels) <= len(self.levels)
        headed = [other for other in self.beside if other.dimension.has_outcome_heading]
        if own.is_section and not all(other.outcome_heading() for other in headed):
            return True
        if self.most_levels(lambda level: words(level)[-1:] in phrases("never_levels")):
            return False  # "Walking group" is one, under any heading.
        is_pivoted = words(own.heading) in phrases("pivot_headings") and bool(self.others)
        return own.has_outcome_heading or (is_pivoted and not self.arm_words())

    def shares_an_n(self) -> bool:
        return self.shares(lambda point: getattr(point.n_source, "source", point.n_source))

    def one_n_for_all(self) -> bool:
        """Then the same subjects gave them all; unless they are plainly groups, and the n is their total."""
        if self.dimension.is_rows:
            are_groups = self.a_control() and self.arm_words()
        else:
            has_ns_given = bool(self.body.request.ns) and not self.dimension.is_outside(self.others)
            are_groups = self.a_control() or self.arm_words() or has_ns_given
        return not are_groups and self.shares_an_n()

    def a_total_of_the_others(self) -> bool:
        def has_total(points: Sequence[Point]) -> bool:
            total = sum(point.n or 0 for point in points)
            named = (point for point in points if naming(self.dimension.name_of(point)))
            return len(points) > 2 and any(2 * (point.n or -1) == total for point in named)

        return any(map(has_total, self.sets))

    def a_mean_of_the_others(self) -> bool:
        """A level that is called a total, and always lies among the rest."""

        def has_mean(points: Sequence[Point]) -> bool:
            means = {self.dimension.name_of(point): point.mean.value for point in points if point.mean}
            rest = [mean for name, mean in means.items() if not naming(name)]
            return len(means) > len(rest) > 1 and {min(rest), max(rest)} == {min(means.values()), max(means.values())}

        return len(self.sets) > 2 and all(map(has_mean, self.sets))

    def one_pooled_spread(self) -> bool:
        return self.shares(lambda point: point.spread_spot)

    def several_units(self) -> bool:
        return names.have_several_units(self.levels) and not any(map(names.is_control, self.levels))

    def labels_name_their_statistics(self) -> bool:
        labels = [line.labels[self.dimension.depth] for line in list(self.dimension.names)[:SAMPLE]]
        name_spreads = any(label.name and read_label(label.text).spread for label in labels)
        return self.dimension.is_rows and name_spreads and not (self.amounts() or self.codes() or self.arm_words())

    def counts_among_them(self) -> bool:
        is_innermost = not self.dimension.is_outside(self.others)
        return self.dimension.is_rows and self.has_rows_of_counts and is_innermost and bool(self.others)

    def factor_heading(self) -> bool:
        found = words(self.dimension.heading.partition("(")[0])
        return mentions(found if self.dimension.has_own_heading else found[-1:], "factor_headings")

    def a_control(self) -> bool:
        return any(map(names.is_control, self.levels)) and not self.most_levels(names.is_measure)

    def called_groups_in_notes(self) -> bool:
        said = " ".join(self.body.captions.sentences).casefold()
        return self.most_levels(lambda level: re.search(rf"\b{re.escape(level.casefold())}\)? groups?\b", said))

    def arm_words(self) -> bool:
        return self.most_levels(names.is_arm)

    def opposites(self) -> bool:
        return len(self.levels) < 4 and names.have_opposites(self.levels)

    def bands_of_one_thing(self) -> bool:
        """Such as "Age ≤ 40" and "Age > 40"."""
        are_alike = len({tuple(filter(str.isalpha, words(level))) for level in self.levels}) == 1
        ends = self.levels[0], self.levels[-1]
        return are_alike and all(map(names.has_bound, ends))

    def a_test_across(self) -> bool:
        return self.is_spanned and not self.occasion_words() and not any(other.is_spanned for other in self.beside)

    def a_test_each(self) -> bool:
        """A level that has to itself a test of other labels is something tested, and no group."""
        levels = self.tested_levels.values()
        own = {min(found) for found in levels if len(found) == 1}
        return len(own) > 1 and any(other.a_test_across() for other in self.beside)

    def parts_of_one_subject(self) -> bool:
        return self.most_levels(names.is_part) and not self.unlike_ns()

    def measure_words(self) -> bool:
        elements = {words(level)[:1] for level in self.levels if not level.isupper()} & phrases("elements")
        are_elements = len(elements) > max(len(self.levels) / 2, 1)
        return are_elements or self.half_the_levels(
            lambda level: not level.casefold().endswith(" group") and (names.is_measure(level) or names.unit_of(level))
        )

    def unlike_ns(self) -> bool:
        """The same people measured twice have the same n, less a few missing scores."""

        def differ(points: Sequence[Point]) -> bool:
            ns = [point.n for point in points if point.n and not point.is_called_total]
            return len(ns) > 1 and min(ns) < _LEAST_RETAINED * max(ns)

        return self.most_sets(differ)

    def like_ns(self) -> bool:
        return self.most_sets(lambda points: len({point.n for point in points}) == 1)

    def ns_add_up_to_the_sample(self) -> bool:
        """Then every cell has subjects of its own."""
        captions = self.body.captions
        return captions.n is not None and len(self.points) * captions.n in captions.overall

    def like_ns_here_alone(self) -> bool:
        ns = [{point.n for point in points} for points in self.sets if not points[0].is_called_total]
        return all(len(found) == 1 for found in ns) and len(set().union(*ns)) > 1

    def letters_in_order(self) -> bool:
        return self.lettered > _MOST and all(self.lettered > other.lettered for other in self.beside)

    def far_unlike_sizes(self) -> bool:
        """Where the table has no other measures, and some labels whose figures are far more alike. But a dose may
        multiply the scores."""
        could_be_groups = [other for other in self.beside if not other.occasion_words()]
        if not could_be_groups or self.has_measures_beside():
            return False
        is_largest = all(self.scale > _FAR_LARGER * other.scale for other in could_be_groups)
        return is_largest and not (self.amounts() or self.letters_in_order() or self.a_side_of_a_grid())

    def has_ns_in_cells(self) -> bool:
        return all(point.n_source is point for point in self.points[:SAMPLE] if point.mean)

    def a_side_of_a_grid(self) -> bool:
        has_levels = (self.dimension.is_rows and self.codes()) or (self.factor_heading() and self.arm_words())
        points = self.points[:SAMPLE]
        is_listed = self.dimension.has_own_heading and points[0].has_n_beside
        are_cells = self.has_ns_in_cells() or (have_an_n_each(points) and (is_listed or self.unlike_ns()))
        return len(self.beside) == 1 and (has_levels or (are_cells and not self.measure_words()))

    def amounts(self) -> bool:
        return self.most_levels(names.is_amount)

    def unlike_sizes(self) -> bool:
        are_headed_groups = self.has_measures_beside() and self.dimension.has_own_heading
        return self.scale > _UNLIKE and not (are_headed_groups or self.a_side_of_a_grid())

    def codes(self) -> bool:
        return self.most_levels(names.is_code)

    def heading_over_the_labels(self) -> bool:
        return self.dimension.has_own_heading

    def nothing(self) -> bool:
        return True


class Rule(NamedTuple):
    sees: Callable[[Candidate], bool]
    role: Literal["groups", "occasions", "measures", "unknown"]
    ground: Ground

    @property
    def name(self) -> str:
        return self.sees.__name__

    def is_surely(self, role: str) -> bool:
        return self.role == role and self.ground != "assumed"


RULES = (
    Rule(Candidate.listed_as_outcomes, "measures", "stated"),
    Rule(Candidate.named_as_factors, "groups", "stated"),
    Rule(Candidate.occasion_words, "occasions", "stated"),
    Rule(Candidate.occasion_heading, "occasions", "stated"),
    Rule(Candidate.analysis_sets, "occasions", "stated"),
    Rule(Candidate.studies, "measures", "stated"),
    Rule(Candidate.called_occasions_in_notes, "occasions", "stated"),
    Rule(Candidate.counted_from_zero, "occasions", "stated"),
    Rule(Candidate.depths, "occasions", "stated"),
    Rule(Candidate.own_ns_in_labels, "groups", "stated"),
    Rule(Candidate.one_n_for_all, "measures", "confirmed"),
    Rule(Candidate.a_total_of_the_others, "groups", "confirmed"),
    Rule(Candidate.one_pooled_spread, "groups", "confirmed"),
    Rule(Candidate.ns_add_up_to_the_sample, "groups", "confirmed"),
    Rule(Candidate.bands_of_one_thing, "groups", "stated"),
    Rule(Candidate.several_units, "measures", "stated"),
    Rule(Candidate.labels_name_their_statistics, "measures", "stated"),
    Rule(Candidate.a_control, "groups", "stated"),
    Rule(Candidate.outcome_heading, "measures", "stated"),
    Rule(Candidate.opens_with_a_baseline, "occasions", "stated"),
    Rule(Candidate.called_groups_in_notes, "groups", "stated"),
    Rule(Candidate.parts_of_one_subject, "occasions", "stated"),
    Rule(Candidate.far_unlike_sizes, "measures", "confirmed"),
    Rule(Candidate.factor_heading, "groups", "stated"),
    Rule(Candidate.counts_among_them, "measures", "confirmed"),
    Rule(Candidate.arm_words, "groups", "stated"),
    Rule(Candidate.opposites, "groups", "assumed"),
    Rule(Candidate.measure_words, "measures", "stated"),
    Rule(Candidate.a_test_each, "measures", "confirmed"),
    Rule(Candidate.unlike_ns, "groups", "confirmed"),
    Rule(Candidate.like_ns_here_alone, "measures", "confirmed"),
    Rule(Candidate.letters_in_order, "groups", "confirmed"),
    Rule(Candidate.amounts, "groups", "assumed"),
    Rule(Candidate.a_test_across, "groups", "confirmed"),
    Rule(Candidate.unlike_sizes, "measures", "assumed"),
    Rule(Candidate.codes, "groups", "assumed"),
    Rule(Candidate.heading_over_the_labels, "groups", "assumed"),
    Rule(Candidate.nothing, "unknown", "assumed"),
)
