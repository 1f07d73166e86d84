"""Where a table's cells end."""

from itertools import pairwise

from ..note_wording import sounds_like_a_note
from .captions import PART
from .footnotes import ADDRESS
from .regions import Region, Sheet
from .rows import LARGER, Row, is_figure

# In ems.
_WRAP_LEADING = 1.3
_WIDEST_ROW_GAP = 4.5
_RULE_REACH = 3.0
_PARAGRAPH_GAP = 2.0
_WIDEST_SPACE = 1.7

_WORDS_OF_TWO_LINES = 10
_SPACES_OF_PROSE = 6


def until_something_else(rows: list[Row], start: float, region: Region, sheet: Sheet) -> list[Row]:
    """The rows up to another caption, a wide gap, or text that is larger or wider than the table."""
    taken: list[Row] = []
    sizes: list[float] = []
    for row in rows:
        last = taken[-1].base if taken else start
        levels = sorted(
            [last, row.base, *(r.top for r in region.rules if min(last, row.base) < r.top < max(last, row.base))]
        )
        is_far = max(b - a for a, b in pairwise(levels)) > _WIDEST_ROW_GAP * row.size
        is_wider = row.left < region.left - 2 * row.size or row.right > region.right + 2 * row.size
        follows_notes = bool(taken) and taken[-1].is_prose and abs(row.base - last) > _PARAGRAPH_GAP * row.size
        is_text = row.is_prose or _is_two_columns_of_prose(row) or follows_notes
        is_larger = len(sizes) > 1 and row.size > LARGER * max(sizes) and is_text
        if is_far or sheet.has_a_caption_in(row) or is_larger or (is_wider and row.is_prose):
            break
        taken.append(row)
        if row.is_divided:
            sizes.append(row.size)
    return taken


def _is_two_columns_of_prose(row: Row) -> bool:
    gaps = [after.left - before.right for before, after in pairwise(row.phrases)]
    is_justified = sum(gap > _WIDEST_SPACE * row.size for gap in gaps) < 2 < len(gaps)
    words = row.text.split()
    if is_justified and sum(word[:2].isalpha() for word in words) >= max(_WORDS_OF_TWO_LINES, 0.7 * len(words)):
        return not is_figure(row.phrases[-1].text) or gaps[-1] < _WIDEST_SPACE * row.size
    has_figures = sum(is_figure(phrase.text) for phrase in row.phrases) > 1
    return (
        len(row.lines) <= 2
        and not has_figures
        and any(line.text.count(" ") >= _SPACES_OF_PROSE and not is_figure(line.text) for line in row.lines)
    )


def count_of_cells_rows(rows: list[Row], region: Region) -> int:
    """The cells end at the last rule across the table, unless figures go on below it."""
    full = [rule.top for rule in region.rules if region.is_full(rule)]
    count = closed = wordy = 0
    for position, row in enumerate(rows):
        is_wordy = row.is_prose or (_is_two_columns_of_prose(row) and not any(is_figure(p.text) for p in row.phrases))
        wordy = wordy + 1 if is_wordy else 0
        may_be_note = closed == position > 0 and not _is_boxed(row, region)
        if may_be_note and _begins_notes(row, rows[position + 1 :], rows[:position], region.is_in_parts):
            break
        if count and not any(top > row.base for top in full) and (wordy > 2 or _is_unruled_note(rows, position)):
            break
        is_wrapped = closed < count == position and _is_last_of_a_label(row, rows[position - 1])
        if (row.is_divided and not is_wordy) or is_wrapped:
            count = position + 1
        below = rows[position + 1].middle if position + 1 < len(rows) else row.base + _RULE_REACH * row.size
        if count and any(row.middle < top < below for top in full):
            count = closed = position + 1
    if closed > count / 2 and not _has_figures(rows[closed:count]):
        count = closed
    region.is_closed = count == closed > 0
    return count


def _is_unruled_note(rows: list[Row], position: int) -> bool:
    """Whether it reads as a note, and the figures above it don't go on below."""
    row = rows[position]
    is_last = _has_figures(rows[:position]) and not _has_figures(rows[position : position + 3])
    return is_last and not row.is_divided and (row.is_prose or sounds_like_a_note(row.text))


def _has_figures(rows: list[Row]) -> bool:
    return any(
        is_figure(phrase.text) for row in rows if not _is_two_columns_of_prose(row) for phrase in row.phrases[1:]
    )


def _is_last_of_a_label(row: Row, above: Row) -> bool:
    is_tight = row.base - above.base < _WRAP_LEADING * row.size and abs(row.size - above.size) < 0.1
    return is_tight and len(above.phrases) > 1 and row.right < above.phrases[1].left and not row.text[0].isupper()


def _is_boxed(row: Row, region: Region) -> bool:
    """Whether it is a row of a table that has rules between its columns."""
    inside = (wall for wall in region.walls if row.right < wall.left < region.right - row.size)
    return any(wall.top < row.middle < wall.bottom for wall in inside)


def _begins_notes(row: Row, after: list[Row], before: list[Row], is_in_parts: bool) -> bool:
    """Whether a row under a rule is the start of the notes or the prose, and not a heading within the table."""
    if not _has_figures(before):
        return False
    ahead = [row, *after[:2]]
    has_cells = [other.is_divided and not _is_two_columns_of_prose(other) for other in ahead]
    starts_part = any(PART.match(other.text) and not other.is_divided for other in ahead)
    return bool(ADDRESS.match(row.text)) or not any(has_cells) or (starts_part and is_in_parts)
