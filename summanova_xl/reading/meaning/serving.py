"""Which lines of spreads, ns and tests go with which lines of means."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from ..cells.labels import TESTS, is_pooled
from ..cells.vocabulary import mentions, words
from ..layout.line import Helper, Line
from ..totals import naming
from .lines import ANY_SPREAD, MEANS

_MOST_SHARED = 12


def attach_helpers(lines: Sequence[Line], is_rows: bool) -> None:
    """Give each line of means its helpers: those of the same name, or failing that, those in the right place."""
    for line in lines:
        line.helpers = {}
    means = [line for line in lines if line.holds == MEANS]
    helpers = [line for line in lines if line.holds in (*ANY_SPREAD, *TESTS, "n", "missing")]
    if sum(line.holds == "n" for line in helpers) > 1 and is_rows:  # "Number of men" is then only a count.
        helpers = [line for line in helpers if line.holds != "n" or not _counts_some(line)]
    under: dict[tuple[str, ...], list[Line]] = defaultdict(list)
    # The n of a line of medians, or its missing scores, must not pass to the means before it.
    keys = {line.key for line in means} if helpers else set()
    medians = {line for line in lines if line.holds == "median" and line.labels[-1].name and line.key not in keys}
    owners = [line for line in lines if line.holds == MEANS or line in medians]
    for line in owners if helpers else ():
        key = line.key
        for depth in range(len(key) + 1):
            under[key[:depth]].append(line)
    groups: dict[tuple[tuple[str, ...], str], list[Line]] = defaultdict(list)
    for helper in helpers:
        takes_any = not is_rows and len(means) == 1
        scope = _scope(helper, under, takes_any)
        if scope is not None:
            groups[scope, helper.holds].append(helper)
    for (scope, _), alike in groups.items():
        _serve(alike, under[scope])
    # One n, or one test, at the very start or end may have been meant for the whole table.
    inner = means[:-1] if means and naming(means[-1].name) == "total" else means
    for statistic in ("n", "missing", *TESTS):
        alike = [helper for helper in helpers if helper.holds == statistic]
        if len(alike) == 1 and inner and not inner[0].index < alike[0].index < inner[-1].index:
            is_unnamed = not any(label.name for label in alike[0].labels[alike[0].own_from :])
            for line in means if is_unnamed else ():
                if statistic not in line.helpers:
                    line.helpers[statistic] = [Helper(alike[0], is_fallback=True)]


def _scope(helper: Line, under: dict[tuple[str, ...], list[Line]], takes_any: bool) -> tuple[str, ...] | None:
    """The labels that a helper shares with the means that it serves."""
    key, label = helper.key, helper.announcer
    # The name beside a spread or a test is a gloss ("SD of gain"); beside an n it is what was counted ("Men, n").
    is_gloss = helper.holds != "n" or label.is_certain or label.is_weak
    while key not in under:
        is_loose = not key[-1:] or not key[-1] or helper.holds in TESTS or takes_any
        if not key or not (is_loose or (is_gloss and helper.labels[len(key) - 1] is label)):
            return None
        key = key[:-1]
    return key


def _serve(helpers: Sequence[Line], means: Sequence[Line]) -> None:
    places = [line.index for line in means]
    before = [bisect(places, helper.index) for helper in helpers]

    def give(helper: Line, lines: Sequence[Line], is_fallback: bool = False) -> None:
        for line in lines:
            line.helpers.setdefault(helper.holds, []).append(Helper(helper, is_fallback))

    if len(helpers) == len(means) and before in (list(range(len(means))), list(range(1, len(means) + 1))):
        for helper, line in zip(helpers, means, strict=True):
            give(helper, [line])
        return
    are_alike = len({helper.announcer.text for helper in helpers}) == 1
    are_alike = are_alike or all(words(helper.announcer.text)[:1] == ("n",) for helper in helpers)  # "N at week 8"
    if helpers[0].holds == "n" and len(helpers) > 1 and are_alike and not before[0] and before[-1] < len(means):
        for helper, (start, stop) in zip(helpers, pairwise([*before, len(means)]), strict=True):
            give(helper, means[start:stop] or means[start : start + 1])  # Each opens a run of means.
        return
    runs = [means[start:stop] for start, stop in pairwise([0, *before])]
    are_in_runs = all(len(run) > 1 for run in runs)
    for helper, count, run in zip(helpers, before, runs, strict=True):
        is_at_an_end = count in (0, len(means)) and len(helpers) <= _MOST_SHARED
        if is_pooled(helper.announcer) and are_in_runs:
            give(helper, run)
        elif helper.holds == "n" and not count and sum(map(_has_n, means[:2])) > 1 and not _has_n(helper):
            give(helper, means, is_fallback=True)  # The row's whole n, before headings that give each group's.
        elif helper.holds == "n" and is_at_an_end and count:
            give(helper, means[-1:])
            give(helper, means[:-1], is_fallback=True)
        elif len(means) == 1 or _serves_all(helper, len(helpers), is_at_an_end):
            give(helper, means)
        else:
            give(helper, means[max(count - 1, 0) : count])


def _counts_some(line: Line) -> bool:
    return mentions(words(line.announcer.name), "subgroups")


def _has_n(line: Line) -> bool:
    return any(label.n for label in line.labels)


def _serves_all(helper: Line, alike: int, is_at_an_end: bool) -> bool:
    """`alike` is how many lines of its statistic there are for these means."""
    if helper.holds == "n":
        return is_at_an_end or (alike == 1 and mentions(words(helper.announcer.text), "subjects"))
    is_a_test = helper.holds in TESTS and alike <= _MOST_SHARED
    return is_a_test or (is_at_an_end and is_pooled(helper.announcer) and alike == 1)
