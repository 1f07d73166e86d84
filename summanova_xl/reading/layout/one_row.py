"""One row of a grid, before it is known whether it holds headings, values or a sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..cells.cell_text import BLANK, WORDS, Parsed, parse
from ..cells.vocabulary import is_one_of, words
from .grid import Grid

_RULE = re.compile(r"[\W_]*")
_MEAN = re.compile(r"[-−]?\d+(?:\.\d+)? ?± ?\d+(?:\.\d+)?(?:[a-h*]{1,3})?")
_MEANS = re.compile(rf"{_MEAN.pattern}(?:(?: | ?/ ?| vs\.? ){_MEAN.pattern})+")


@dataclass(eq=False, slots=True)
class Row:
    index: int
    cells: list[Parsed]
    filled: list[int]  # The columns that are not blank.
    is_after_gap: bool = False

    @property
    def first(self) -> Parsed:
        return self.cells[self.filled[0]]

    @property
    def sentence(self) -> str:
        return ", ".join(dict.fromkeys(self.cells[column].text for column in self.filled))

    @property
    def gives_ns(self) -> bool:
        """Whether all but its first cell are such as "(n = 12)"."""
        return len(self.filled) > 1 and all(self.cells[column].form == "count" for column in self.filled[1:])

    @property
    def has_pairs(self) -> bool:
        return any(cell.form == "pair" for cell in self.cells)

    @property
    def first_value(self) -> int:
        return next((column for column in self.filled[1:] if self.cells[column].form not in WORDS), self.filled[-1])

    def has_values(self, start: int) -> bool:
        return any(self.cells[column].form not in WORDS for column in self.filled if column >= start)

    def texts(self, start: int) -> list[str]:
        return [self.cells[column].text for column in self.filled if column >= start]

    def only(self, *columns: int) -> "Row":
        cells = [cell if column in columns else BLANK for column, cell in enumerate(self.cells)]
        return Row(self.index, cells, list(columns), self.is_after_gap)


def rows_of(grid: Grid) -> Iterator[Row]:
    width = max(map(len, grid.rows), default=0)
    is_after_gap = False
    for index, values in enumerate(grid.rows):
        cells = [BLANK if value is None else parse(value) for value in values]
        _join_signs(cells)
        filled = [column for column, cell in enumerate(cells) if cell is not BLANK]
        texts = {cells[column].text for column in filled}
        if all(map(_RULE.fullmatch, texts)) and "%" not in texts and "+" not in texts:
            is_after_gap = True
        else:
            yield from _unpacked(Row(index, cells + [BLANK] * (width - len(cells)), filled, is_after_gap))
            is_after_gap = False


def _unpacked(row: Row) -> Iterator[Row]:
    """A row whose cells each hold several means, as "127 ± 15 / 80 ± 11" does, is so many rows."""
    packed = {c: _MEAN.findall(text) for c in row.filled if _MEANS.fullmatch(text := row.cells[c].text)}
    labels = [c for c in row.filled if packed and c < min(packed) and row.cells[c].form == "text"]
    if len(packed) < 2 or len(set(map(len, packed.values()))) > 1 or not labels or row.has_pairs:
        yield row
        return
    for means in zip(*packed.values(), strict=True):
        part = row.only(*labels, *packed)
        for column, mean in zip(packed, means, strict=True):
            part.cells[column] = parse(mean)
        yield part


def _join_signs(cells: list[Parsed]) -> None:
    """A ± in a cell of its own belongs to the number after it."""
    for column in range(1, len(cells) - 1):
        if cells[column].text in ("±", "+/-") and cells[column + 1].form in ("number", "text"):
            after = cells[column + 1]
            cells[column : column + 2] = BLANK, parse(f"± {after.text}") if after.form == "number" else after


def is_note(text: str) -> bool:
    """Whether text opens as a title or a footnote does: "Table 2", "Note.", "* p < .05", "a Median"."""
    found = words(text[:40])
    if found and is_one_of(found[0], "openers"):
        return bool(re.match(r"\W*\w+\b\W{0,2}(?:[.:：]|S?\d|[IVX]+\b)|[表注]", text))
    return bool(re.match(r"[*∗†‡§¶¥#]+ ?\S.* |[a-c][.)] \S.* |```", text))


def is_sentence(row: Row) -> bool:
    """Whether a row is one piece of text, perhaps merged across the columns or split at its commas."""
    first, rest = row.first, [row.cells[column] for column in row.filled[1:]]
    if not rest:
        return first.form in WORDS or row.filled[0] == 0
    if first.form != "text" or any(cell.form == "pair" for cell in rest):
        return False
    if all(cell.text == first.text for cell in rest):
        return row.filled[0] == 0
    if sum(cell.form == "number" for cell in rest) > 1:
        return False
    is_broken_off = len(first.text.split()) > 5 and (len(rest) < 2 or rest[-1].text.endswith("."))
    is_broken_off = is_broken_off and not (first.n and rest[0].n)
    return is_note(first.text) or is_broken_off or (first.text.endswith(":") and len(rest) == 1)
