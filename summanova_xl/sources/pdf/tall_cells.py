"""Cells that stand lower than their row, as when they span several: each goes up to its own."""

from .centred_labels import homes_of_centred_labels
from .drawing_order import DrawingOrder, place_of
from .geometry import Line, overlap
from .rows import Row, is_figure

_TALLEST = 40
"""In lines."""
_LEVEL = 0.8
"""In ems."""

_Homes = dict[Line, int]
"""The row that each phrase belongs to."""


def with_tall_cells_at_top(rows: list[Row], order: DrawingOrder, is_first_part: bool) -> list[Row]:
    homes = {phrase: position for position, row in enumerate(rows) for phrase in row.phrases}
    drawn = sorted(homes, key=place_of)
    printed = dict(homes)
    if order.is_telling:
        _raise_labels(drawn, rows, homes)
    is_settled = order.is_by_cell or homes != printed
    if order.is_telling:
        _raise_last_cells(drawn, rows, homes)
    # A later part may begin in the middle of a label's rows.
    if is_first_part and not is_settled:
        homes |= homes_of_centred_labels(rows)
    _raise_figures_beside_labels(rows, homes)
    moved: list[list[Line]] = [[] for _ in rows]
    for phrase in homes:
        moved[homes[phrase]].append(phrase)
    return [_with(row, phrases) for row, phrases in zip(rows, moved, strict=True) if phrases]


def _raise_labels(drawn: list[Line], rows: list[Row], homes: _Homes) -> None:
    """A label belongs to the row of the cell that is drawn next."""
    for position in range(len(drawn) - 2, -1, -1):
        phrase, following = drawn[position : position + 2]
        if following.left > phrase.right:
            ends_label = (
                position > 0 and overlap(drawn[position - 1], phrase) > 0 and not is_figure(drawn[position - 1].text)
            )
            is_same_row = not is_figure(phrase.text) or phrase.left < rows[homes[following]].left or ends_label
        else:
            is_same_row = overlap(phrase, following) > 0 and not (is_figure(phrase.text) and is_figure(following.text))
        if is_same_row and _is_drawn_first(phrase, rows[homes[following] : homes[phrase]]):
            homes[phrase] = homes[following]


def _is_drawn_first(phrase: Line, rows: list[Row]) -> bool:
    """Whether it is drawn before all that these rows have to its right."""
    beside = (other for row in rows for other in row.phrases if other.left > phrase.right)
    return 0 < len(rows) < _TALLEST and all(place_of(other) > place_of(phrase) for other in beside)


def _raise_last_cells(drawn: list[Line], rows: list[Row], homes: _Homes) -> None:
    """A p for several rows is drawn at the end of the first, before rows that stand no lower than it does."""
    for before, phrase, following in zip(drawn, drawn[1:], drawn[2:], strict=False):
        is_last = phrase.left > before.right and following.right < phrase.left
        if (
            is_last
            and homes[before] < homes[following] <= homes[phrase]
            and _may_rise(phrase, homes[before], rows, homes)
        ):
            homes[phrase] = homes[before]


def _raise_figures_beside_labels(rows: list[Row], homes: _Homes) -> None:
    """Or it is drawn where it stands, level with the label that is centred on the same rows."""
    for position, row in enumerate(rows):
        label = row.phrases[0]
        home = homes[label]
        if home < position and not any(overlap(label, earlier.phrases[0]) > 0 for earlier in rows[home:position]):
            spanned = [other.phrases[-1] for other in rows[home : 2 * position - home + 1]]
            for other in rows[position - 1 : position + 2]:
                phrase = other.phrases[-1]
                is_level = abs(phrase.base - label.base) < _LEVEL * label.size
                is_alone = not any(last is not phrase and overlap(last, phrase) > 0 for last in spanned)
                if is_level and is_alone and is_figure(phrase.text) and _may_rise(phrase, home, rows, homes):
                    homes[phrase] = home


def _may_rise(phrase: Line, home: int, rows: list[Row], homes: _Homes) -> bool:
    """A mean with its spread never moves, and nothing passes another cell of its column."""
    passed = rows[home : homes[phrase]]
    is_free = not any(overlap(phrase, other) > 0 for row in passed for other in row.phrases)
    return 0 < len(passed) < _TALLEST and is_free and not set(phrase.text) & set("±(")


def _with(row: Row, phrases: list[Line]) -> Row:
    if set(phrases) == set(row.phrases):
        return row
    # The lines of one cell go from the top down, and the cells from left to right.
    lefts = {
        phrase: min(other.left for other in phrases if other is phrase or overlap(phrase, other) > 0)
        for phrase in phrases
    }
    return Row(row.lines, sorted(phrases, key=lambda phrase: (lefts[phrase], phrase.base)), row.base, row.size)
