"""A file's contents as rows of cells."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..worksheet.values import is_number, show, tidy

MAX_BYTES = 10 * 2**20
MAX_CELLS = 500_000


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Sequence[Any]]
    numbers: Sequence[int]
    """Each row's line or row number in the file."""
    origin: str
    """How it was read, such as "sheet Data"."""
    sheet: str = ""
    separator: str = ""

    def cell(self, row: int, column: int) -> Any:
        return self.rows[row][column] if column < len(self.rows[row]) else ""

    def text(self, row: int, column: int) -> str:
        cell = self.cell(row, column)
        return show(cell) if is_number(cell) else "".join(filter(str.isprintable, tidy(str(cell))))

    def texts(self, row: int) -> list[str]:
        return [self.text(row, column) for column in range(len(self.rows[row]))]

    def place(self, *rows: int) -> str:
        noun = "row" if self.sheet else "line"
        listed = ", ".join(str(self.numbers[row]) for row in rows[:12]) + "…" * (len(rows) > 12)
        return f"{noun}{'s' * (len(rows) > 1)} {listed}"
