"""Finding a caption's table: below it, above it or beside it."""

from ..note_wording import sounds_like_a_note
from .captions import TO_BE_CONTINUED
from .footnotes import notes_below, possible_notes
from .geometry import Box, Line, overlap, span_of
from .last_row import count_of_cells_rows, until_something_else
from .regions import Region, Sheet, has_twin
from .rows import Row, is_figure, rows_of

# In ems.
_REACH = 4.0
"""From a caption to its table."""
_UNDER_TOP_RULE = 2.5
_WIDEST_MARGIN = 18
_COLUMN_DEPTH = 12
"""How far below a caption to look for a neighbouring column of prose."""

_WORDS_OF_PROSE = 6
_LINES_OF_A_COLUMN = 4


def region_below(title: list[Line], sheet: Sheet) -> Region:
    em, top = title[0].size, title[-1].base
    span = span_of(title)
    edges = [edge for edge in _edges(sheet) if 0 < edge.top - top < _REACH * em and overlap(edge, span) > 0]
    left, right = _sides(edges, span, sheet, em)
    return region_from(top, left, right, title, sheet)


def region_above(title: list[Line], sheet: Sheet) -> Region | None:
    em, bottom = title[0].size, title[0].top
    span = span_of(title)
    edges = [edge for edge in _edges(sheet) if 0 < bottom - edge.top < _REACH * em and overlap(edge, span) > 0]
    if not edges:
        return None
    left, right = _sides(edges, span, sheet, em)
    lines = [line for line in sheet.lines if line.base < bottom and left <= line.centre <= right]
    rules = [rule for rule in sheet.drawings.rules if rule.top < bottom and left < (rule.left + rule.right) / 2 < right]
    region = Region(title, [], rules, left, right, sheet.drawings.uprights, sheet.drawings.shading, is_closed=True)
    near = until_something_else(rows_of(lines, sheet.drawings.uprights)[::-1], bottom, region, sheet)[::-1]
    tops = [edge.top for edge in _edges(sheet) if region.is_full(edge) and overlap(edge, span) > 0]
    for position, row in enumerate(near):
        if not row.is_prose and any(0 < row.middle - top < _UNDER_TOP_RULE * row.size for top in tops):
            region.rows = near[position:]
            break
    return region


def rule_beside(first: Line, sheet: Sheet) -> Box | None:
    """The top rule of a table whose caption stands in the margin to its left or right."""
    em = first.size
    level = (edge for edge in _edges(sheet) if abs(edge.top - first.top) < em and edge.width > _WIDEST_MARGIN * em)
    for edge in level:
        if first.right < edge.left < first.left + _WIDEST_MARGIN * em or 0 < first.left - edge.right < _REACH * em:
            return edge
    return None


def region_beside(title: list[Line], rule: Box, sheet: Sheet) -> Region:
    region = region_from(rule.top - 1, rule.left - 1, rule.right + 1, title, sheet)
    if region.rows:
        bottom = region.rows[-1].base + title[0].size
        margin = [
            line
            for line in sheet.lines
            if title[-1].base + 1 < line.base < bottom and title[0].left - 1 < line.left and overlap(line, rule) < 0
            if (line.left < rule.left) == (title[0].left < rule.left)
        ]
        region.notes = rows_of(margin, []) + region.notes
    return region


def region_from(top: float, left: float, right: float, title: list[Line], sheet: Sheet) -> Region:
    lines = [line for line in sheet.lines if line.top > top and left <= line.centre <= right]
    rules = [rule for rule in sheet.drawings.rules if rule.top > top and left < (rule.left + rule.right) / 2 < right]
    region = Region(title, [], rules, left, right, sheet.drawings.uprights, sheet.drawings.shading)
    rows = rows_of(lines, sheet.drawings.uprights)
    near = until_something_else(rows, top, region, sheet)
    count = count_of_cells_rows(near, region)
    region.rows = [row for row in near[:count] if not TO_BE_CONTINUED.match(row.text)]
    region.notes = notes_below(region, sheet)
    noted = {line for row in region.notes for line in row.lines}
    after = [row for row in rows[count:] if noted.isdisjoint(row.lines)]
    region.next_row = next(iter(after), None)
    region.next_text = possible_notes(after, sheet)
    region.ends_page = region.next_row is None
    if region.ends_page and not region.is_closed and len(region.notes) == 1 and _is_a_label(region.notes[0], region):
        region.rows.append(region.notes.pop())
    return region


def _is_a_label(row: Row, region: Region) -> bool:
    """Whether the page's last line heads a section that is on the next."""
    is_as_cells = abs(row.size - region.rows[-1].size) < 0.1 and row.right - row.left < region.width / 2
    return is_as_cells and not (sounds_like_a_note(row.text) or TO_BE_CONTINUED.match(row.text) or "." in row.text)


def _edges(sheet: Sheet) -> list[Box]:
    bands = sheet.drawings.bands
    return sheet.drawings.rules + [Box(band.left, y, band.right, y) for band in bands for y in (band.top, band.bottom)]


def _sides(edges: list[Box], span: Box, sheet: Sheet, em: float) -> tuple[float, float]:
    """From the rules beside the caption; or else, from the column of text that it stands in."""
    if edges:
        widest = max(edges, key=lambda edge: edge.width)
        is_as_wide = widest.width > 0.5 * span.width and widest.left < span.left + max(_REACH * em, span.width / 4)
        if is_as_wide or has_twin(widest, edges + sheet.drawings.rules):
            return min(widest.left, span.left) - 1, max(widest.right, span.right) + 1
    beside = [
        line
        for line in sheet.lines
        if 0 < line.base - span.top < _COLUMN_DEPTH * em
        and overlap(line, span) < 0
        and len(line.words) > _WORDS_OF_PROSE
        and not is_figure(line.text)
    ]
    lefts = [line.right for line in beside if line.right < span.left]
    rights = [line.left for line in beside if line.left > span.right]
    left = max(lefts) if len(lefts) > _LINES_OF_A_COLUMN else min(line.left for line in sheet.lines)
    right = min(rights) if len(rights) > _LINES_OF_A_COLUMN else max(line.right for line in sheet.lines)
    return left, right
