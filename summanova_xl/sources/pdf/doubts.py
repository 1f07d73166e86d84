"""Signs that a table did not come off the page as it is printed."""

import re

from .geometry import UNREADABLE
from .grid import Grid
from .regions import Region

_ADVICE = "Compare the table with the page."
_MEAN_AND_SPREAD = re.compile(r"[-−]?[\d.,]+ ?[±(] ?[\d.]")
_ENDS_IN_A_CELL = re.compile(r"[A-Za-z)%] ?[-−]?\d[\d.]* ?± ?[\d.]+\W?$")
_SIGNS = (
    (
        re.compile(rf"\d\)? ?{UNREADABLE}|^{UNREADABLE} ?\.?\d"),
        "A symbol in “{}” could not be read, because the PDF's font does not say what it is.",
    ),
    (re.compile(r"(?<![\d.,])0 \d{2,}(?![\d.])"), "A decimal point seems to be missing from “{}”."),
    (
        re.compile(
            r"±[^±/;]*\d\)? [-−]?\d[^±/;]*±|\d\.\d+\.\d+ ?[±(]|^[-−\d.]+ \([\d.]+\) [-−]?\d|^[-−]?\d+\.\d+ [-−]?\d+\.\d"
        ),
        "Two cells seem to have run together in “{}”.",
    ),
    (re.compile(r"\d ?±$"), "The cell “{}” seems to have lost its second half."),
)


def doubts_about(grid: Grid, region: Region) -> list[str]:
    doubts = []
    cells = [cell for row in grid.body for cell in row[1:] if cell]
    for pattern, doubt in _SIGNS:
        if cell := next(filter(pattern.search, cells), None):
            doubts.append(f"{doubt.format(cell[:60])} {_ADVICE}")
    if label := next((row[0] for row in grid.body if _ENDS_IN_A_CELL.search(row[0]) and not any(row[1:2])), None):
        doubts.append(f"A label and a cell seem to have run together in “{label[-60:]}”. {_ADVICE}")
    if grid.astride:
        doubts.append(f"“{grid.astride[0][:60]}” stands across two columns, and may be in the wrong one. {_ADVICE}")
    if grid.head and (cell := _first_without_heading(grid)):
        doubts.append(f"No heading was found for the column of “{cell[:60]}”. {_ADVICE}")
    for row in [*region.notes, *filter(None, [region.next_row])]:
        if sum(bool(_MEAN_AND_SPREAD.match(phrase.text)) for phrase in row.phrases) > 1:
            return [*doubts, f"“{row.text[:60]}” is below what was taken for its last row. {_ADVICE}"]
    return doubts


def _first_without_heading(grid: Grid) -> str:
    """A mean with its spread, in a column that has no heading, where others like it have."""
    columns = []
    for cells in list(zip(*grid.head, *grid.body, strict=True))[1:]:
        if cell := next(filter(_MEAN_AND_SPREAD.match, cells), ""):
            columns.append((any(cells[: cells.index(cell)]), cell))
    has_any = any(is_headed for is_headed, _ in columns)
    return next((cell for is_headed, cell in columns if has_any and not is_headed), "")
