"""The path of labels to the left of each row, with merged cells and section headings filled in."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..cells.labels import NO_LABEL, TESTS, Label, read_label
from ..cells.vocabulary import words
from .column_paths import Columns
from .families import read_family
from .frame import Block, Row
from .line import Line
from .one_column import Column

_MOST_SECTION_DEPTH = 3
_A_UNIT = re.compile(r"[(\[].*[)\]]")
_SETTING = re.compile(r"-* ?>? ?(.{1,40}?) ?[:=] ?(\S.*)")

_Stub = Sequence[Label]


@dataclass
class Rows:
    lines: list[Line] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)  # For each depth of the rows' labels.
    section_depth: int = 0
    sections: list[Row] = field(default_factory=list)
    lone_labels: list[Row] = field(default_factory=list)  # Rows that have a label and no values, and head nothing.


def find_rows(block: Block, columns: Columns) -> Rows:
    values = [column.position for column in columns.values]
    # A section's heading may carry its test, and is a heading still.
    is_test = [
        any(label.statistic in (*TESTS, "comparison") and not label.is_weak for label in path)
        or column.heading.statistic in TESTS
        for column, path in zip(columns.values, columns.paths, strict=True)
    ]
    measured = [column for column, test in zip(values, is_test, strict=True) if not test] or values
    labels = [_labels(block.body, column, columns.labels[-1]) for column in columns.labels]
    stubs = list(zip(*labels, strict=True)) or [()] * len(block.body)
    has_values = [any(row.cells[column].text for column in measured) and not _is_lone_text(row) for row in block.body]
    for place in range(len(block.body) - 1):
        has_values[place] &= not _heads_with_ns(block.body, place, stubs[place])
    valued = [stub for stub, has in zip(stubs, has_values, strict=True) if has]
    # Where the outer labels are never merged and all have headings, it is the inner ones that are.
    inner_carries_on = all(stub[0].text for stub in valued if stub) and all(c.heading.text for c in columns.labels)
    walker = _Walker(values, len(columns.labels), inner_carries_on)
    for row, stub, has in zip(block.body, stubs, has_values, strict=True):
        done = len(walker.rows.lines)
        if has:
            walker.add_values(row, stub)
        else:
            walker.add_label(row, stub, valued[done] if done < len(valued) else None)
    return walker.finished([column.heading.text for column in columns.labels])


def _is_lone_text(row: Row) -> bool:
    return len(row.filled) == 1 and row.first.form == "text"


def _heads_with_ns(body: Sequence[Row], place: int, stub: _Stub) -> bool:
    """Whether a row such as "Week 8, (n = 12), (n = 15)" gives the ns of the rows below it."""
    if not body[place].gives_ns or any(label.statistic and not label.name for label in stub):
        return False
    return any(label.text for label in stub) or not place or all(cell.form != "pair" for cell in body[place - 1].cells)


def _labels(body: Sequence[Row], column: Column, innermost: Column) -> list[Label]:
    texts = [row.cells[column.position].text for row in body]
    if column is not innermost:
        _join_wrapped(texts, [row.cells[innermost.position].text for row in body])
    if words(column.heading.text)[-1:] == ("n",) and column.heading.text.endswith(")"):  # Group (n): Control (20).
        texts = [re.sub(r"\((\d+)\)$", r"(n = \1)", text) for text in texts]
    for place in range(1, len(texts)):
        if body[place].cells[column.position].form == "count" and texts[place - 1]:
            texts[place - 1 : place + 1] = f"{texts[place - 1]} {texts[place]}", ""  # A label's n, on its next line.
    return read_family(texts)


def _join_wrapped(outer: list[str], inner: Sequence[str]) -> None:
    """Part of the way through the inner labels, a unit in brackets goes on from the outer label above it. So does lower
    case, where the inner labels recur in step. Not so a label that is printed beside each of its rows."""
    labels = list(filter(None, inner))
    turn = list(dict.fromkeys(labels))
    are_in_step = len(labels) > len(turn) and labels == turn * (len(labels) // len(turn))
    repeated = {text for text, following in pairwise(outer) if text == following}
    start = 0
    for place, text in enumerate(outer):
        is_more = _A_UNIT.fullmatch(text) or (are_in_step and text[:1].islower() and not outer[start][:1].islower())
        is_more = is_more and repeated.isdisjoint([text, outer[start]])
        if is_more and outer[start] and inner[start] and inner[place] not in ("", inner[start], turn[0]):
            outer[start], outer[place] = f"{outer[start]} {text}", ""
        elif text or inner[place] in ("", *turn[:1]):
            start = place


class _Walker:
    """Goes down the body, keeping the labels that are in force."""

    def __init__(self, values: Sequence[int], width: int, inner_carries_on: bool) -> None:
        self.rows = Rows()
        self._values, self._inner_carries_on = values, inner_carries_on
        self._current = [NO_LABEL] * width
        self._sections: list[Label] = []
        self._new_sections: list[Label] = []
        self._sections_of_lines: list[list[Label]] = []
        self._is_section_an_outcome = False
        self._heading_row: Line | None = None
        self._ns: Line | None = None

    def _line(self, row: Row) -> Line:
        return Line(row.index, list(self._current), [row.cells[column] for column in self._values])

    def _fill(self, stub: _Stub) -> int:
        """Take on a row's labels. Returns the depth of its first own."""
        first = next((depth for depth, label in enumerate(stub) if label.text or label.n), len(stub))
        for depth in range(first, len(stub)):
            if stub[depth].text or stub[depth].n or not self._inner_carries_on:
                self._current[depth] = stub[depth]
        return first

    def add_label(self, row: Row, stub: _Stub, following: _Stub | None) -> None:
        """A row with no values. `following` is the stub of the next that has some."""
        own = [depth for depth, label in enumerate(stub) if label.text]
        self._ns = self._line(row) if row.gives_ns else self._ns
        has_innermost = len(stub) > 1 and len(stub) - 1 in own
        if following is None or has_innermost:
            self.rows.lone_labels.append(row)
        elif own and len(stub) > 1 and not following[own[0]].text:
            self._fill(stub)
            self._heading_row = self._line(row)
        elif own or row.first.form == "text":
            self._new_sections.append(stub[own[0]] if own else read_label(row.first.text))
            self.rows.sections.append(row)
            self._heading_row = self._line(row)

    def add_values(self, row: Row, stub: _Stub) -> None:
        opens_section = bool(self._new_sections)
        forms = {row.cells[column].form for column in self._values} - {"blank"}
        is_named = any(own.statistic and not (own.spread and not own.name) for own in stub)
        if forms == {"spread"} and self.rows.lines and not opens_section and not is_named:
            stub = [NO_LABEL] * len(stub)  # The rest of a long label, beside the SDs.
        label = stub[-1] if stub else NO_LABEL
        if opens_section:
            new = self._new_sections[-_MOST_SECTION_DEPTH:]
            self._sections, self._new_sections = [*self._sections[: -len(new)], *new], []
            self._current = [NO_LABEL] * len(stub)
            self._is_section_an_outcome = label.statistic == "mean" and not label.name
        first = self._fill(stub)
        line = self._line(row)
        if self._sections and not opens_section and self._leaves_section(label, line):
            self._sections, self._is_section_an_outcome = self._sections[:-1], False
        line.is_bare = bool(stub) and first == len(stub) and not opens_section
        line.own_from, line.section, line.ns_above = first, self._heading_row, self._ns
        self.rows.lines.append(line)
        self._sections_of_lines.append(self._sections)

    def _leaves_section(self, label: Label, line: Line) -> bool:
        """Nothing marks where a section ends, but a row can show that it is no part of it."""
        if self._is_section_an_outcome:
            return bool(label.name and line.pairs)
        says_what_it_holds = label.is_certain and label.statistic in ("mean", "median", "share")
        return bool(label.name and self._sections[-1].statistic) and says_what_it_holds

    def finished(self, headings: Sequence[str]) -> Rows:
        rows = self.rows
        depth = rows.section_depth = max(map(len, self._sections_of_lines), default=0)
        paths = [[NO_LABEL] * (depth - len(sections)) + sections for sections in self._sections_of_lines]
        rows.headings = [*(_take_heading(paths, level) for level in range(depth)), *headings] or [""]
        for path, line in zip(paths, rows.lines, strict=True):
            line.labels = [*path, *line.labels] or [NO_LABEL]
            line.own_from += depth
        return rows


def _take_heading(paths: Sequence[list[Label]], level: int) -> str:
    """Sections such as "group: 1" and "group: 2" bring their own heading."""
    texts = {path[level].text for path in paths}
    matches = {text: match for text in texts if (match := _SETTING.fullmatch(text))}
    headings = {match[1] for match in matches.values()}
    if len(matches) < len(texts) or len(headings) != 1:
        return ""
    for path in paths:
        name = matches[path[level].text][2]
        path[level] = Label(name, name, n=path[level].n)
    return headings.pop()
