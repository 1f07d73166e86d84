"""The second question: which labels are groups of different subjects?

Each dimension has a role by `role_rules`, and here the groups are chosen among them. They are then compared at each
label of the other dimensions, which is right whether those are outcomes, occasions or levels.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...stats.errors import Setting
from ..cells.values import key, listing
from ..cells.vocabulary import mentions, words
from ..layout.request import EACH, NONE
from ..remarks import Remark
from . import level_names as names
from .body import Body
from .dimensions import Dimension, is_crossed, parted
from .grounds import Answer, doubt
from .points import Point, have_an_n_each
from .role_rules import RULES, Candidate, Rule
from .view import SAMPLE

_Found: TypeAlias = dict[Candidate, Rule]

# How many times larger one level's figures are than another's.
_SAME_SIZE, _ALIKE, _UNLIKE, _FAR_UNLIKE, _INCOMPARABLE = 1.5, 2, 10, 30, 50
_USE_REPEATED = "Use ANOVA_REPEATED, which needs their correlation."
_USE_MIXED = "If the same subjects gave each mean, this test is wrong: use ANOVA_MIXED."
_IF_MEASURES = "If they are measures, this test is wrong."
_FACTORIAL = (Setting("outcome", NONE), " gives the factorial.")


@dataclass(frozen=True)
class Roles:
    factors: list[Dimension]
    outcomes: list[Dimension]  # The dimensions that part one analysis from the next.
    answer: Answer
    rules: list[str]  # The role that each dimension was given, and by which rule.


def find_roles(body: Body, points: Sequence[Point], dimensions: Sequence[Dimension], has_rows_of_counts: bool) -> Roles:
    def seen_in(these: Sequence[Dimension]) -> _Found:
        views = [Candidate(dimension, points, body, has_rows_of_counts) for dimension in these]
        for view in views:
            view.beside = [other for other in views if other is not view]
        return {view: next(rule for rule in RULES if rule.sees(view)) for view in views}

    found = seen_in(dimensions)
    # Labels that would do for groups stay whole: "Low fat, Low carb, High fat, High carb" are four diets.
    whole = [v for v, rule in found.items() if rule.role in ("groups", "unknown") and v.scale < _UNLIKE]
    if not any(found[view].ground == "stated" for view in whole):
        for kept in (whole, [view for view, rule in found.items() if rule.role != "occasions"]):
            unparted = [view for view in found if view in kept or (view.beside and view.dimension.has_outcome_heading)]
            parts = [part for v in found for part in ([v.dimension] if v in unparted else parted(v.dimension))]
            again = seen_in(parts) if len(parts) > len(found) else {}
            if again and (kept is not whole or not whole or ("groups", "stated") in (r[1:] for r in again.values())):
                found = again
                break
    groups, answer = _choose(found, key(body.request.outcome)) if found else ([], Answer("stated", "one cell"))
    factors = [view.dimension for view in found if view in groups]
    rules = [f"{view.listed}: {rule.role}, by {rule.name}" for view, rule in found.items()]
    return Roles(factors, [view.dimension for view in found if view not in groups], answer, rules)


def _choose(found: _Found, wanted: str) -> tuple[list[Candidate], Answer]:
    """The groups. `wanted` is the user's word on the outcomes."""
    views = list(found)
    if wanted == NONE:
        is_unclear = any(rule.role != "groups" and not rule.is_surely("measures") for rule in found.values())
        groups = [view for view in views if not (is_unclear and found[view].is_surely("measures"))] or views
        if occasions := [view for view in groups if found[view].role == "occasions"]:
            return groups, _answer(occasions, found, is_settled=True)
        return groups, Answer("stated", 'outcome "none"')
    named = [v for v in views if wanted in map(key, (v.dimension.heading, *v.levels)) and wanted and len(views) > 1]
    ranked = sorted((view for view in views if view not in named[:1]), key=lambda view: _rank(view, found[view]))
    first, *rest = ranked
    groups = [first, *(view for view in rest if _is_second_factor(view, found, first))]
    if wanted == EACH and len(groups) == len(views) > 1:
        groups.pop()
    return groups, _answer(groups, found, is_settled=bool(wanted))


def _rank(view: Candidate, rule: Rule) -> tuple[int, float]:
    """The likeliest groups come first. Of those that nothing speaks for, it is the one whose figures are most alike."""
    is_only_headed = rule.sees is Candidate.heading_over_the_labels and view.scale > _ALIKE
    if rule.role == "groups" and not is_only_headed:
        return 0, RULES.index(rule)
    if rule.role in ("groups", "unknown"):
        return 1, view.scale
    is_weak = rule.ground == "assumed" or (rule.sees is Candidate.measure_words and view.has_measures_beside())
    return (2 if is_weak else 3 if rule.role == "occasions" else 4), -RULES.index(rule)


def _is_second_factor(view: Candidate, found: _Found, first: Candidate) -> bool:
    """Labels that nothing speaks for are a factor only once the outcomes have been found elsewhere."""
    rule, roles = found[view], {own.role for other, own in found.items() if other is not view}
    if found[first].role not in ("groups", "unknown"):
        return False
    if view.shares_an_n() and not (first.shares_an_n() or view.body.request.ns):
        return False
    if rule.is_surely("groups"):
        return rule.sees is not Candidate.a_test_across
    is_beside = view.dimension.is_rows == first.dimension.is_rows
    if "occasions" in roles:
        # Where subjects are measured again, so may these be. But few measure one subject under many names.
        is_inside = first.dimension.is_outside([view.dimension]) and is_crossed([view.dimension, first.dimension])
        return is_inside and rule.role == "unknown" and len(view.levels) > 3 and view.scale < _ALIKE
    if rule.sees is Candidate.heading_over_the_labels:
        could_be_levels = (view.scale <= _ALIKE or found[first].role == "groups") and view.dimension.is_distinct
        return is_beside or (could_be_levels and not ("measures" in roles or names.is_measure(view.dimension.heading)))
    if rule.role != "unknown":
        return rule.role == "groups" or (rule.sees is Candidate.parts_of_one_subject and view.factor_heading())
    captions, points = view.body.captions, view.points[:SAMPLE]
    if captions.mention("factorial") or len(view.levels) < len(view.dimension.levels):
        return captions.mention("factorial") or (view.a_mean_of_the_others() and not view.dimension.is_rows)
    is_n_per_group = captions.gives_ns and captions.mention("per_group")
    has_own_ns = is_n_per_group or have_an_n_each(points)
    if is_beside:
        could_be_levels = has_own_ns and (view.scale <= _ALIKE or not view.like_ns())
        return is_crossed([view.dimension, first.dimension]) and ("measures" in roles or could_be_levels)
    spanning = [other for other, own in found.items() if own.role == "measures" and not other.dimension.is_rows]
    is_under_measures = any(other.dimension.is_outside([view.dimension]) for other in spanning)
    return is_under_measures or (has_own_ns and ("measures" in roles or not view.like_ns()))


def _answer(groups: Sequence[Candidate], found: _Found, is_settled: bool) -> Answer:
    """The gravest doubt about the groups, or else their ground. `is_settled` says that the user chose them."""
    view, rule = groups[0], found[groups[0]]
    if rule.role in ("occasions", "measures"):
        return _for_want_of_groups(view, rule)
    if same_subjects := _doubt_of_subjects(view, found):
        return same_subjects
    is_listed = all(each.dimension.has_own_heading for each in groups) and view.points[0].has_n_beside  # A cell a row.
    unsure = [each for each in groups[1:] if found[each].sees is Candidate.unlike_ns and not each.has_ns_in_cells()]
    unsure += [] if found[groups[-1]].is_surely("groups") else groups[1:][-1:]
    if unsure and not (is_settled or is_listed):
        problem = f"{unsure[-1].listed} were taken for different subjects."
        return doubt(rule.name, problem, ("If they are not, give ", Setting("outcome", EACH), "."))
    unclear = [other for other, own in found.items() if other not in groups and not own.is_surely("measures")]
    answer = _doubt_of_levels(view, rule) or _among_rivals(view, found, [] if is_settled else unclear)
    if not (answer.is_doubt or is_settled) and _is_slight(view, rule):
        return doubt(rule.name, f"Nothing says that {view.listed} are different subjects.", _USE_MIXED)
    return answer


def _is_slight(view: Candidate, rule: Rule) -> bool:
    """Whether these were chosen over other labels on a ground that fails in one published table in four."""
    if not view.beside or view.letters_in_order() or view.is_spanned:
        return False
    if rule.sees is Candidate.unlike_ns:  # Ns that change from outcome to outcome may only show missing scores.
        return len({frozenset(point.n for point in points) for points in view.sets}) > 1
    return rule.sees in (Candidate.amounts, Candidate.heading_over_the_labels) and not view.points[0].n


def _for_want_of_groups(view: Candidate, rule: Rule) -> Answer:
    """Occasions or measures are compared under a warning, unless it is plain that they can't be."""
    levels, body = view.listed, view.body
    if rule.role == "occasions":
        if body.captions.mention("same_subjects"):
            raise body.error(f"{levels} are scores of the same subjects, and no groups were found.", _USE_REPEATED)
        return doubt(rule.name, f"{levels} look like occasions or parts.", _USE_MIXED)
    is_plain = rule.sees in (Candidate.one_n_for_all, Candidate.labels_name_their_statistics)
    if is_plain or view.scale > _INCOMPARABLE or names.have_several_units(view.levels):
        problem = f"{levels} look like different measures, and no groups were found."
        raise body.error(problem, "Give each measure's mean for two or more groups, or head them Group.")
    return doubt(rule.name, f"{levels} were compared as groups.", _IF_MEASURES)


def _doubt_of_subjects(view: Candidate, found: _Found) -> Answer | None:
    if not view.like_ns():
        return None
    if view.points[0].n and all("period" in words(level) for level in view.levels):
        raise view.body.error(f"{view.listed} are periods of the same subjects.", _USE_REPEATED)
    captions = view.body.captions
    are_periods = view.most_levels(lambda level: mentions(words(level), "periods") or names.is_part(level))
    is_paired = captions.mention("same_subjects") and not any(rule.role == "occasions" for rule in found.values())
    if are_periods or is_paired or captions.mention("crossover"):
        return doubt("the table speaks of the same subjects", f"{view.listed} may be the same subjects.", _USE_MIXED)
    return None


def _doubt_of_levels(view: Candidate, rule: Rule) -> Answer | None:
    if view.scale > _FAR_UNLIKE and not (view.amounts() or view.letters_in_order()):
        return doubt("far unlike sizes", f"{view.listed} differ many times over.", _IF_MEASURES)
    if rule.role == "unknown" and view.like_ns() and len(view.levels) == 2 and view.points[0].n:
        return doubt("two of one size", f"{view.listed} may be the same subjects.", _USE_MIXED)
    occasions = list(filter(names.is_occasion, view.levels))
    if occasions and len(occasions) < len(view.levels) and not view.a_control():
        return doubt("an occasion among them", f"{listing(occasions, 40)} may be no group.", "If so, leave it out.")
    return None


def _among_rivals(view: Candidate, found: _Found, unclear: Sequence[Candidate]) -> Answer:
    """`unclear` are the other dimensions that could have been the groups, or a factor beside them."""
    rule = found[view]
    has_rival = any(found[other].role == "unknown" for other in unclear)
    has_only_occasions = rule.role == "unknown" and {own.role for own in found.values()} == {"unknown", "occasions"}
    if unclear and rule.ground == "assumed" and (has_rival or (has_only_occasions and view.scale > _SAME_SIZE)):
        remedy = ("Write Group over the labels that are. If all are, ", *_FACTORIAL)
        return doubt(rule.name, f"Nothing says whether {view.listed} are the groups.", remedy)
    if not unclear or found[unclear[0]].role == "occasions":
        return Answer(rule.ground, rule.name)
    remark = Remark(f"Tested at each of {unclear[0].listed}.", ("If they are levels, ", *_FACTORIAL))
    return Answer(rule.ground, rule.name, remark)
