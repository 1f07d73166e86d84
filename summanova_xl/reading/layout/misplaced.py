"""Headings and values that a table prints a row or a column away from where they belong."""

from collections import Counter

from ..cells.cell_text import BLANK
from .block import Block
from .loose_headings import is_side
from .one_row import is_note


def put_in_place(block: Block) -> None:
    _lower_first_section(block)
    _lower_first_title(block)
    _raise_late_headings(block)
    _slide_back(block)


def _lower_first_section(block: Block) -> None:
    """Where sections are headed over the values, or by their ns, the first one's heading looks like the header's."""
    if len(block.header) < 2:
        return
    left, last = block.left, block.header[-1]
    lone = [row for row in block.header if sum(column > left for column in row.filled) == 1]
    has_such_sections = any(len(row.filled) == 1 and row.filled[0] > left for row in block.body)
    if last.filled[0] == left and last.gives_ns and any(row.gives_ns for row in block.body):
        block.body.insert(0, block.header.pop())
        block.first_section = last.first.text
    elif has_such_sections and lone and lone[-1].filled[-1] < max(row.filled[-1] for row in block.header):
        block.header[block.header.index(lone[-1])] = lone[-1].only(*lone[-1].filled[:-1])
        block.header = [row for row in block.header if row.filled]
        block.body.insert(0, lone[-1].only(lone[-1].filled[-1]))
        block.first_section = block.body[0].first.text


def _raise_late_headings(block: Block) -> None:
    """A heading that is set at the foot of a deep header stands level with the row of ns: "n, 24, 28, P"."""
    headed = max((row.filled[-1] for row in block.header), default=0)
    for row in block.body[:2] if headed else ():
        late = [column for column in row.filled if column > headed and is_side(row.cells[column].text)]
        if late and not row.has_pairs and late == row.filled[-len(late) :] and row.filled[0] <= headed:
            lowest = block.header[-1]
            for column in late:
                lowest.cells[column], row.cells[column] = row.cells[column], BLANK
            lowest.filled, row.filled = lowest.filled + late, row.filled[: -len(late)]
            return


def _slide_back(block: Block) -> None:
    """A row with one label too few or too many has its means one column off from those of all the others."""
    spans = {row: [c for c in row.filled if row.cells[c].has_plus_minus] for row in block.body}
    taken = Counter(column for span in spans.values() for column in span)
    usual = sorted(column for column, count in taken.items() if count > 1)
    for row, span in spans.items():
        for step in (-1, 1) if len(usual) > 1 and len(span) == len(usual) else ():
            if span == [column + step for column in usual]:
                labels = [cell for cell in row.cells[: span[0]] if cell is not BLANK][: usual[0]]
                values = [*row.cells[span[0] :], BLANK]
                row.cells = (labels + [BLANK] * (usual[0] - len(labels)) + values)[: len(row.cells)]
                row.filled = [column for column, cell in enumerate(row.cells) if cell is not BLANK]


def _lower_first_title(block: Block) -> None:
    """Where a later section has the same rows as those that open the body, the line over the header heads these."""
    labels = [row.first.text for row in block.body]
    start = next((place for place, row in enumerate(block.body) if len(row.filled) == 1), 0)
    is_repeated = start > 1 and labels[:2] == labels[start + 1 : start + 3]
    if is_repeated and block.title and not is_note(block.title[-1].first.text) and len(block.title[-1].filled) == 1:
        block.body.insert(0, block.title.pop())
