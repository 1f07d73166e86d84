"""A region's cells as a grid."""

from dataclasses import dataclass, replace

from .body import body_rows
from .centred_cells import with_spans_at_left
from .columns import Column, columns_of, covered, nearest, split_at_gutters
from .drawing_order import DrawingOrder
from .first_row import MOST_HEADING_LINES, count_of_heading_lines, has_measurements
from .headings import cells_of, heading_tiers
from .regions import Region
from .rows import Row, is_figure
from .tall_cells import with_tall_cells_at_top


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
    count = count_of_heading_lines(region)
    if before and _printed(region.rows[: len(before.printed_head)]) == before.printed_head != []:
        count = len(before.printed_head)
    elif before and any(map(has_measurements, region.rows[:count])):
        count = 0
    order = DrawingOrder(region.rows)
    head, body = region.rows[:count], with_tall_cells_at_top(region.rows[count:], order, before is None)
    columns = columns_of(body, head)
    if before and len(columns) != before.width:
        shift = region.frame.left - before.left
        earlier = [Column(left + shift, right + shift) for left, right in before.columns]
        if all(_fits(row, earlier) for row in body):
            columns = earlier
    tiers = heading_tiers(head, columns, region, order)
    spans = [heading for tier in tiers for heading in tier if heading.first]
    rows = [with_spans_at_left(row, spans) for row in body_rows(body, columns, region, order)]
    cells = (cell for row in body for phrase in row.phrases[1:] for cell in split_at_gutters(phrase, columns))
    astride = [
        cell.text for cell in cells if "±" in cell.text and is_figure(cell.text) and len(covered(cell, columns)) > 1
    ]
    headings = [cells_of(tier, len(columns)) for tier in tiers]
    return Grid(headings, rows, columns, region.frame.left, astride, _printed(head))


def _fits(row: Row, columns: list[Column]) -> bool:
    has_one_each = len({nearest(phrase, columns) for phrase in row.phrases}) == len(row.phrases)
    return has_one_each and all(len(covered(phrase, columns)) == 1 for phrase in row.phrases[1:])


def _printed(rows: list[Row]) -> list[str]:
    return [row.text.replace(" ", "") for row in rows]


def is_all_headings(region: Region) -> bool:
    """Whether the page ended before the table's first row of figures."""
    return len(region.rows) <= MOST_HEADING_LINES and not any(
        is_figure(p.text) for row in region.rows for p in row.phrases[1:]
    )


def under_headings(grid: Grid, region: Region) -> Grid:
    """With the headings that were left behind on the page before."""
    shift = region.frame.left - grid.left
    columns = [Column(left + shift, right + shift) for left, right in grid.columns]
    tiers = heading_tiers(region.rows, columns, region, DrawingOrder(region.rows))
    headings = [cells_of(tier, len(columns)) for tier in tiers]
    return grid if headings == grid.head else replace(grid, head=headings + grid.head)
