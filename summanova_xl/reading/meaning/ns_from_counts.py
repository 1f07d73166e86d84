"""The n of a group that a table never states, where its counts and their percentages allow only one."""

import math
import re
from collections import Counter
from collections.abc import Sequence

from ..cells.cell_text import Parsed
from ..layout.line import Line
from .points import Point

_COUNT = re.compile(r"(\d{1,7}) ?\((\d{1,3}(?:\.(\d{1,3}))?) ?%?\)")
_FRACTION = re.compile(r"\d+ ?/ ?(\d{1,7}) ?\([\d.]+ ?%?\)|[\d.]+ ?% ?[(\[]\d+ ?/ ?(\d{1,7})[)\]]")
_SEXES = re.compile(r"\b(?:(?:fe)?males?|(?:wo)?men|[mf])\b ?[/:] ?(?:(?:fe)?males?|(?:wo)?men|[mf])\b", re.IGNORECASE)
_TWO_COUNTS = re.compile(r"(\d{1,7}) ?[/:] ?(\d{1,7})")
_MOST_CANDIDATES = 50
_NEAR = 4  # Rows.


def n_from_counts(point: Point, rows: list[Line]) -> int | None:
    """The one n that most of these rows' counts, and at least two, are percentages of; unless the point is one too."""
    for row in (row for row in rows if _SEXES.search(row.name) and "%" not in row.name):
        if sexes := _TWO_COUNTS.fullmatch(row.cells[point.column.index].text):
            return int(sexes[1]) + int(sexes[2])
    fitting = [ns for row in rows if (ns := _possible_ns(row.cells[point.column.index]))]
    (n, count), (_, next_count) = [*Counter(n for ns in fitting for n in ns).most_common(2), (0, 0), (0, 0)][:2]
    could_be_count = any(n / 2 <= own <= n + 1 for own in _possible_ns(point.cell))
    return n if count > max(next_count, 1, len(fitting) / 2) and not could_be_count else None


def fewer_by_percentages(points: Sequence[Point], ns: Sequence[float], rows: Sequence[Line]) -> bool:
    """Whether, in every group, the nearest counts above and below one row's points are of the same smaller number."""
    index = points[0].row.index

    def is_fewer(point: Point, n: float) -> bool:
        sides = reversed(rows[max(index - _NEAR, 0) : index]), rows[index + 1 : index + 1 + _NEAR]
        above, below = (
            next(filter(None, (_possible_ns(r.cells[point.column.index]) for r in side)), None) for side in sides
        )
        both = set(above or ()) & set(below or above or ())
        return bool(both) and max(both) < n

    return all(point.row is points[0].row for point in points) and all(map(is_fewer, points, ns))


def _possible_ns(cell: Parsed) -> range:
    if match := _FRACTION.fullmatch(cell.text):
        return range(n := int(match[1] or match[2]), n + 1)
    match = _COUNT.fullmatch(cell.text)
    if not match or not 1 <= float(match[2]) <= 100:
        return range(0)
    count, percent, slack = int(match[1]), float(match[2]), 0.501 * 10.0 ** -len(match[3] or "")
    ns = range(max(math.ceil(100 * count / (percent + slack)), 2), math.floor(100 * count / (percent - slack)) + 1)
    return ns if len(ns) <= _MOST_CANDIDATES else range(0)
