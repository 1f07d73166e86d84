"""A page as tables are looked for on it, and the part of it that one table takes."""

from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property

from .captions import PART, Caption, is_figure_caption
from .drawings import Drawings
from .geometry import Box, Line, overlap, span_of
from .rows import Row

_FULL_WIDTH = 0.94
_FIRST_RULES = 3
_LEAST_HEIGHT = 20
"""Of a table, in points."""


@dataclass(frozen=True)
class Sheet:
    """One page's text of one direction, without the running heads."""

    lines: list[Line]
    drawings: Drawings
    captions: list[Caption]

    def has_a_caption_in(self, row: Row) -> bool:
        """A table's or a figure's."""
        is_a_tables = any(caption.line in row.lines for caption in self.captions if not caption.is_plain)
        return is_a_tables or any(map(is_figure_caption, row.lines))

    def without(self, used: Container[Line]) -> "Sheet":
        return Sheet([line for line in self.lines if line not in used], self.drawings, self.captions)


@dataclass
class Region:
    title: list[Line]
    rows: list[Row]
    rules: list[Box]
    left: float
    right: float
    walls: list[Box]
    """Vertical rules."""
    shading: list[Box]
    """Where shaded rows begin or end."""
    notes: list[Row] = field(default_factory=list)
    is_closed: bool = False
    """Whether a rule ends it."""
    ends_page: bool = False
    next_row: Row | None = None
    """What follows its notes."""
    next_text: str = ""
    """That and the lines after it, which may yet be notes."""

    @property
    def is_in_parts(self) -> bool:
        return any(PART.match(line.text) for line in self.title)

    @property
    def lines(self) -> list[Line]:
        return self.title + [line for row in self.rows + self.notes for line in row.lines]

    @property
    def is_table(self) -> bool:
        return sum(row.is_divided for row in self.rows) >= 2

    @property
    def is_ruled(self) -> bool:
        return any(
            self.is_full(rule) and overlap(rule, span_of(self.title)) > 0 and rule.top < self.rows[-1].base
            for rule in self.rules
        )

    def is_full(self, rule: Box) -> bool:
        return rule.width > _FULL_WIDTH * self.width

    @cached_property
    def frame(self) -> Box:
        """As wide as its rules, which a caption can exceed."""
        room = Box(self.left, 0, self.right, 0)
        nearest = sorted(self.rules, key=lambda rule: abs(rule.top - self.title[0].base) if self.title else 0)
        fitting = [rule for rule in nearest[:_FIRST_RULES] if rule.width <= room.width]
        wide = [rule for rule in fitting if rule.width > room.width / 2 or has_twin(rule, self.rules)]
        return max(wide, key=lambda rule: rule.width, default=room)

    @property
    def width(self) -> float:
        return self.frame.width


def has_twin(rule: Box, rules: list[Box]) -> bool:
    """Whether another is just like it further up or down, as are those at a table's head and foot."""
    return any(
        abs(other.top - rule.top) > _LEAST_HEIGHT and abs(other.left - rule.left) + abs(other.right - rule.right) < 2
        for other in rules
    )
