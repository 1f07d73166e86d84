"""A region's cells as a grid."""

from dataclasses import dataclass, replace

from .body import body_rows
from .columns import Column, columns_of, covered, nearest, split_at_gutters
from .drawing_order import DrawingOrder
from .headings import heading_rows
from .regions import Region
from .rows import Row, is_figure, is_measurement
from .tall_cells import with_tall_cells_at_top

_MOST_HEADING_LINES = 9
_CLEAR = 1.35
"""In ems: further apart than the lines of one cell."""


@dataclass(frozen=True)
class Grid:
    head: list[list[str]]
    body: list[list[str]]
    columns: list[Column]
    left: float
    astride: list[str]
    """Means with spreads that lie in more than one column."""
    printed_head: list[str]
    """The headings' lines, which a later page may repeat."""

    @property
    def width(self) -> int:
        return len(self.columns)


def grid_of(region: Region, before: Grid | None = None) -> Grid:
    """`before` is the part of the same table on the page before."""
    count = _count_of_heading_lines(region)
    if before and _printed(region.rows[: len(before.printed_head)]) == before.printed_head != []:
        count = len(before.printed_head)
    elif before and any(map(_has_measurements, region.rows[:count])):
        count = 0
    order = DrawingOrder(region.rows)
    head, body = region.rows[:count], with_tall_cells_at_top(region.rows[count:], order)
    columns = columns_of(body, head)
    if before and len(columns) != before.width:
        shift = region.frame.left - before.left
        earlier = [Column(left + shift, right + shift) for left, right in before.columns]
        if all(len(covered(phrase, earlier)) == 1 for row in body for phrase in row.phrases[1:]) and not any(
            len({nearest(phrase, earlier) for phrase in row.phrases}) < len(row.phrases) for row in body
        ):
            columns = earlier
    headings = heading_rows(head, columns, region, order)
    cells = (cell for row in body for phrase in row.phrases[1:] for cell in split_at_gutters(phrase, columns))
    astride = [
        cell.text for cell in cells if "±" in cell.text and is_figure(cell.text) and len(covered(cell, columns)) > 1
    ]
    return Grid(headings, body_rows(body, columns, region, order), columns, region.frame.left, astride, _printed(head))


def _printed(rows: list[Row]) -> list[str]:
    return [row.text.replace(" ", "") for row in rows]


def is_all_headings(region: Region) -> bool:
    """Whether the page ended before the table's first row of figures."""
    return len(region.rows) <= _MOST_HEADING_LINES and not any(
        is_figure(p.text) for row in region.rows for p in row.phrases[1:]
    )


def under_headings(grid: Grid, region: Region) -> Grid:
    """With the headings that were left behind on the page before."""
    shift = region.frame.left - grid.left
    columns = [Column(left + shift, right + shift) for left, right in grid.columns]
    headings = heading_rows(region.rows, columns, region, DrawingOrder(region.rows))
    return grid if headings == grid.head else replace(grid, head=headings + grid.head)


def _count_of_heading_lines(region: Region) -> int:
    """The headings end at the first rule across the table; or else, where the figures begin."""
    rows = region.rows[: _MOST_HEADING_LINES + 1]
    first_figures = next((position for position, row in enumerate(rows) if _has_measurements(row)), len(rows))
    full = [rule.top for rule in region.rules if region.is_full(rule)]
    if not any(rows[0].middle < top < rows[min(first_figures, len(rows) - 1)].middle for top in full):
        full += [edge.top for edge in region.shading if region.is_full(edge)]
    stub = min(row.left for row in region.rows)
    ruled = [
        position
        for position in range(1, min(first_figures + 2, len(rows)))
        if any(rows[position - 1].middle < top < rows[position].middle for top in full)
        and any(len(row.phrases) > 1 or not _is_section(row, stub) for row in rows[:position])
    ]
    for position, following in zip(ruled, [*ruled[1:], None], strict=False):
        is_below_cells = position > first_figures > 0 and rows[first_figures].left < stub + rows[0].size
        if is_below_cells and not _has_measurements(rows[position]):
            break
        has_more = following is not None and following <= first_figures
        if not (has_more and _are_subheadings(rows[position:following], rows[:position])):
            ends = [end for end in [*ruled, first_figures] if position < end <= first_figures < len(rows)]
            return max((end for end in ends if _are_more_headings(rows, position, end, stub)), default=position)
    if first_figures == len(rows):
        return min(1, len(region.rows) - 1)
    while first_figures > 1 and _is_section(rows[first_figures - 1], stub):
        first_figures -= 1
    return first_figures


def _are_more_headings(rows: list[Row], start: int, end: int, stub: float) -> bool:
    """Whether these rows under a rule are words over the columns, and not the first of the cells."""
    more = rows[start:end]
    is_worded = not any(is_figure(phrase.text) and not any(map(str.isalpha, phrase.text)) for phrase in more[0].phrases)
    is_labelled, was_labelled = (any(row.left < stub + 2 * row.size for row in part) for part in (more, rows[:start]))
    is_clear = rows[end].base - more[-1].base > _CLEAR * more[-1].size
    ends_in_headings = len(more[-1].phrases) > 1 and not any(_is_section(row, stub) for row in more)
    return is_worded and is_clear and ends_in_headings and not (is_labelled and was_labelled)


def _has_measurements(row: Row) -> bool:
    figures = [phrase.text for phrase in row.phrases[1:] if is_figure(phrase.text)]
    return any(is_measurement(text) for text in figures) or (len(figures) > 1 and all(map(str.isdigit, figures)))


def _is_section(row: Row, stub: float) -> bool:
    return len(row.phrases) == 1 and row.left < stub + 2 * row.size


def _are_subheadings(rows: list[Row], above: list[Row]) -> bool:
    return max(len(row.phrases) for row in rows) > max(len(row.phrases) for row in above)
