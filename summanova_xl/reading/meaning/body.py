"""A table's rows and columns with their labels, and what its captions say."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ...stats import InputError
from ...stats.errors import Remedy
from ..cells.labels import read_label
from ..layout.column_paths import Columns, find_columns
from ..layout.frame import Block, Row
from ..layout.grid import Grid
from ..layout.line import Line
from ..layout.request import Request
from ..layout.row_paths import Rows, find_rows
from ..remarks import END_OF_WARNING, WARNING, CommandOption
from .captions import Captions, read_captions, split_marked, with_footnote
from .lines import settle, take_for_ns
from .serving import attach_helpers

_Place = tuple[Line | None, Line | None]  # A row, a column, both or neither.
_BRACKETED_N = re.compile(r"(.*[^\d ]) ?\(([5-9]|[1-9]\d\d?)\)")


class NoMeans(InputError):
    """Raised for some other table, such as an ANOVA's own."""


def no_means() -> NoMeans:
    advice = "Select the table with its headings, such as Mean, SD and n, or with cells such as 37.13 (13.82)"
    return NoMeans("table", "no means with their SDs were found.", remedy=(advice, CommandOption("mean"), "."))


@dataclass(frozen=True)
class Body:
    grid: Grid
    block: Block
    request: Request
    rows: Rows
    columns: list[Line]
    unused_columns: list[str]
    corner: Captions  # What the header says of every cell.
    captions: Captions  # That, together with the title and notes.
    warnings: dict[int, str]  # By row, what a last column of notes warns of.

    @property
    def lines(self) -> list[Line]:
        return [*self.rows.lines, *self.columns]

    def place(self, row: Line | None, column: Line | None = None) -> str:
        if row and column:
            return self.grid.spot(row.position, column.position)
        return self.grid.place(row.position) if row else f"column {column.position + 1}" if column else ""

    def error(self, problem: str, remedy: Remedy = "", spot: _Place = (None, None)) -> InputError:
        return InputError("table", problem, self.place(*spot), remedy)


def read_body(grid: Grid, block: Block, request: Request) -> Body:
    found = find_columns(grid, block, request)
    if "n" in request.columns and "n" not in found.chosen:
        request = replace(request, ns=[float(request.columns["n"])])
    rows = find_rows(block, found)
    if not rows.lines or not found.values:
        raise no_means()
    columns = _column_lines(found, rows, has_header=bool(block.header))
    _take_bracketed_ns(columns)
    sentences = _write_in_footnotes([*block.title, *block.notes, *rows.lone_labels], [*rows.lines, *columns])
    corner = [cell.text for row in block.header for cell in row.cells[: found.values[0].position] if cell.text]
    corner += _take_overall_ns(columns)
    captions = read_captions([*sentences, *corner])
    spreads = [label.spread for line in rows.lines for label in line.labels if label.spread]
    settle(rows.lines, columns, captions.order or (["mean", spreads[0]] if spreads else []))
    _fill_merged_ns(rows, columns[0])
    attach_helpers(rows.lines, is_rows=True)
    attach_helpers(columns, is_rows=False)
    if not any("n" in line.helpers or any(label.n for label in line.labels) for line in (*rows.lines, *columns)):
        for lines, is_rows in ((rows.lines, True), (columns, False)):
            if take_for_ns(lines[0]):
                attach_helpers(lines, is_rows)
    unused = [column.heading.text for column in found.unused]
    notes = {row.index: row.cells[row.filled[-1]].text for row in block.body}
    warned = {row: note for row, note in notes.items() if note.startswith(WARNING)}
    warnings = {row: note.removeprefix(WARNING).partition(END_OF_WARNING)[0] for row, note in warned.items()}
    return Body(grid, block, request, rows, columns, unused, read_captions(corner), captions, warnings)


def _column_lines(found: Columns, rows: Rows, has_header: bool) -> list[Line]:
    lines = []
    for place, (column, path) in enumerate(zip(found.values, found.paths, strict=True)):
        is_bare = has_header and place > 0 and not (column.heading.text or column.heading.n or column.has_pairs)
        own_from = max((depth for depth, label in enumerate(path) if label.text), default=0)
        lines.append(Line(column.position, path, [row.cells[place] for row in rows.lines], is_bare, own_from))
    return lines


def _write_in_footnotes(notes: Sequence[Row], lines: Sequence[Line]) -> list[str]:
    """Give each marked label what its footnote says. Returns the sentences that speak of the whole table."""
    texts = [label.text for line in lines for label in line.labels]
    general, marked = split_marked([row.sentence for row in notes], texts)
    for line in lines if marked else ():
        line.labels = [with_footnote(each, marked[each.text]) if each.text in marked else each for each in line.labels]
    return general


def _fill_merged_ns(rows: Rows, column: Line) -> None:
    """An n beside a merged label is merged too, unless such rows mostly have their own."""
    pairs = pairwise(rows.lines if column.holds == "n" else ())
    merged = [(above, row) for above, row in pairs if row.own_from > rows.section_depth and not row.is_bare]
    blank = [(above, row) for above, row in merged if not row.cells[0].text]
    for above, row in blank if 2 * len(blank) > len(merged) else ():
        row.cells[0] = column.cells[row.index] = above.cells[0]


def _take_bracketed_ns(columns: Sequence[Line]) -> None:
    """Headings such as "Placebo (40)", where every group has one. Small numbers would count the columns."""
    for depth in range(len(columns[0].labels)):
        labels = {label for line in columns if (label := line.labels[depth]).name and not label.statistic}
        matches = {label: match for label in labels if (match := _BRACKETED_N.fullmatch(label.text))}
        if len(matches) == len(labels) > 1 and len({match[1] for match in matches.values()}) == len(matches):
            for line in columns:
                if match := matches.get(line.labels[depth]):
                    line.labels[depth] = read_label(f"{match[1]} (n = {match[2]})")


def _take_overall_ns(columns: Sequence[Line]) -> list[str]:
    """An n that spans all the columns is no one group's, and is weighed as a title's would be."""
    sentences = []
    for depth in range(len(columns[0].labels) - (len(columns[0].labels) < 2 or len(columns) < 2)):
        spanning = {line.labels[depth] for line in columns if line.labels[depth].text or line.labels[depth].n}
        if len(spanning) == 1 and (label := spanning.pop()).n:
            sentences.append(f"{label.text} (n = {label.n})")
            for line in columns:
                line.labels[depth] = line.labels[depth]._replace(n="")
    return sentences
