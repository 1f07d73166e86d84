"""A table's columns, from the white space that runs down between its cells."""

from itertools import pairwise
from typing import NamedTuple

from .geometry import Line
from .lines import line_of
from .rows import Row, is_figure

_MOST_CROSSING = 0.4
"""A gutter may be crossed by this share of the cells in the emptier column beside it."""


class Column(NamedTuple):
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


def columns_of(body: list[Row], head: list[Row]) -> list[Column]:
    phrases = [phrase for row in body if len(row.phrases) > 1 for phrase in row.phrases]
    columns = _peaks(phrases or [phrase for row in head + body for phrase in row.phrases])
    columns = [part for column in columns for part in _unfused(column, body, head)]
    columns = sorted(columns + _headed_only(columns, head))
    return _without_false_gutters(columns, body, head)


def _peaks(phrases: list[Line]) -> list[Column]:
    """The stretches that many phrases cover, between those that few or none do."""
    steps = sorted([(phrase.left, 1) for phrase in phrases] + [(max(p.right, p.left + 0.1), -1) for p in phrases])
    stretches, depth = [], 0
    for (left, step), (right, _) in pairwise(steps):
        depth += step
        if right > left:
            stretches.append((left, right, depth))
    columns = []
    pending = [stretches]
    while pending:
        part = pending.pop()
        if (cut := _deepest_valley([depth for _, _, depth in part])) is not None:
            floor = part[cut][2]
            pending += [_above(part[:cut], floor, -1), _above(part[cut + 1 :], floor, 0)]
        elif part:
            columns.append(Column(part[0][0], part[-1][1]))
    return sorted(columns)


def _unfused(column: Column, body: list[Row], head: list[Row]) -> list[Column]:
    """Cells that span two columns hide the gutter, which the rows that have a cell in each still show."""
    rows = [[phrase for phrase in row.phrases if column.left <= phrase.centre <= column.right] for row in body]
    divided = [row for row in rows if len(row) > 1 and all(b.left - a.right > a.size for a, b in pairwise(row))]
    parts = _peaks([phrase for row in divided for phrase in row])
    headings = [covered(phrase, parts) for row in head for phrase in row.phrases]
    is_each_headed = all([index] in headings for index in range(1, len(parts))) and (
        [0] in headings or not any(0 in indices for indices in headings)
    )
    return parts if len(divided) > 1 and len(parts) > 1 and is_each_headed else [column]


def _above(part: list[tuple[float, float, int]], floor: int, end: int) -> list[tuple[float, float, int]]:
    while part and part[end][2] <= floor:
        part.pop(end)
    return part


def _deepest_valley(depths: list[int]) -> int | None:
    highest_after = depths[:]
    for position in range(len(depths) - 2, -1, -1):
        highest_after[position] = max(depths[position], highest_after[position + 1])
    valleys, highest = [], 0
    for position, depth in enumerate(depths):
        rim = min(highest, highest_after[position])
        if rim and depth <= _MOST_CROSSING * rim:
            valleys.append((depth, abs(position - len(depths) / 2), position))
        highest = max(highest, depth)
    return min(valleys)[2] if valleys else None


def _headed_only(columns: list[Column], head: list[Row]) -> list[Column]:
    """Columns that have a heading and no cells."""
    found: list[Column] = []
    for row in head[::-1]:
        headed = {index for phrase in row.phrases for index in covered(phrase, columns)}
        for phrase in row.phrases:
            is_spanning = any(other.base > row.base and len(other.phrases) > len(row.phrases) for other in head)
            is_spanning = is_spanning and phrase.right > columns[0].left
            stands_apart = any(line.words[0] is phrase.words[0] for line in row.lines)
            if (
                stands_apart
                and not is_spanning
                and not covered(phrase, columns + found)
                and nearest(phrase, columns) in headed
            ):
                found.append(Column(phrase.left, phrase.right))
    return found


def _without_false_gutters(columns: list[Column], body: list[Row], head: list[Row]) -> list[Column]:
    """Two neighbours are one column if no row has something in each, as when cells are aligned in different ways."""
    position = 0
    while position < len(columns) - 1:
        pair = {position, position + 1}
        if any(pair <= {nearest(phrase, columns) for phrase in row.phrases} for row in body + head):
            position += 1
        else:
            columns[position : position + 2] = [Column(columns[position].left, columns[position + 1].right)]
    return columns


def edges_of(columns: list[Column], right: float) -> list[float]:
    """Where the cells begin, and the last ends. If all are centred, each edge mirrors the next."""
    edges = [right]
    for before, column in reversed(list(pairwise(columns))):
        edges.insert(0, 2 * column.centre - edges[0])
        if not before.right - 1 < edges[0] < column.left + 1:
            padding = min(b.left - a.right for a, b in pairwise(columns)) / 2
            return [each.left - padding for each in columns] + [right]
    return [columns[0].left, *edges]


def covered(phrase: Line, columns: list[Column]) -> list[int]:
    return [index for index, (left, right) in enumerate(columns) if left < phrase.right and phrase.left < right]


def nearest(phrase: Line, columns: list[Column]) -> int:
    shares = [min(right, phrase.right) - max(left, phrase.left) for left, right in columns]
    return shares.index(max(shares))


def split_at_gutters(phrase: Line, columns: list[Column]) -> list[Line]:
    """Cells that are set so tightly that they were taken for one, apart again."""
    indices = covered(phrase, columns)
    if len(indices) < 2:
        return [phrase]
    first, second = columns[indices[0]], columns[indices[1]]
    for position, (before, after) in enumerate(pairwise(phrase.words), 1):
        is_at_gutter = before.right < second.left + 1 and after.left > first.right - 1
        if is_at_gutter and after.left - before.right > 0.2 * phrase.size:
            head, tail = line_of(phrase.words[:position]), line_of(phrase.words[position:])
            if _are_two_cells(head.text, tail.text):
                return [head, *split_at_gutters(tail, columns)]
    return [phrase]


def _are_two_cells(head: str, tail: str) -> bool:
    is_open = head.count("(") > head.count(")") or head[-1] in "±=<>≤≥,-–−"
    return not is_open and is_figure(tail) and tail[0] not in "([="
