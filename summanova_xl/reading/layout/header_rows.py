"""Telling a row of headings from a row of values. `start` is the first column that holds values."""

from collections import Counter
from collections.abc import Sequence

from ..cells.cell_text import SOME_N, WORDS
from ..cells.labels import read_label
from ..cells.vocabulary import phrases, words
from .one_row import Row


def continues_header(row: Row, following: Row | None, header: Sequence[Row], left: int) -> bool:
    """Whether a row that comes before any values is more of the header."""
    forms = {row.cells[column].form for column in row.filled if column > left} - {"nothing"}
    has_stub = row.filled[0] <= left
    if has_stub and not forms and len(row.filled) > 2:
        return False  # Nothing was found in any group.
    is_over_means = following is not None and following.cells[row.filled[0]].has_plus_minus and "pair" not in forms
    is_row_of_ns = has_stub and "count" in forms and read_label(row.first.text).statistic
    if (is_over_means and not has_stub) or (forms <= {"count", *WORDS} and not is_row_of_ns):
        return True
    if not forms <= {"number", "figures", *WORDS} or not _numbers_could_head(row, header, left):
        return False
    return not has_stub or _looks_like_levels(row, left) or (following is not None and _opens_body(following))


def _numbers(row: Row, left: int) -> list[int]:
    return [column for column in row.filled if column > left and row.cells[column].form not in WORDS]


def _numbers_could_head(row: Row, header: Sequence[Row], left: int) -> bool:
    """Numbers may be headings, such as doses, where those above don't tell the columns apart, and none calls them
    means or ns."""
    above, numbers = [[cell.text for cell in other.cells] for other in header], _numbers(row, left)
    is_all_headings = row.filled[0] > left and any(cell.form == "text" for cell in row.cells)
    columns = row.filled if is_all_headings else numbers
    is_spanned = any(all(texts[column] in ("", texts[column - 1]) for texts in above) for column in columns)
    before = [read_label(cell.text).statistic for cell in row.cells[: numbers[-1]]]
    return is_spanned and not (before[left] or "n" in before or "mean" in before or _names_means(above[-1]))


def _names_means(texts: Sequence[str]) -> bool:
    labels = list(map(read_label, texts))
    has_spreads = any(label.kind for label in labels)
    return any(label.statistic == "mean" and not label.spread and (label.is_certain or has_spreads) for label in labels)


def _looks_like_levels(row: Row, left: int) -> bool:
    """Whether a row's numbers stand beside a statistic's name or after a factor's, or each come several times."""
    has_statistic = any(read_label(text).statistic for text in row.texts(left + 1))
    has_heading = words(row.first.text) in phrases("factor_headings") | phrases("outcome_headings")
    counts = Counter(row.cells[column].text for column in _numbers(row, left))
    return has_statistic or has_heading or (len(counts) > 1 and min(counts.values()) > 1)


def _opens_body(row: Row) -> bool:
    label = read_label(row.first.text)
    return row.has_pairs or bool(label.statistic and not label.name)


def is_subheader(row: Row, header: Sequence[Row], start: int) -> bool:
    """Whether a row such as "Categorical, n (%), n (%)" re-labels the columns under the same groups."""
    if row.has_values(start):
        return False
    labels = list(map(read_label, row.texts(start)))
    if len(set(labels)) == len(labels) or any(not label.statistic or label.name for label in labels):
        return False
    above = [read_label(text) for other in header for text in other.texts(start)]
    has_groups = sum(not label.statistic or bool(label.n) for label in above) > 1
    return has_groups and any(label.statistic in ("mean", "median", "share", "n") for label in labels)


def starts_header(row: Row, header: Sequence[Row], start: int, is_after_text: bool) -> bool:
    """Whether a row that comes after values begins another header."""
    if header and row.filled[-1] >= start and any(row.cells[start:] == header[end].cells[start:] for end in (0, -1)):
        return True
    if row.has_values(start):
        return False
    headings = row.texts(start)
    labels = list(map(read_label, headings))
    is_apart = (row.is_after_gap or is_after_text) and len(set(headings)) == len(headings)
    is_wider = len(headings) > max(len(other.texts(start)) for other in header or [row])
    has_ns = any(label.n for label in labels) and len({label.name for label in labels if label.n}) > 1
    has_ns = has_ns and not any(len(SOME_N.findall(text)) > 1 for text in headings)  # II (n = 9) III (n = 7)
    has_ns = has_ns and "share" not in read_label(row.first.text).mentions  # Women: 40% (n = 8)
    return len(headings) > 1 and (is_apart or is_wider or has_ns or any(label.is_certain for label in labels))
