"""What stands among the groups and is none: totals, pooled arms, and differences."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations

from ..cells.labels import read_label
from ..cells.vocabulary import mentions, phrases, words
from ..totals import Entry, between_its_parts, find_totals, is_fine, naming
from .dimensions import Dimension
from .grouping import grouped
from .level_names import has_word
from .points import Point

_MOST_GROUPS = 8
_ENOUGH = 8  # Outcomes: a label that is a total in half as many is one in all, however long the table.

Labels = tuple[str, ...]


@dataclass
class Draft:
    """An outcome's points, on their way to being its cells."""

    name: str
    points: list[Point]
    absent: list[Point]  # Those with no scores.
    bare: list[Point]  # Those that give only a 0, or a bound.
    totals: list[Point] = field(default_factory=list)
    derived: list[Point] = field(default_factory=list)  # Worked out from the other means.
    doubtful: list[Point] = field(default_factory=list)  # Called totals, but their figures don't fit.
    suspects: list[Point] = field(default_factory=list)  # Not called totals, but their figures fit.


def labels_of(point: Point, factors: Sequence[Dimension]) -> Labels:
    return tuple([factor.name_of(point) for factor in factors])


def take_out_non_groups(drafts: Sequence[Draft], factors: Sequence[Dimension]) -> None:
    called, pools = _find_totals(drafts, factors)
    for draft in drafts:
        _take_out_totals(draft, factors, called, pools)
    suspected = Counter(labels_of(point, factors) for draft in drafts for point in draft.suspects)
    for draft in drafts:  # What looks like a total in a third of the outcomes is as doubtful in the rest.
        others = [point for point in draft.points if suspected and point not in draft.suspects]
        draft.suspects += [point for point in others if 3 * suspected[labels_of(point, factors)] >= len(drafts)]
    named = {labels_of(draft.points[-1], factors) for draft in drafts if 2 < len(draft.points) <= _MOST_GROUPS}
    for labels in (labels for labels in named if mentions(words(" ".join(labels)), "derived")):
        own = [draft for draft in drafts if len(draft.points) > 2 and labels_of(draft.points[-1], factors) == labels]
        if 2 * sum(_last_is_derived(draft.points) for draft in own) >= len(own):
            for draft in own:
                draft.derived.append(draft.points.pop())


def _last_is_derived(points: Sequence[Point]) -> bool:
    """Whether the last mean is a difference, a ratio or a percentage change of two others."""
    last = points[-1].mean
    for one, other in permutations([point.mean.value for point in points[:-1] if point.mean], 2):
        ratio = one / other if other else math.inf
        results = (one - other, ratio, 100 * ratio, 100 * (ratio - 1), 100 * (1 - ratio))
        if last and any(math.isclose(r, last.value, rel_tol=0.05, abs_tol=10.0**-last.decimals) for r in results):
            return True
    return False


def _find_totals(drafts: Sequence[Draft], factors: Sequence[Dimension]) -> tuple[set[Labels], set[Labels]]:
    """Named totals, and unnamed. One in most outcomes is one in all, though missing scores may hide it in some."""
    seen: Counter[Labels] = Counter()
    named: Counter[Labels] = Counter()
    unnamed: Counter[Labels] = Counter()
    between: Counter[Labels] = Counter()
    sure: set[Labels] = set()
    for draft in drafts:
        points = [point for point in draft.points if point.mean and not point.fault]
        decimals = max((point.mean.decimals for point in points if point.mean), default=0)
        entries = [point.entry(labels_of(point, factors), decimals) for point in points]
        totals = find_totals(entries)
        seen.update(entry.labels for entry in entries if len(entries) > 2)
        positions = {*totals.named, *_called_and_central(entries), *_called_and_largest(entries)}
        named.update(entries[position].labels for position in positions)
        unnamed.update(entries[position].labels for position in totals.unnamed)
        between.update(entries[position].labels for position in between_its_parts(entries))
        draft.doubtful = [points[position] for position in totals.doubtful]
        draft.suspects = [points[position] for position in totals.unnamed]
        # With no label to go by, it takes fine figures or several outcomes to rule out chance.
        sure.update(entries[p].labels for p in totals.unnamed if unnamed[entries[p].labels] > 2 or is_fine(entries))
    called = {own for own, count in named.items() if 2 * count >= min(seen[own], _ENOUGH) or _is_called_total(own)}
    pools = {labels for labels in sure if 2 * unnamed[labels] >= min(seen[labels], len(drafts))}
    pools |= {labels for labels, count in between.items() if count > max(0.8 * seen[labels], 5)}
    for draft in drafts:  # Too few outcomes to be sure, but it has the others' n, and lies between them in each.
        others = (point for point in draft.points if between and point not in draft.suspects)
        draft.suspects += [p for p in others if between[own := labels_of(p, factors)] == seen[own] > 1]
    return called, pools


def _take_out_totals(draft: Draft, factors: Sequence[Dimension], called: set[Labels], pools: set[Labels]) -> None:
    labels = [labels_of(point, factors) for point in draft.points]
    for point, own in zip(draft.points, labels, strict=True):
        # A row with no label has taken on the one above it, so its label alone can't pick it out.
        is_pool = own in pools and (point in draft.suspects or labels.count(own) == 1)
        if own in called or is_pool or (_is_incomplete(point, draft) and any(map(_sums_up, own))):
            draft.totals.append(point)
    if draft.totals and len(draft.totals) < len(draft.points):
        draft.points = [point for point in draft.points if point not in draft.totals]
    draft.absent = [point for point in draft.absent if labels_of(point, factors) not in called]


def _called_and_central(entries: Sequence[Entry]) -> Iterator[int]:
    """With no ns to add up, a first or last level is a total if it is called All or Mean, and lies among the rest."""
    for factor in range(len(entries[0].labels)) if entries and not any(e.has_own_n for e in entries[1:-1]) else ():
        others = [(*entry.labels[:factor], *entry.labels[factor + 1 :]) for entry in entries]
        for line in grouped(range(len(entries)), others.__getitem__).values():
            for place in {line[0], line[-1]} if len(line) > 2 else ():
                label, means = entries[place].labels[factor], [entries[p].mean for p in line if p != place]
                is_called = naming(label) == "total" or _is_all_or_mean(label)
                if is_called and min(means) <= entries[place].mean <= max(means):
                    yield place


def _called_and_largest(entries: Sequence[Entry]) -> Iterator[int]:
    """The first entry is the whole sample if it alone is called All or Baseline, and has as many as all the rest."""
    ns = [entry.n for entry in entries if entry.has_own_n]
    if len(entries) == len(ns) > 2 and ns[0] >= sum(ns[1:]):
        labels = (" ".join(entry.labels) for entry in entries)
        first, *rest = (_is_all_or_mean(label) or has_word(label, "baselines") for label in labels)
        if first and not any(rest):
            yield 0


def _is_all_or_mean(label: str) -> bool:
    return words(label) in phrases("bare_totals") or (words(label)[:1] == ("all",) and "and" not in words(label))


def _is_called_total(labels: Labels) -> bool:
    return any(naming(label) == "total" for label in labels)


def _sums_up(name: str) -> bool:
    """Such as Total, Arithmetic mean or Range."""
    label = read_label(name)
    return naming(name) == "total" or (label.is_certain and label.statistic in ("mean", "other"))


def _is_incomplete(point: Point, draft: Draft) -> bool:
    """Whether it lacks what a group must have, as a total often does."""
    lacks_n = point.n is None and any(other.n for other in draft.points)
    return len(draft.points) > 2 and (point.spread is None or point.fault is not None or lacks_n)
