"""Where a table's headings end and its cells begin."""

import re
from itertools import takewhile

from .geometry import overlap
from .regions import Region
from .rows import Row, is_count_label, is_figure, is_measurement

MOST_HEADING_LINES = 9
_DOSE = re.compile(r"[\d.]+ ?(?:[a-zA-Zμµ]+/[a-zA-Z]+|[mμµnk][glLMm])")
_CLEAR = 1.35
"""In ems: further apart than the lines of one cell."""


def count_of_heading_lines(region: Region) -> int:
    count = _count_by_layout(region)
    while count > 1 and _holds_cells(region.rows[count - 1], region.rows[count - 2]):
        count -= 1
    return count


def _holds_cells(row: Row, above: Row) -> bool:
    """As does a row of ns, or of means, that is set above the rule under the headings."""
    texts = [phrase.text for phrase in row.phrases]
    labels = list(takewhile(lambda text: not is_figure(text), texts))
    cells = texts[len(labels) :]
    if not labels or row.base - above.base <= row.size:
        return False
    are_ns = is_count_label(labels[-1]) and len(cells) > 1 and all(map(str.isdigit, cells))
    return are_ns or sum(is_figure(cell) and "±" in cell for cell in cells) > 1


def _count_by_layout(region: Region) -> int:
    """The headings end at the first rule across the table; or else, where the figures begin."""
    rows = region.rows[: MOST_HEADING_LINES + 1]
    figured = (
        at for at, row in enumerate(rows) if has_measurements(row) and not (at and _ends_headings(row, rows[at - 1]))
    )
    first_figures = next(figured, len(rows))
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
        if is_below_cells and not _are_numbered(rows[first_figures]) and not has_measurements(rows[position]):
            break
        has_more = following is not None and following <= first_figures
        if not (has_more and _are_subheadings(rows[position:following], rows[:position])):
            ends = [end for end in [*ruled, first_figures] if position < end <= first_figures < len(rows)]
            return max(
                (end for end in ends if _are_more_headings(rows, position, end, stub, end in ruled)), default=position
            )
    if first_figures == len(rows):
        return min(1, len(region.rows) - 1)
    while first_figures > 1 and _is_section(rows[first_figures - 1], stub):
        first_figures -= 1
    return first_figures


def _are_more_headings(rows: list[Row], start: int, end: int, stub: float, is_ruled: bool) -> bool:
    """Whether these rows under a rule are words over the columns, and not the first of the cells."""
    more = rows[start:end]
    is_worded = not any(is_figure(phrase.text) and not any(map(str.isalpha, phrase.text)) for phrase in more[0].phrases)
    is_labelled, was_labelled = (any(row.left < stub + 2 * row.size for row in part) for part in (more, rows[:start]))
    is_clear = rows[end].base - more[-1].base > _CLEAR * more[-1].size
    ends_in_headings = len(more[-1].phrases) > 1 and not any(_is_section(row, stub) for row in more)
    return is_worded and is_clear and ends_in_headings and (not is_labelled or (is_ruled and not was_labelled))


def has_measurements(row: Row) -> bool:
    figures = [phrase.text for phrase in row.phrases[1:] if is_figure(phrase.text) and not _DOSE.fullmatch(phrase.text)]
    return any(is_measurement(text) for text in figures) or (len(figures) > 1 and all(map(str.isdigit, figures)))


def _ends_headings(row: Row, above: Row) -> bool:
    """As "24" does under "Control, n ="."""
    unfinished = [phrase for phrase in above.phrases if phrase.text.endswith("=")]
    figures = [phrase for phrase in row.phrases[1:] if is_figure(phrase.text)]
    return all(any(overlap(figure, phrase) > 0 for phrase in unfinished) for figure in figures)


def _are_numbered(row: Row) -> bool:
    """As are headings such as 1, 2 and 3."""
    return all(len(phrase.text) < 3 for phrase in row.phrases if is_figure(phrase.text))


def _is_section(row: Row, stub: float) -> bool:
    return len(row.phrases) == 1 and row.left < stub + 2 * row.size


def _are_subheadings(rows: list[Row], above: list[Row]) -> bool:
    return max(len(row.phrases) for row in rows) > max(len(row.phrases) for row in above)
