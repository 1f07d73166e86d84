"""One table of a grid, as rows: those of its title, header, body and notes."""

from dataclasses import dataclass, field

from .one_row import Row


@dataclass(eq=False)
class Block:
    title: list[Row]
    header: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)
    notes: list[Row] = field(default_factory=list)
    main: "Block | None" = None  # For the rows under a second header of statistics, the table that they are part of.
    first_section: str = ""  # A section's heading that stood in the header. Released row labels leave it out.

    @property
    def left(self) -> int:
        return min(row.filled[0] for row in (*self.header, *self.body[:50]))

    @property
    def top(self) -> int:
        return self.header[-1].index if self.header else self.body[0].index
