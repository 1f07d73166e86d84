"""Finding the tables in a grid: each one's header, its body, and the sentences around it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..cells.cell_text import BLANK
from ..cells.labels import read_label
from .block import Block
from .grid import Grid
from .header_rows import continues_header, is_subheader, starts_header
from .misplaced import put_in_place
from .one_row import Row, is_note, is_sentence, rows_of

__all__ = ["Block", "Row", "find_blocks", "is_note"]

_MOST_HEADER_ROWS = 5


def find_blocks(grid: Grid) -> list[Block]:
    blocks = _walk(list(rows_of(grid)))
    for block in blocks:
        put_in_place(block)
        if block.main:
            block.main.notes += block.notes
            block.title, block.notes = block.main.title, block.main.notes
    for before, block in reversed(list(pairwise(blocks))):
        if not before.notes and not block.title:  # It has only another header, and the notes at the foot serve both.
            before.notes += block.notes
    tables = _joined([block for block in blocks if block.body])
    for block in tables[1:]:
        if not block.main and not any(is_note(row.first.text) for row in block.title):
            block.notes += [row for row in tables[0].title if is_note(row.first.text)]  # The one title serves them all.
    return tables


def _walk(rows: Sequence[Row]) -> list[Block]:
    """Each row goes to the last block's header or body, or begins a block. Sentences wait for the row after them."""
    blocks: list[Block] = []
    loose: list[Row] = []
    first_value = 0
    for place, row in enumerate(rows):
        if is_sentence(row):
            loose.append(row)
            continue
        block = blocks[-1] if blocks else None
        if block is None:
            blocks.append(_begin(loose, row))
            first_value = row.first_value
        elif not block.body:
            ahead = rows[place + 1 : place + 1 + _MOST_HEADER_ROWS]
            left = min(block.left, row.filled[0], *(other.filled[0] for other in ahead if not is_sentence(other)))
            if not block.main and continues_header(row, next(iter(ahead), None), block.header, left):
                _extend_header(block, loose, row, left)
            else:
                first_value = row.first_value
                _extend_body(block, loose, row)
        elif blocks[1:] and _goes_on_with(blocks[-2], block, rows[place : place + 2]):
            blocks.insert(-1, blocks.pop())
            _extend_body(blocks[-1], loose, row)
        elif _repeats_lower_header(row, block, first_value):
            above = block.body[-1]
            if not loose and above.filled[1:] == block.header[0].filled[1:] and not above.has_values(first_value):
                loose = [block.body.pop().only(above.filled[-1])]
            block.body += loose
        elif is_subheader(row, block.header, first_value):
            if row.texts(first_value) != block.header[-1].texts(first_value):
                blocks.append(_under_subheader(block.main or block, row, first_value))
            blocks[-1].body += [*loose, row.only(row.filled[0])] if row.filled[0] < first_value else loose
        elif starts_header(row, block.header, first_value, is_after_text=bool(loose)):
            block.notes += loose
            blocks.append(_begin(loose, row))
            first_value = row.first_value
        else:
            first_value = min(first_value, row.first_value)
            _extend_body(block, loose, row)
        loose = []
    if blocks:
        blocks[-1].notes += loose
    return blocks


def _begin(title: list[Row], row: Row) -> Block:
    block = Block(list(title))
    # A lone label just above the first row, and to the right of its start, spans some of its columns.
    while block.title and not (block.header or [row])[0].is_after_gap and _is_spanning(block.title[-1], row):
        block.header.insert(0, block.title.pop())
    numbers = [column for column in row.filled[1:] if row.cells[column].form == "number"]
    labels = [read_label(row.cells[column].text) for column in row.filled if numbers and column < numbers[0]]
    is_headed = bool(block.header) and numbers == row.filled[-1:] == block.header[-1].filled
    is_statistic = any(label.is_certain and label.statistic in ("mean", "n") for label in labels)
    (block.body if is_headed or is_statistic or row.has_pairs else block.header).append(row)
    return block


def _is_spanning(above: Row, header: Row) -> bool:
    return above.filled[0] >= max(header.filled[0] + (len(header.filled) < 2), 1) and not is_note(above.first.text)


def _extend_header(block: Block, loose: Sequence[Row], row: Row, left: int) -> None:
    is_fresh_start = bool(loose) and loose[-1].filled[0] <= left
    is_apart = row.is_after_gap and block.header[0].filled[0] == left and not _is_under(block.header[-1], row, left)
    if is_fresh_start or is_apart:
        block.title += [*block.header, *loose]
        block.header = [row]
        return
    block.header += [*loose, row]
    block.title += block.header[:-_MOST_HEADER_ROWS]
    del block.header[:-_MOST_HEADER_ROWS]


def _is_under(above: Row, row: Row, left: int) -> bool:
    """Whether a row after a gap is more of the same header. A rule under spanning headers is pasted as a blank row."""
    if row.filled[0] > left or (row.filled == above.filled and len(set(row.texts(left))) < len(row.filled)):
        return True
    is_finer = any(column not in above.filled for column in row.filled[1:])
    return is_finer and above.filled[-1] >= row.filled[len(row.filled) // 2 - 1]


def _extend_body(block: Block, loose: Sequence[Row], row: Row) -> None:
    for other in loose:
        ends_in_stop = other.first.text.endswith(".") and len(other.first.text.split()) > 4
        if ends_in_stop or is_note(other.first.text) or other.sentence != other.first.text:
            block.notes.append(other)
        elif not block.body and other.filled[0] >= row.first_value and other.first.form == "text":
            block.header.append(other)
        else:
            block.body.append(other.only(other.filled[0]))
    block.body.append(row)


def _goes_on_with(earlier: Block, block: Block, ahead: Sequence[Row]) -> bool:
    """Whether rows have means where an earlier block has, after a few of other statistics under their own header."""
    if block.title or block.main or len(block.header) != 1 or not ahead[-1].has_pairs:
        return False
    are_statistics = all(read_label(text).statistic not in ("", "n") for text in block.header[0].texts(block.left + 1))
    signs = [[cell.has_plus_minus for cell in row.cells] for row in (ahead[-1], *earlier.body[-3:])]
    return are_statistics and any(signs[0]) and signs[0] in signs[1:] and not any(row.has_pairs for row in block.body)


def _repeats_lower_header(row: Row, block: Block, first_value: int) -> bool:
    """Whether a section opens with the header's last row alone, or with that under a label of its own."""
    if len(block.header) < 2 or row.cells[first_value:] != block.header[-1].cells[first_value:]:
        return False
    return len(row.filled) > 1 and any(sum(c > block.left for c in other.filled) == 1 for other in block.header)


def _under_subheader(main: Block, row: Row, first_value: int) -> Block:
    """The part of a table that a row of other statistics opens. It keeps the groups' names and their ns."""

    def names_groups(other: Row) -> bool:
        return any(label.name or label.n for label in map(read_label, other.texts(first_value)))

    def holds_ns(other: Row) -> bool:
        label = read_label(other.first.text)
        return label.statistic == "n" and not label.name and len(other.filled) > 1

    statistics = row.only(*(column for column in row.filled if column >= first_value))
    header = [*filter(names_groups, main.header), statistics]
    return Block([], header, list(filter(holds_ns, main.body[:2])), main=main)


def _joined(blocks: Sequence[Block]) -> list[Block]:
    """Blocks under the same header are one table, and what stands over each is a section of it."""
    tables: dict[object, list[Block]] = {}
    for block in blocks:
        left = block.left
        headings = tuple(tuple(cell.text for cell in row.cells[left + 1 :]) for row in block.header)
        has_own_number = any(is_note(row.first.text) and re.search(r"\d", row.first.text) for row in block.title[-1:])
        stands_alone = block.main or (headings in tables and has_own_number)
        tables.setdefault(block if stands_alone else headings, []).append(block)
    return [parts[0] if len(parts) == 1 else _one_table(parts) for parts in tables.values()]


def _one_table(parts: Sequence[Block]) -> Block:
    first = parts[0]
    table = Block(first.title, first.header, [], parts[-1].notes)
    left = first.left
    corners = [part.header[-1].only(left) for part in parts if part.header and left in part.header[-1].filled]
    last_titles = [[part.title[-back] for part in parts if len(part.title) >= back] for back in (3, 2, 1)]
    sections: Sequence[Row | None] = [None] * len(parts)
    for found in (*last_titles, corners):
        if len(found) == len(parts) and len({row.first.text for row in found}) > 1:
            sections = found
    for part, section in zip(parts, sections, strict=True):
        if section:
            cells = [BLANK] * len(section.cells)
            cells[left] = section.first
            table.body.append(Row(section.index, cells, [left]))
        table.body += part.body
    if sections is corners:
        table.header = [row.only(*(column for column in row.filled if column != left)) for row in table.header]
    return table
