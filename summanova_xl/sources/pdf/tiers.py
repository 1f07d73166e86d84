"""Which row of the grid each heading goes in."""

from itertools import pairwise

from .drawing_order import DrawingOrder, place_of
from .heading_cell import Heading


def tiers_of(headings: list[Heading], order: DrawingOrder) -> list[list[Heading]]:
    """`headings` are in the order in which they are printed, a line at a time."""
    tiers: list[list[Heading]] = []
    for run in _runs(headings, order):
        if tiers and not any(heading.meets(other) for heading in run for other in tiers[-1]):
            tiers[-1] += run
        else:
            tiers.append(run)
    for position, tier in enumerate(tiers[1:], 1):
        for heading in sorted(tier, key=lambda heading: heading.first):
            if _is_outside(heading, tiers[:position], tier):
                tier.remove(heading)
                tiers[0].append(heading)
    return [tier for tier in tiers if tier]


def _runs(headings: list[Heading], order: DrawingOrder) -> list[list[Heading]]:
    """Those that follow each other from left to right: as they are drawn, unless that puts one before its own head."""
    drawn = sorted(headings, key=lambda heading: place_of(heading.phrases[0]))
    is_downward = all(
        upper.phrases[0].base <= lower.phrases[0].base
        for position, upper in enumerate(drawn)
        for lower in drawn[position + 1 :]
        if upper.meets(lower)
    )
    is_drawn = order.is_telling and is_downward and not _is_drawn_by_columns(drawn)
    runs: list[list[Heading]] = []
    for heading in drawn if is_drawn else headings:
        last = runs[-1][-1] if runs else None
        if last and heading.first > last.last and _may_share_a_row(heading, runs[-1], is_drawn):
            runs[-1].append(heading)
        else:
            runs.append([heading])
    return runs


def _is_drawn_by_columns(drawn: list[Heading]) -> bool:
    """Whether a heading comes after the sub-headings of its neighbour, as when each is a small table."""
    return any(
        later.phrases[0].base < upper.phrases[0].base + 1 and later.first > upper.last
        for position, (upper, lower) in enumerate(pairwise(drawn))
        if upper.meets(lower)
        for later in drawn[position + 2 :]
    )


def _may_share_a_row(heading: Heading, run: list[Heading], is_drawn: bool) -> bool:
    return is_drawn or abs(heading.phrases[0].base - run[-1].phrases[0].base) < 1


def _is_outside(heading: Heading, above: list[list[Heading]], tier: list[Heading]) -> bool:
    """Whether it is no sub-heading: it is out of line with them, or the heading to its left stops short of it."""
    if any(other.meets(heading) for upper in above for other in upper):
        return False
    under = [other for other in tier if any(other.meets(upper) for upper in above[-1])]
    bases = [phrase.base for other in under for phrase in other.phrases]
    if bases and heading.phrases[-1].base < min(bases) - 1:
        return True
    before = (other for other in above[0] if other.last < heading.first and any(map(other.meets, tier)))
    left = max(before, key=lambda other: other.last, default=None)
    return bool(left and left.is_measured and left.first > 0)
