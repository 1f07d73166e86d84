"""Which columns a heading spans."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from .columns import Column, edges_of
from .drawing_order import DrawingOrder, place_of
from .heading_cell import CENTRED, WRAP_LEADING, Heading, is_over, wraps

# In ems.
_FLUSH = 0.1
_INTERLEAVED = 0.95

_STANDS_ALONE = re.compile(r"(?i)\W*(?:p|sig|sem|f|t)(?:\b|value)")
"""Such a column is seldom the last under a heading that spans groups."""


def spread(lines: list[list[Heading]], position: int, columns: list[Column], right: float, order: DrawingOrder) -> None:
    """Widen headings that no rule measures, over the sub-headings that belong to them."""
    line, lower_lines = lines[position], lines[position + 1 :]
    lower = [heading for lower_line in lower_lines for heading in lower_line]
    labels = [" ".join(h.text for h in lower if h.first == index) for index in range(len(columns))]
    free = [heading for heading in line if not heading.is_measured and heading.last > 0]
    if order.is_by_cell:
        free = [heading for heading in free if not _is_first_line(heading, lower_lines[0], order)]
    beside = {heading: _beside(heading, lines) + _drawn_apart(heading, lower, order) for heading in free}
    flush = [heading for heading in free if _is_flush_left(heading, lower, columns)]
    if flush != free and len({heading.text for heading in free}) > 1 and _spread_over_repeats(beside, labels):
        return
    edges = edges_of(columns, right)
    centred = [heading for heading in free if heading not in flush]
    choices = [list(_centred_spans(h, beside[h], lower, columns, edges, order)) if h in centred else [] for h in line]
    for heading, span in zip(line, _best_of(choices, line), strict=True):
        heading.first, heading.last = span.first, span.last
    for heading in flush:
        _run_right(heading, beside[heading], lower, labels, order)


class _Span(NamedTuple):
    first: int
    last: int
    merit: float = 0


def _best_of(choices: list[list[_Span]], line: list[Heading]) -> list[_Span]:
    """A span for each heading, such that none overlap and their merit is greatest."""
    best: dict[int, tuple[float, list[_Span]]] = {-1: (0, [])}
    """By the last column that is taken."""
    for heading, spans in zip(line, choices, strict=True):
        earlier, best = best, {}
        for span in [*spans, _Span(heading.first, heading.last)]:
            fitting = [value for last, value in earlier.items() if last < span.first]
            if not fitting and not span.merit:
                fitting = [earlier[min(earlier)]]
            for merit, taken in fitting:
                if span.last not in best or merit + span.merit > best[span.last][0]:
                    best[span.last] = merit + span.merit, [*taken, span]
    return max(best.values(), key=lambda value: value[0])[1]


def _is_flush_left(heading: Heading, lower: list[Heading], columns: list[Column]) -> bool:
    """Whether it starts where a sub-heading does, in a table whose headings are not centred."""
    phrase = heading.phrases[0]
    own = [(h.phrases[0], columns[h.first]) for h in lower if h.first == h.last > 0]
    to_left = sum(abs(p.left - c.left) < min(abs(p.centre - c.centre), abs(p.right - c.right)) for p, c in own)
    is_level = any(abs(other.phrases[0].left - phrase.left) < _FLUSH * phrase.size for other in lower)
    return is_level and 2 * to_left >= len(own)


def _run_right(
    heading: Heading, others: list[Heading], lower: list[Heading], labels: list[str], order: DrawingOrder
) -> None:
    """A heading that is set flush left spans the columns up to the next one."""
    phrase = heading.phrases[0]
    under = next(other for other in lower if abs(other.phrases[0].left - phrase.left) < _FLUSH * phrase.size)
    heading.first, heading.last = min(under.first, heading.last), max(under.last, heading.last)
    beside = [
        other for other in lower if other.first > under.last and other.phrases[0].base < under.phrases[0].base + 1
    ]
    is_wrapped = not order.is_by_cell and under.phrases[0].base - phrase.base < WRAP_LEADING * phrase.size
    if is_wrapped or not beside:
        return
    stop = min((other.first for other in others if other.first > heading.last), default=len(labels))
    while heading.last + 1 < stop and labels[heading.last + 1] and not _STANDS_ALONE.match(labels[heading.last + 1]):
        heading.last += 1


def _beside(heading: Heading, lines: list[list[Heading]]) -> list[Heading]:
    """Those that are less than a line higher or lower."""
    reach = _INTERLEAVED * heading.phrases[0].size
    top, bottom = heading.phrases[0].base - reach, heading.phrases[-1].base + reach
    return [
        other for line in lines for other in line if top < other.phrases[-1].base and other.phrases[0].base < bottom
    ]


def _drawn_apart(heading: Heading, lower: list[Heading], order: DrawingOrder) -> list[Heading]:
    """Those that stand lower, but are drawn in its own row, and so are not under it."""
    under = [place_of(other.phrases[0]) for other in lower if other.meets(heading)]
    if not order.is_telling or not under:
        return []
    own = place_of(heading.phrases[0])
    return [
        other
        for other in lower
        if not other.meets(heading)
        and place_of(other.phrases[0]) < (min(under) if order.is_by_cell and other.first > heading.last else own)
    ]


def _is_first_line(heading: Heading, below: list[Heading], order: DrawingOrder) -> bool:
    return any(other.meets(heading) and wraps(heading, other, below, order) for other in below)


def _widened(columns: list[Column], headings: list[Heading]) -> list[Column]:
    """As wide as their own headings."""
    widened = columns[:]
    for heading in headings:
        if heading.first == heading.last:
            own, phrase = widened[heading.first], heading.phrases[0]
            widened[heading.first] = Column(min(own.left, phrase.left), max(own.right, phrase.right))
    return widened


def _centred_spans(
    heading: Heading,
    others: list[Heading],
    lower: list[Heading],
    columns: list[Column],
    edges: list[float],
    order: DrawingOrder,
) -> Iterator[_Span]:
    """The runs of columns, between its neighbours, that it stands in the middle of. Wider ones have more merit."""
    phrase = heading.phrases[0]
    is_over_one = heading.first == heading.last and is_over(phrase, columns[heading.first])
    if is_over_one and not _is_centred_over_several(heading, lower, order):
        return
    lowest = max((other.last + 1 for other in others if other.last < heading.first), default=min(1, heading.first))
    highest = min((other.first - 1 for other in others if other.first > heading.last), default=len(columns) - 1)
    widened = _widened(columns, lower)
    for first, last in product(range(lowest, heading.first + 1), range(heading.last, highest + 1)):
        centres = _centres(first, last, columns, widened)
        offset = max(min(centres) - phrase.centre, phrase.centre - max(centres), 0) / phrase.size
        offset = min(offset, 2 * abs((edges[first] + edges[last + 1]) / 2 - phrase.centre) / phrase.size)
        if offset > CENTRED:
            continue
        inside = [other for other in lower if other.first <= last and other.last >= first]
        labels = [" ".join(h.text for h in inside if h.first <= index <= h.last) for index in range(first, last + 1)]
        if all(labels) and all(first <= other.first and other.last <= last for other in inside):
            yield _Span(first, last, (1 if _has_strays(labels) else len(labels)) + CENTRED - offset)


def _has_strays(labels: list[str]) -> bool:
    """As when n and p flank the groups that a heading is centred on."""
    shapes = [_shape(label) for label in labels]
    are_alike = len(set(shapes[1:-1])) == 1 < len(shapes[1:-1])
    return are_alike and shapes[0] != shapes[1] and bool(_STANDS_ALONE.match(labels[-1]))


def _centres(first: int, last: int, columns: list[Column], widened: list[Column]) -> list[float]:
    """Where the middle of these columns may be, since their edges can't be seen."""
    return [
        (columns[first].left + columns[last].right) / 2,
        (widened[first].left + widened[last].right) / 2,
        (columns[first].centre + columns[last].centre) / 2,
    ]


def _is_centred_over_several(heading: Heading, lower: list[Heading], order: DrawingOrder) -> bool:
    """Whether a heading over the middle of one column is not just the first line of that column's heading."""
    phrase = heading.phrases[0]
    under = next((other.phrases[0] for other in lower if other.meets(heading)), None)
    if not under or order.runs_on(phrase, under):
        return False
    is_far = under.base - phrase.base > WRAP_LEADING * phrase.size
    return (is_far or order.is_by_cell or not under.text[0].islower()) and under.text[0].isalnum()


def _shape(label: str) -> str:
    """What "10 mg (n = 8)" and "20 mg (n = 9)" have in common."""
    return re.sub(r"[\d\W]+", "", label)


def _spread_over_repeats(headings: dict[Heading, list[Heading]], labels: list[str]) -> bool:
    """Sub-headings that come round again, as in Mean, SD, Mean, SD, show where each heading's columns are.

    Each heading comes with those that stand beside it.
    """
    keys = [_shape(label) or label for label in labels]
    best: list[tuple[Heading, int, int]] = []
    for period in range(2, len(keys) // 2 + 1):
        for start in range(len(keys) - 2 * period + 1):
            unit = keys[start : start + period]
            if not all(unit) or len(set(labels[start : start + period])) < period or len(set(unit)) < 2:
                continue
            fitted = []
            for first in range(start, len(keys), period):
                over = [h for h in headings if h.first < first + period and h.last >= first]
                if keys[first : first + period] != unit or len(over) != 1 or over[0].first < first:
                    break
                if any(other is not over[0] and first <= other.first < first + period for other in headings[over[0]]):
                    break
                fitted.append((over[0], first, first + period - 1))
            if len(fitted) > max(len(best), 1):
                best = fitted
    for heading, first, last in best:
        heading.first, heading.last, heading.is_measured = first, last, True
    return bool(best)
