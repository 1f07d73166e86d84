"""A table's heading lines as rows of cells: wrapped ones joined, and a spanning one over the first of its columns."""

import statistics
from itertools import pairwise

from .columns import Column, covered, nearest
from .drawing_order import DrawingOrder, place_of
from .geometry import SPACE, Box, Line, is_typewritten_space, overlap
from .heading_cell import Heading, is_over, wraps
from .line_breaks import joined
from .lines import line_of
from .regions import Region
from .rows import Row
from .spans import spread
from .tiers import tiers_of

# In ems.
_EVEN = 0.03
_WIDEST_SPACE = 0.36

_WIDER = 1.3
_OFF_CENTRE = 0.15
"""As a share of the rule's width."""


def heading_tiers(head: list[Row], columns: list[Column], region: Region, order: DrawingOrder) -> list[list[Heading]]:
    rules, walls = region.rules, region.walls
    lines = [_placed(row, head[position + 1 :], columns, rules, walls) for position, row in enumerate(head)]
    lines = _with_cells_whole(lines, rules, order)
    for position in range(len(lines) - 2, -1, -1):
        spread(lines, position, columns, region.frame.right, order)
    headings: list[Heading] = []
    for line in lines:
        for heading in line:
            above = [other for other in headings if other.meets(heading)]
            if above and wraps(above[-1], heading, line, order) and not _is_ruled_off(above[-1], heading, rules):
                above[-1].take(heading)
            else:
                headings.append(heading)
    return tiers_of(headings, order)


def cells_of(tier: list[Heading], width: int) -> list[str]:
    return [joined(heading.text for heading in tier if heading.first == index) for index in range(width)]


def _with_cells_whole(lines: list[list[Heading]], rules: list[Box], order: DrawingOrder) -> list[list[Heading]]:
    """A line that is drawn straight after the one above it, before that one's neighbours, is the same cell."""
    for position in range(len(lines) - 1, 0, -1):
        above = [heading for line in lines[:position] for heading in line]
        for lower in lines[position][:]:
            upper = next((h for h in above if order.runs_on(h.phrases[-1], lower.phrases[0])), None)
            if not upper or overlap(upper.phrases[-1], lower.phrases[0]) <= 0 or _is_ruled_off(upper, lower, rules):
                continue
            level = upper.phrases[-1].base + 1
            if any(h.phrases[0].base < level and place_of(h.phrases[0]) > place_of(lower.phrases[0]) for h in above):
                upper.take(lower)
                lines[position].remove(lower)
    return [line for line in lines if line]


def _placed(row: Row, below: list[Row], columns: list[Column], rules: list[Box], walls: list[Box]) -> list[Heading]:
    headings: list[Heading] = []
    for whole in row.phrases:
        if walled := _between_walls(whole, row, columns, walls):
            headings.append(Heading([whole], walled[0], walled[-1], is_measured=True, is_walled=True))
            continue
        rule = _underline(whole, row, below, rules)
        if rule and (under := _over_rule(whole, rule, columns)):
            headings.append(Heading([whole], under[0], under[-1], is_underlined=True, is_measured=True))
            continue
        is_lowest = not any(overlap(whole, phrase) > 0 for other in below for phrase in other.phrases)
        for phrase in _split(whole, columns, is_lowest):
            indices = _mostly_covered(phrase, columns)
            if headings and headings[-1].last == indices[0] == indices[-1]:
                headings[-1].phrases.append(phrase)
            else:
                headings.append(Heading([phrase], indices[0], indices[-1]))
    return headings


def _over_rule(phrase: Line, rule: Box, columns: list[Column]) -> list[int]:
    """The columns that its underline marks out. One that runs on under blank neighbours marks none."""
    under = [index for index, column in enumerate(columns) if rule.left - 1 < column.centre < rule.right + 1]
    if not under or len(under) == len(columns):
        return []
    is_centred = abs(phrase.centre - (rule.left + rule.right) / 2) < _OFF_CENTRE * rule.width
    starts_it = phrase.left < max(rule.left, columns[under[0]].left) + phrase.size / 2
    ends_it = phrase.right > min(rule.right, columns[under[-1]].right) - phrase.size / 2
    return under if starts_it or ((is_centred or ends_it) and under[0]) else []


def _between_walls(phrase: Line, row: Row, columns: list[Column], walls: list[Box]) -> list[int]:
    """The columns of its cell, if vertical rules shut it off from the other headings."""
    crossing = [wall.left for wall in walls if wall.top < row.middle < wall.bottom]
    left = max((x for x in crossing if x < phrase.centre), default=None)
    right = min((x for x in crossing if x > phrase.centre), default=None)
    if left is None or right is None or sum(left < other.centre < right for other in row.phrases) > 1:
        return []
    inside = [index for index, column in enumerate(columns) if left < column.centre < right]
    return inside if len(inside) < len(columns) else []


def _mostly_covered(phrase: Line, columns: list[Column]) -> list[int]:
    indices = [i for i in covered(phrase, columns) if overlap(phrase, Box(columns[i].left, 0, columns[i].right, 0)) > 2]
    return indices or [nearest(phrase, columns)]


def _split(phrase: Line, columns: list[Column], is_lowest: bool) -> list[Line]:
    """Neighbouring headings with hardly more than a space between them, apart again."""
    indices = covered(phrase, columns)
    if len(indices) < 2:
        return [phrase]
    first, second = columns[indices[0]], columns[indices[1]]
    gaps = [(after.left - before.right, position) for position, (before, after) in enumerate(pairwise(phrase.words), 1)]
    spaces = [gap for gap, _ in gaps if gap > SPACE * phrase.size]
    for gap, position in sorted(gaps, reverse=True):
        if is_typewritten_space(*phrase.words[position - 1 : position + 1]):
            continue
        is_wide = gap > max(_WIDEST_SPACE * phrase.size, _WIDER * min(spaces, default=0) if len(spaces) > 1 else 0)
        head, tail = line_of(phrase.words[:position]), line_of(phrase.words[position:])
        is_each_over_its_own = is_over(head, first) and (is_lowest or is_over(tail, second))
        is_uneven = gap in spaces and abs(gap - statistics.median(spaces)) > _EVEN * phrase.size
        is_at_gutter = first.right - phrase.size < tail.left < second.left + phrase.size
        if is_at_gutter and (is_wide or (is_uneven and is_each_over_its_own and tail.text[0].isupper())):
            return [head, *_split(tail, columns, is_lowest)]
    return [phrase]


def _underline(phrase: Line, row: Row, below: list[Row], rules: list[Box]) -> Box | None:
    """The rule between this heading and those below it, if it is under no other."""
    floors = [other.middle for other in below if any(overlap(phrase, lower) > 0 for lower in other.phrases)]
    floor = floors[0] if floors else below[-1].middle if below else row.middle
    for rule in rules:
        if row.middle < rule.top < floor and rule.left - 1 < phrase.centre < rule.right + 1:
            is_shared = sum(rule.left - 1 < other.centre < rule.right + 1 for other in row.phrases) > 1
            return None if is_shared else rule
    return None


def _is_ruled_off(upper: Heading, lower: Heading, rules: list[Box]) -> bool:
    above, below = upper.phrases[-1], lower.phrases[0]
    return any(above.base < rule.top < below.base - 0.3 * below.size and overlap(rule, below) > 0 for rule in rules)
