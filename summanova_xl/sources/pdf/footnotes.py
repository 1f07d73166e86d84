"""The notes under a table."""

import re
from itertools import takewhile

from ..note_wording import sounds_like_a_note
from .captions import PART, TO_BE_CONTINUED
from .geometry import Box, Line, overlap
from .line_breaks import joined
from .regions import Region, Sheet
from .rows import LARGER, Row, rows_of

ADDRESS = re.compile(r"(?:doi:|https?://)\S+$", re.IGNORECASE)
"""Some journals end each table with its own."""

# In ems.
_NOTES_REACH = 3.0
_CLOSE_UNDER = 1.8
_NOTES_LEADING = 1.9
_DOUBLE_SPACING = 2.6

_LARGER_THAN_CELLS = 1.17
_OPENING_LINES = 3
_MOST_LINES_BY_WORDING = 8
_MOST_LINES_OF_DOUBT = 12


def notes_below(region: Region, sheet: Sheet) -> list[Row]:
    if not region.rows:
        return []
    last = region.rows[-1]
    rows = _rows_under(region, sheet)
    bottom = max([last.base, *(r.top for r in region.rules if rows and last.base < r.top < rows[0].middle)])
    notes = _paragraphs(rows, region, sheet)
    if not notes or ADDRESS.match(notes[0].text):
        return notes
    drop = (notes[0].base - bottom) / notes[0].size
    size = notes[0].size / max(row.size for row in region.rows)
    is_set_as_notes = size < LARGER or (size < _LARGER_THAN_CELLS and drop < _CLOSE_UNDER)
    return notes if drop < _NOTES_REACH and (is_set_as_notes or _sound_like_notes(notes)) else []


def notes_overleaf(region: Region, sheet: Sheet) -> list[Row]:
    """At the top of the page after the one that the table fills."""
    frame = Box(region.left, 0, region.right, 0)
    notes = _paragraphs(rows_of([line for line in sheet.lines if overlap(line, frame) > 0], []), region, sheet)
    if not notes or any(row.is_divided for row in notes):
        return []
    if notes[0].size > LARGER * max(row.size for row in region.notes or region.rows):
        return []
    is_small_print = any(line.size > LARGER * notes[0].size and len(line.words) > 7 for line in sheet.lines)
    is_expected = bool(region.notes or ADDRESS.match(notes[-1].text)) or sounds_like_a_note(
        joined(row.text for row in notes)
    )
    return notes if _sound_like_notes(notes) or (is_small_print and is_expected) else []


def possible_notes(rows: list[Row], sheet: Sheet) -> str:
    """The text of the first rows, as far as another table or a figure."""
    own = takewhile(lambda row: not sheet.has_a_caption_in(row), rows[:_MOST_LINES_OF_DOUBT])
    return joined(row.text for row in own)


def _rows_under(region: Region, sheet: Sheet) -> list[Row]:
    """Notes may be wider than a narrow table, or begin at a margin that it doesn't reach."""
    top, bottom = region.rows[0].middle, region.rows[-1].base
    own = set(region.lines)
    lines = [line for line in sheet.lines if line.top > bottom - 1 and line not in own]
    frame = Box(region.left, 0, region.right, 0)
    near = [line for line in lines if line.base - bottom < (_NOTES_REACH + 1) * line.size]
    first = _highest([line for line in near if overlap(line, frame) > line.size])
    stands_alone = all(line in own for line in sheet.lines if top < line.base < bottom)
    if stands_alone and (outside := _highest(near)) and sounds_like_a_note(outside.text):
        first = outside if not first or outside.base < first.top else first
    if first:
        frame = Box(min(frame.left, first.left), 0, max(frame.right, first.right), 0)
    return rows_of([line for line in lines if frame.left <= line.centre <= frame.right], [])


def _highest(lines: list[Line]) -> Line | None:
    return min(lines, key=lambda line: line.base, default=None)


def _paragraphs(rows: list[Row], region: Region, sheet: Sheet) -> list[Row]:
    """The first rows, as far as they are set close together in the same size of type."""
    notes: list[Row] = []
    for row in rows:
        if sheet.has_a_caption_in(row) or (PART.match(row.text) and region.is_in_parts):
            break
        if notes:
            leading = (row.base - notes[-1].base) / row.size
            if ADDRESS.match(row.text):
                return [*notes, row] if leading < 2 * _NOTES_REACH else notes
            is_near = leading < _NOTES_LEADING or (leading < _DOUBLE_SPACING and _is_more(row, notes[-1]))
            if not is_near or row.size > LARGER * max(note.size for note in notes) or ADDRESS.match(notes[-1].text):
                break
        notes.append(row)
    return notes


def _is_more(row: Row, above: Row) -> bool:
    return abs(row.size - above.size) < 0.1 and (row.text[:2].islower() or sounds_like_a_note(row.text))


def _sound_like_notes(rows: list[Row]) -> bool:
    opening = joined(row.text for row in rows[:_OPENING_LINES])
    return len(rows) <= _MOST_LINES_BY_WORDING and sounds_like_a_note(opening)


def note_texts(rows: list[Row], right: float) -> list[str]:
    """A note each: a line that stops short ends one."""
    notes: list[list[str]] = []
    goes_on = False
    right = max([right, *(row.right for row in rows)])
    for row, after in zip(rows, [*rows[1:], None], strict=False):
        if ADDRESS.match(row.text) or TO_BE_CONTINUED.match(row.text):
            continue
        if not goes_on:
            notes.append([])
        notes[-1].append(row.text)
        word = after.phrases[0].words[0] if after else None
        is_full = word and not word.is_raised and row.right + word.right - word.left + 2 * row.size > right
        goes_on = bool(is_full or (word and not word.is_raised and len(word.text) > 1 and word.text.islower()))
    return [joined(note) for note in notes]
