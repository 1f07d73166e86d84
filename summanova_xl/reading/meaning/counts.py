"""Counts with their percentages, such as "12 (40)", which look just like means with SDs."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..cells.figures import Figure
from ..layout.line import Line
from .points import Point

_MOST_CATEGORIES = 12
_ROUGHLY = 2  # Percentage points.


class _Pair(NamedTuple):
    first: Figure
    second: Figure
    n: float | None


def are_counts(points: Sequence[Point], claim: str, usual_n: float | None) -> bool:
    """`claim` is what the labels say: "means", "counts", "mixed" or nothing. Under "means" it takes exact figures."""
    pairs = [_Pair(point.mean, point.spread, point.n or usual_n) for point in points if point.mean and point.spread]
    is_hinted = any("share" in label.mentions for label in points[0].labels)
    if all(_is_count(pair.first) for pair in pairs):
        are_the_ns = all(pair.first.value == pair.n for pair in pairs)
        make_the_ns = len(pairs) > 1 and all(pair.first.value + pair.second.value == pair.n for pair in pairs)
        if claim == "counts" or ((are_the_ns or make_the_ns) and claim != "means"):
            return True
        if claim == "means":
            fitting = [_is_exact_share(*pair) for pair in pairs if pair.first.value] or [True]
        else:
            totals = sum(pair.first.value for pair in pairs), sum(pair.n or 0 for pair in pairs)
            fitting = [_could_be_share(*pair, totals, is_hinted) for pair in pairs]
        if 2 * sum(fitting) >= len(fitting):
            return True
    if not all(_is_count(second) and 0 <= first.value <= 100 for first, second, _ in pairs):
        return False
    return claim == "counts" or all(_is_exact_share(second, first, n) for first, second, n in pairs)


def look_like_counts(points: Sequence[Point]) -> bool:
    """Whether they are whole numbers up to their ns, each with roughly its percentage."""
    return all(
        mean and spread and n and _is_count(mean) and abs(100 * mean.value / n - spread.value) < _ROUGHLY
        for mean, spread, n in ((point.mean, point.spread, point.n) for point in points)
    )


def making_up_100(lines: dict[Line, list[Point]]) -> set[Line]:
    """The runs of lines, one for each category, whose percentages add up to 100 in every group."""
    found: set[Line] = set()
    for side in (0, 1):
        run: list[tuple[Line, list[float]]] = []
        for line, points in lines.items():
            pairs = [(p.mean, p.spread) for p in points if p.mean and p.spread and not p.cell.has_plus_minus]
            shares = [pair[side].value for pair in pairs if _is_count(pair[1 - side])]
            if not shares or len(shares) < len(pairs):
                run = []
                continue
            run = [*(other for other in run[1 - _MOST_CATEGORIES :] if len(other[1]) == len(shares)), (line, shares)]
            for start in range(len(run) - 1):
                sums = map(sum, zip(*(own for _, own in run[start:]), strict=True))
                if len(shares) > 1 and all(abs(total - 100) <= 1.01 for total in sums):
                    found.update(line for line, _ in run[start:])
    return found


def _is_count(figure: Figure) -> bool:
    return figure.decimals <= 0 and figure.value >= 0


def _is_exact_share(count: Figure, percent: Figure, n: float | None) -> bool:
    return bool(n) and abs(100 * count.value / (n or 1) - percent.value) <= 0.501 * 10.0 ** -min(percent.decimals, 9)


def _could_be_share(count: Figure, percent: Figure, n: float | None, totals: Sequence[float], is_hinted: bool) -> bool:
    """Whether a count could be this percentage: of its n, of somewhat fewer, or of one of the line's totals."""
    slack = 10.0 ** -min(max(percent.decimals, 0), 9)  # Percentages are cut short as often as they are rounded.
    if not 0 <= percent.value <= 100:
        return False
    if count.value == 0 or percent.value <= slack:
        return percent.value <= slack and count.value <= 0.02 * (n or 0)
    # Few give a whole mean an SD with decimals.
    is_hinted = is_hinted or percent.decimals > 0
    if n is None:
        return is_hinted
    least, most = 100 * count.value / (percent.value + slack), 100 * count.value / (percent.value - slack)
    fewest = max(math.ceil(least), 0 if is_hinted else n / 2)
    return fewest <= min(most, 1.05 * n) or any(least <= total <= most for total in totals)
