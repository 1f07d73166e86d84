"""Which columns hold the rows' labels. Labels may be numbers, and a statistic may have no heading that says so."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from ..cells.cell_text import Parsed
from ..cells.labels import SPREADS, TESTS, is_pooled, read_label
from ..cells.vocabulary import mentions, phrases, words
from .one_column import SUMMARIES, Column, distinct_rows, is_whole, tell_rows_apart


@dataclass(frozen=True)
class Stub:
    firm: list[Column]  # The columns that are surely labels.
    spare: list[Column]  # Those that are labels if they are needed.
    means: list[Column]  # Columns of means that no heading calls so.

    def needed(self, sections: Sequence[int]) -> list[Column]:
        """The firm columns, and as few spare ones as tell the rows apart. Words go before numbers."""
        is_named_later = any(column.is_words for column in self.spare)
        labels = [] if is_named_later and all(map(_only_counts_rows, self.firm)) else list(self.firm)
        for column in sorted(self.spare, key=lambda column: not column.is_words):
            known, with_it = distinct_rows(labels, sections), distinct_rows([*labels, column], sections)
            if column.heading.statistic == "n":
                could_be_levels = column.heading.is_weak and known > 1 and with_it == known * distinct_rows([column])
            else:
                # Numbers that differ in every row are some other statistic, unless nothing else names the rows.
                names_alone = known < 2 and not column.heading.statistic
                is_a_factor = mentions(words(column.heading.text), "factor_headings")
                could_be_levels = column.is_words or names_alone or is_a_factor or not tell_rows_apart([column])
            if could_be_levels and with_it > max(known, 1):
                labels.append(column)
        return sorted(labels, key=lambda column: column.position)


def _only_counts_rows(column: Column) -> bool:
    return column.is_counting and words(column.heading.text) in phrases("counter_headings")


def find_stub(columns: Sequence[Column]) -> Stub:
    if _are_labels_last(columns):
        columns = [columns[-1], *columns[:-1]]
    statistics_at = next((c.position for c in columns if c.is_words and _names_statistics(c)), -1)
    headed_means = _headed_as_means(columns, has_rows_of_statistics=statistics_at >= 0)
    means = [] if headed_means or statistics_at >= 0 else _beside_spreads(columns)
    # Where the means' columns are known, other numbers are labels or nothing. Where not, they may be groups' means.
    are_means_known = bool(headed_means or means)
    stub, is_at_start = Stub([], [], means), True
    for column, after in pairwise([*columns, columns[-1]]):
        heading = column.heading
        is_label = column.is_words or (are_means_known and column.is_plain_numbers and column not in means)
        is_a_measurement = column.is_plain_numbers and not all(map(is_whole, column.cells))
        worded = [other for other in stub.firm if other.is_words]
        if not is_at_start or (is_label and is_a_measurement and tell_rows_apart(worded)):
            is_statistic = heading.is_certain or heading.statistic in SUMMARIES
            if is_label and not is_statistic and (heading.text or column.is_words):
                stub.spare.append(column)
        elif is_label or _opens_as_labels(column, after, column is columns[0], are_means_known, statistics_at):
            stub.firm.append(column)
        elif column in means or column.has_pairs or heading.n or heading.statistic in ("mean", *SPREADS):
            is_at_start = False
        else:
            is_at_start = are_means_known or _may_be_labels(column, [*stub.firm, *stub.spare], columns)
            stub.spare.extend([column] if is_at_start else [])  # A number under P, Size or N may be a level.
    return stub


def _are_labels_last(columns: Sequence[Column]) -> bool:
    first = columns[0]
    is_measured = first.is_plain_numbers and not all(map(is_whole, first.cells))
    could_be_doses = mentions(words(first.heading.text), "factor_headings") or any(c.has_pairs for c in columns)
    return columns[-1].is_words and is_measured and not could_be_doses and not any(c.is_words for c in columns[:-1])


def _opens_as_labels(column: Column, after: Column, is_first: bool, are_means_known: bool, statistics_at: int) -> bool:
    """Whether numbers that no value stands before are labels."""
    heading = column.heading
    if column.has_pairs or heading.n or heading.statistic in SUMMARIES:
        return False
    # After a column that says Mean, SD and n, a heading such as Drug is a group's name.
    is_a_factor = words(heading.text) in phrases("factor_headings") and not 0 <= statistics_at < column.position
    if not are_means_known and (is_first or is_a_factor):
        return True
    are_bands = column.forms["figures"] > column.forms["number"]  # Such as 18-24.
    is_before_labels = column.position < statistics_at or (after.is_words and column.is_repeating)
    return not heading.statistic and (are_bands or is_before_labels)


def _may_be_labels(column: Column, before: Sequence[Column], columns: Sequence[Column]) -> bool:
    """Whether a column can't be a group's means, and tells apart rows that the labels before it don't."""
    is_no_mean = column.is_repeating or any(other.has_pairs for other in columns)
    is_telling = distinct_rows([*before, column]) > distinct_rows(before)
    return is_no_mean and is_telling and (column.is_plain_numbers or not column.heading.statistic)


def _names_statistics(column: Column) -> bool:
    labels = (read_label(cell.text) for cell in column.cells[:60])
    found = {label.statistic for label in labels if not label.name}
    return "mean" in found and bool(found & {"n", *SPREADS})


def _headed_as_means(columns: Sequence[Column], has_rows_of_statistics: bool) -> list[Column]:
    has_spreads = any(column.heading.statistic in SPREADS for column in columns)

    def is_means(column: Column) -> bool:
        heading = column.heading
        if heading.statistic != "mean" or column.is_words or column.has_pairs or _is_average(column, columns):
            return False
        return heading.is_certain or (not has_rows_of_statistics and (has_spreads or not heading.is_weak))

    return list(filter(is_means, columns))


def _is_average(column: Column, columns: Sequence[Column]) -> bool:
    """Whether a column called Mean is only the average of the groups before it."""
    groups = [other for other in columns[1:] if other.position < column.position and other.is_plain_numbers]
    if len(groups) < 2:
        return False
    try:
        rows = [[_rough(other.cells[row]) for other in (*groups, column)] for row in range(min(len(column.cells), 5))]
    except ValueError:
        return False
    return all(abs(sum(row[:-1]) / len(groups) - row[-1]) <= 0.02 * abs(row[-1]) for row in rows)


def _rough(cell: Parsed) -> float:
    return float(cell.value.replace(",", ".")) if cell.number is None else cell.number


def _beside_spreads(columns: Sequence[Column]) -> list[Column]:
    """R's summarySE heads the means with the variable's name. They are the numbers just before the SDs."""
    spreads = [column for column in columns if column.heading.statistic in SPREADS and not column.heading.is_weak]
    if not spreads or any(column.has_pairs for column in columns) or _is_pooled_over_groups(spreads, columns):
        return []
    plain = [column for column in columns[1:] if column.is_plain_numbers and column.heading.text]
    nearest = {max((c.position for c in plain if c.position < spread.position), default=None) for spread in spreads}
    return [column for column in plain if column.position in nearest]


def _is_pooled_over_groups(spreads: Sequence[Column], columns: Sequence[Column]) -> bool:
    """Whether the columns before each SEM are groups that share it. They may be called C, P and T."""
    before = [column for column in columns[1:] if column.position < spreads[-1].position]
    groups = [c for c in before if c.is_plain_numbers or (c.heading.is_weak and c.heading.statistic in TESTS)]
    has_groups_down = mentions(words(columns[0].heading.text), "never_levels")
    are_pooled = all(is_pooled(spread.heading) for spread in spreads)
    return are_pooled and len(groups) >= (3 if has_groups_down else 2) * len(spreads)
