"""Rows of means for some of the subjects, whom an earlier row counts: "Men, 12 (40%)", and later "Men, 84 ± 9"."""

from ..cells.cell_text import Parsed
from ..cells.labels import Label
from ..cells.quantities import EMPTY
from ..cells.vocabulary import mentions, words
from ..layout.line import Line
from ..layout.one_column import is_whole
from .body import Body
from .lines import MEANS


def counted_rows(body: Body) -> dict[Line, Line]:
    """For each such row of means, the row that counts its subjects."""
    if any("n" in column.helpers for column in body.columns):
        return {}
    columns = [column.index for column in body.columns if column.holds == MEANS]
    counting: dict[str, Line] = {}
    counted = {}
    for row in body.rows.lines:
        cells = [cell for column in columns if (cell := row.cells[column]).form not in EMPTY]
        name = row.labels[-1].name.casefold()
        if not name or len(cells) < 2 or ("n" in row.helpers and not mentions(words(name), "subgroups")):
            continue
        if all(map(_is_a_count, cells)) and any(map(_announces_counts, row.labels)):
            counting[name] = row
        elif name in counting and (cells[0].has_plus_minus or any(label.spread for label in row.labels)):
            counted[row] = counting[name]
    return counted


def _announces_counts(label: Label) -> bool:
    return "n" in label.mentions or words(label.text) in (("sex",), ("gender",))


def _is_a_count(cell: Parsed) -> bool:
    return cell.form in ("number", "pair", "share") and is_whole(cell)
