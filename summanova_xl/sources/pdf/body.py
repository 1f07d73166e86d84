"""A table's printed lines as rows of cells, with the lines of wrapped cells joined."""

import statistics
from dataclasses import dataclass
from itertools import pairwise

from .columns import Column, covered, nearest, split_at_gutters
from .drawing_order import DrawingOrder, place_of
from .geometry import Box, Line
from .heading_cell import is_over
from .line_breaks import is_unfinished, joined
from .regions import Region
from .rows import Row, is_figure, is_measurement

# In ems.
_INTERLEAVED = 0.8
_LEADING = 1.35
_WRAP_LEADING = 1.5
_DOUBLE_SPACING = 2.5
_OFF_CENTRE = 2.5

_MOSTLY = 0.8
_TIGHTER = 0.9
"""The lines of a cell are closer than this share of the distance between rows."""


@dataclass
class _Printed:
    cells: dict[int, list[Line]]
    first_base: float
    last_base: float
    size: float

    def text(self, column: int) -> str:
        return joined(phrase.text for phrase in self.cells.get(column, []))

    @property
    def figures(self) -> set[int]:
        return {column for column, phrases in self.cells.items() if column and is_figure(phrases[0].text)}

    @property
    def has_measurements(self) -> bool:
        return any(is_measurement(phrases[0].text) for phrases in self.cells.values())

    @property
    def places(self) -> list[int]:
        return [place_of(phrase) for phrases in self.cells.values() for phrase in phrases]

    def is_near(self, above: "_Printed") -> bool:
        return self.first_base - above.last_base < _DOUBLE_SPACING * self.size

    def take(self, other: "_Printed") -> None:
        for column, phrases in other.cells.items():
            self.cells.setdefault(column, []).extend(phrases)
        self.last_base = other.last_base


def body_rows(body: list[Row], columns: list[Column], region: Region, order: DrawingOrder) -> list[list[str]]:
    fences = region.rules + [edge for edge in region.shading if edge.width > region.width / 2]
    worded = {
        nearest(p, columns)
        for row in body
        if len(row.phrases) > 1
        for p in row.phrases
        if len(p.text) > 5 and not is_figure(p.text)
    }
    lines = [_Printed(_cells(row, columns, worded, region.frame), row.base, row.base, row.size) for row in body]
    pitch = _row_pitch(lines)
    is_boxed = _has_a_rule_to_each_row(lines, fences)
    rows: list[_Printed] = []
    for line in lines:
        if rows and _is_ruled_off(rows[-1], line, fences):
            is_a_break = not is_boxed and _is_ruled_off(rows[-1], line, region.rules)
            if is_a_break and rows[-1].has_measurements and _is_new_headings(line, len(columns)):
                # New headings begin another table under the same caption.
                rows.append(_Printed({}, line.first_base, line.last_base, line.size))
            rows.append(line)
        elif rows and (
            (is_boxed and line.is_near(rows[-1]) and not _has_figures_of_its_own(rows[-1], line))
            or _is_drawn_within(rows[-1], line, order)
            or _continues(rows[-1], line, pitch, columns, order)
        ):
            rows[-1].take(line)
        else:
            rows.append(line)
    return [[row.text(column) for column in range(len(columns))] for row in rows]


def _cells(row: Row, columns: list[Column], worded: set[int], frame: Box) -> dict[int, list[Line]]:
    first = row.phrases[0]
    is_in_worded_column = len(indices := covered(first, columns)) == 1 and indices[0] in worded
    is_of_a_cell = is_in_worded_column and is_over(first, columns[indices[0]])
    if len(row.phrases) == 1 and not is_of_a_cell and (start := _start_of_section(first, columns, frame)) is not None:
        return {start: row.phrases[:]}
    cells: dict[int, list[Line]] = {}
    for whole in row.phrases:
        for phrase in split_at_gutters(whole, columns):
            indices = covered(phrase, columns)
            cells.setdefault(indices[0] if indices else nearest(phrase, columns), []).append(phrase)
    return cells


def _start_of_section(phrase: Line, columns: list[Column], frame: Box) -> int | None:
    """The column at which a title begins that is centred across the table, or across all but the labels."""
    if len(columns) < 3 or is_figure(phrase.text) or not any(map(str.isupper, phrase.text[:4])):
        return None
    if any(abs(phrase.left - column.left) < 0.5 for column in columns[:2]):
        return None
    if abs(phrase.centre - (frame.left + frame.right) / 2) < phrase.size / 2:
        return 0
    offsets = [abs(phrase.centre - (column.left + columns[-1].right) / 2) for column in columns[:2]]
    return offsets.index(min(offsets)) if min(offsets) < _OFF_CENTRE * phrase.size else None


def _row_pitch(lines: list[_Printed]) -> float:
    """How far a labelled row of figures usually is from the line above."""
    steps = [
        lower.first_base - upper.first_base
        for upper, lower in pairwise(lines)
        if lower.figures and 0 in lower.cells and lower.first_base - upper.first_base > _INTERLEAVED * lower.size
    ]
    return statistics.median(steps or [b.first_base - a.first_base for a, b in pairwise(lines)] or [0])


def _has_a_rule_to_each_row(lines: list[_Printed], rules: list[Box]) -> bool:
    """Whether its rows of figures are ruled off from each other, so that what is between two rules is one row."""
    bases = [line.first_base for line in lines if line.has_measurements and len(line.figures) > 1]
    ruled = [any(upper < rule.top < lower for rule in rules) for upper, lower in pairwise(bases)]
    return len(ruled) > 1 and sum(ruled) > _MOSTLY * len(ruled)


def _has_figures_of_its_own(row: _Printed, line: _Printed) -> bool:
    return not all(_completes(row.text(column), line.text(column), True) for column in row.figures & line.figures)


def _is_new_headings(line: _Printed, width: int) -> bool:
    texts = [line.text(column) for column in line.cells if column]
    is_worded = all(any(map(str.isalpha, text)) for text in texts)
    least = max(1, width // 2) if 0 in line.cells else 1
    return len(set(texts)) > least and is_worded and not line.has_measurements


def _is_ruled_off(upper: _Printed, lower: _Printed, rules: list[Box]) -> bool:
    centres = [phrases[0].centre for phrases in lower.cells.values()]
    return any(
        upper.last_base < rule.top < lower.first_base and any(rule.left < centre < rule.right for centre in centres)
        for rule in rules
    )


def _is_drawn_within(row: _Printed, line: _Printed, order: DrawingOrder) -> bool:
    """Whether the line was drawn as the rest of the row's cells, before the row was finished."""
    shared = row.cells.keys() & line.cells.keys()
    if not order.is_by_cell or not shared or not line.is_near(row):
        return False
    if _has_figures_of_its_own(row, line):
        return False
    is_within = min(line.places) < max(row.places) or (row.figures and not line.figures and 0 not in shared)

    return bool(is_within) and all(order.runs_on(row.cells[column][-1], line.cells[column][0]) for column in shared)


def _continues(row: _Printed, line: _Printed, pitch: float, columns: list[Column], order: DrawingOrder) -> bool:
    step = line.first_base - row.last_base
    clashes = row.figures & line.figures
    if step > _WRAP_LEADING * line.size:
        return False
    is_tight = step < _TIGHTER * pitch
    if clashes:
        is_close = is_tight or step < _INTERLEAVED * line.size or _is_lower_case(line.text(0))
        is_second_line = is_tight and len(line.cells) == 1 < len(row.figures)
        return is_second_line or all(_completes(row.text(column), line.text(column), is_close) for column in clashes)
    if step < _INTERLEAVED * line.size:
        return True
    shared = row.cells.keys() & line.cells.keys()
    if order.is_by_cell and not all(order.runs_on(row.cells[column][-1], line.cells[column][0]) for column in shared):
        return False
    if not line.figures and is_tight and (shared or 0 not in line.cells):
        return True
    if line.figures and row.figures:
        return all(is_unfinished(row.text(column)) for column in line.cells)
    return bool(shared) and all(_runs_on(row, line, column, columns, is_tight) for column in shared)


def _is_lower_case(text: str) -> bool:
    return text[:2].isalpha() and text[:2].islower()


def _completes(above: str, below: str, may_be_bracket: bool) -> bool:
    """Whether a figure is the rest of the one above it."""
    is_bracket = below[0] in "([" and above[-1] not in ")]"
    return is_unfinished(above) or below[0] in "±=" or (is_bracket and may_be_bracket)


def _runs_on(row: _Printed, line: _Printed, index: int, columns: list[Column], is_tight: bool) -> bool:
    above, below = row.cells[index][-1], line.cells[index][0]
    word = below.words[0]
    end = above.right + word.right - word.left + line.size
    had_no_room = end > columns[index].right
    is_open = above.text[-1] not in ":)" and below.base - above.base < _LEADING * line.size
    is_full = end > (columns[index].right + columns[min(index + 1, len(columns) - 1)].left) / 2
    is_sequel = below.text[0] in "([" or (_is_lower_case(below.text) and not _is_lower_case(row.text(index)))
    if line.figures:
        return had_no_room and (
            is_tight or below.text[0] == "(" or (is_sequel and is_open and is_full and below.left < above.left + 1)
        )

    return is_unfinished(row.text(index)) or (is_sequel and (had_no_room or below.text[0] in "(["))
