"""A row or a column of the body, with its path of labels. Layout makes it, and `meaning` fills in what it holds."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..cells.cell_text import Parsed
from ..cells.labels import NO_LABEL, Label
from ..cells.quantities import EMPTY
from ..cells.values import level_key


@dataclass(eq=False, slots=True)
class Line:
    position: int  # Its row or column in the grid.
    labels: list[Label]  # From the outermost in.
    cells: list[Parsed]  # One for each line that crosses it.
    is_bare: bool = False  # Whether it has no label of its own, and so goes on from the line before.
    own_from: int = 0  # Labels before this depth are carried over from a section or a span.
    holds: str = ""  # "means", or the statistic.
    announcer: Label = NO_LABEL  # The label that says what it holds.
    is_guessed: bool = False
    follows_occasions: bool = False
    index: int = 0
    helpers: dict[str, list["Helper"]] = field(default_factory=dict)
    """For a line of means, the lines that hold its other statistics."""
    section: "Line | None" = None  # The heading above a row, where that has printed tests.
    ns_above: "Line | None" = None  # The last row of ns above a row, which takes the place of the header's.

    @property
    def key(self) -> tuple[str, ...]:
        return tuple([level_key(label.name) for label in self.labels])

    @property
    def name(self) -> str:
        return next((label.name for label in reversed(self.labels) if label.name), "")

    @property
    def filled(self) -> list[Parsed]:
        return [cell for cell in self.cells if cell.form not in EMPTY]

    @property
    def pairs(self) -> list[Parsed]:
        return [cell for cell in self.cells if cell.form == "pair"]


class Helper(NamedTuple):
    line: Line
    is_fallback: bool = False  # Whether it may not be meant for this line, so that an n in a heading comes first.
