"""What speaks against the groups once they are chosen. A table is printed regularly, so a reading of it that isn't
regular is often wrong: in published tables, about one time in three."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from ..cells.values import listing
from ..cells.vocabulary import mentions, words
from ..totals import naming
from . import level_names as names
from .are_groups import Roles
from .body import Body
from .dimensions import is_crossed
from .grounds import Answer, doubt
from .letters import letters_of
from .lines import ANY_SPREAD
from .not_groups import Draft, labels_of
from .points import have_an_n_each
from .printed_tests import spots_of

_MANY = 10
_LOOK = "See what was read with ANOVA_READ. If it is wrong, select one comparison at a time."


def against_the_groups(body: Body, roles: Roles, drafts: Sequence[Draft]) -> Answer | None:
    is_settled = body.request.factors or body.request.outcome or not roles.factors or not drafts
    for sees, problem in () if is_settled else _DOUBTS:
        if sees(body, roles, drafts):
            return doubt(sees.__name__, problem.format(listing(roles.factors[-1].levels, 40)), _LOOK)
    return None


def ragged_rows(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """The groups run down, and are not the same ones for every outcome."""
    down = [each for each in (*roles.factors, *roles.outcomes) if each.is_rows]
    has_sections = any(each.is_section for each in down) or any(each.is_rows for each in roles.outcomes)
    return any(factor.is_rows for factor in roles.factors) and has_sections and not is_crossed(down)


def factors_both_ways(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """A plain grid is a factorial. With more labels beside it, any of them may be the second factor, or none."""
    is_said = body.captions.mention("factorial") or body.captions.mention("per_group")
    has_own_ns = have_an_n_each(drafts[0].points)
    is_grid = len({factor.is_rows for factor in roles.factors}) > 1
    return is_grid and any(each.is_rows for each in roles.outcomes) and not (is_said or has_own_ns)


def a_measure_among_them(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    levels = [level for factor in roles.factors if factor.is_rows for level in factor.levels]
    has_ns = any(label.n for label in drafts[0].points[0].row.labels)
    return 3 * sum(map(names.is_measure, levels)) >= len(levels) > 0 and not has_ns


def a_pool_among_them(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """A level that is called so, and whose mean is never the largest or the smallest, or whose n outdoes the rest."""
    if not any(mentions(words(level), "pools") for factor in roles.factors for level in factor.levels):
        return False
    places: dict[tuple[str, ...], list[bool]] = {}
    for draft in drafts:
        means = {labels_of(point, roles.factors): point.mean.value for point in draft.points if point.mean}
        least, most = min(means.values(), default=0), max(means.values(), default=0)
        ns = {labels_of(point, roles.factors): point.n or 0 for point in draft.points}
        for labels, mean in means.items() if len(means) > 2 else ():
            places.setdefault(labels, []).append(least < mean < most or 2 * ns[labels] > sum(ns.values()))
    called = (own for labels, own in places.items() if mentions(words(" ".join(labels)), "pools"))
    return any(len(own) > 1 and sum(own) > 0.75 * len(own) for own in called)


def tested_in_sets(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """The table prints several ps of one kind, but too few for each group to have its own."""
    points = drafts[0].points
    ps = Counter(line.announcer.text for spot in spots_of(points) for line in spot if line.holds == "p")
    return len(roles.factors) == 1 and any(2 <= count <= len(points) / 2 for count in ps.values())


def a_column_left_out(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """It stands among the groups' columns, and has a ± as they do."""
    used = {point.column for draft in drafts for point in (*draft.points, *draft.totals, *draft.derived, *draft.bare)}
    places, row = [point.column.index for point in drafts[0].points], drafts[0].points[0].row
    between = [column for column in body.columns[min(places) : max(places)] if column not in used]
    return any(row.cells[column.index].text.find("±") > 0 and column.holds != "comparison" for column in between)


def some_of_another(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """A total's n is reached before the last group, whose subjects must then be in the others too."""
    so_far = list(accumulate(point.n or 0 for point in drafts[0].points))
    return len(roles.factors) == 1 and any(point.n in so_far[1:-1] for point in drafts[0].totals if point.n)


def spreads_left_over(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """A column of spreads stands under a heading like the groups', but no means were found for it."""
    used = {p.column for d in drafts for p in (*d.points, *d.totals, *d.derived, *d.bare, *d.absent)}
    spreads = [column for column in body.columns if column.holds in ANY_SPREAD and column.filled]
    for factor in (factor for factor in roles.factors if not factor.is_rows):
        taken, headed = ({column.labels[factor.depth].name for column in these} for these in (used, spreads))
        if taken < headed and not all(not name or naming(name) for name in headed - taken):
            return True
    return False


def many_with_nothing_to_bind_them(body: Body, roles: Roles, drafts: Sequence[Draft]) -> bool:
    """A long list is often several, or has their averages in it. Letters or a test show that it is one."""
    points = max((draft.points for draft in drafts), key=len)
    is_bound = any(map(letters_of, points)) or spots_of(points) or points[0].has_n_beside
    return len(roles.factors) == 1 and len(points) >= _MANY and not is_bound


_DOUBTS = (
    (many_with_nothing_to_bind_them, "{} were compared all together, but nothing says that they are one set."),
    (spreads_left_over, "A heading beside {} has spreads too, but was left out."),
    (a_column_left_out, "A column that stands among {} was left out."),
    (ragged_rows, "{} don't recur regularly, so the wrong rows may have been compared."),
    (factors_both_ways, "{} were taken for a second factor, of different subjects."),
    (a_measure_among_them, "{} were compared as groups, but some look like measures."),
    (a_pool_among_them, "One of {} may be the others pooled."),
    (some_of_another, "{} have more subjects than their total, so one may be part of another."),
    (tested_in_sets, "{} were compared all together, but the table tests them in sets."),
)
