"""Each mean in the body, joined to its spread and its n."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...stats import InputError
from ...stats.errors import Setting
from ..cells import quantities
from ..cells.cell_text import Parsed, without_shared_unit
from ..cells.decimal_marks import Marks
from ..cells.false_spreads import false_spread, not_a_spread, rescaled
from ..cells.figures import Figure, SpreadKind
from ..cells.labels import TESTS, Label, is_pooled, read_label
from ..cells.quantities import EMPTY, SPREAD_NOUNS
from ..cells.values import show
from ..cells.vocabulary import mentions, words
from ..layout.line import Line
from ..remarks import CellError, CommandOption
from ..totals import Entry, naming
from .body import Body
from .counted_rows import counted_rows
from .lines import MEANS, SPREAD

Spot: TypeAlias = tuple[Line, Line]  # A row and a column.

_MOST_REPLICATES = 6
_PREFERENCE = ("sd", SPREAD, "variance", "se")
_MARKED_SPREAD = re.compile(r"\((SD|SEM?)[a-h]\)")  # With a footnote's letter run in.
_SAY_WHICH = ("Say which these are with ", Setting("spread", "sd"), " or ", Setting("spread", "se"), ".")
_DELETE_NS = ("Delete the ns that don't apply", CommandOption("ns"), ".")


@dataclass(eq=False, slots=True)
class Point:
    row: Line
    column: Line
    cell: Parsed
    labels: list[Label]  # All that stand over it and beside it, the nearest first.
    mean: Figure | None = None
    spread: Figure | None = None
    kind: SpreadKind | None = None
    spread_spot: Spot | None = None  # Where its spread is, if not in the cell itself.
    n: float | None = None
    n_source: object = None  # What gave its n. Points that have the same one share it.
    headed_n: float = 0  # The n that a number in the cell took the place of.
    missing: float = 0
    missing_in_all: float = 0  # The scores missing from all the groups together.
    fault: InputError | None = None

    @property
    def spot(self) -> Spot:
        return self.row, self.column

    def entry(self, labels: tuple[str, ...] = (), decimals: int | None = None) -> Entry:
        """Its figures, to compare with others'. `decimals` is what a number had before it lost its zeros."""
        assert self.mean
        n, sd = self.n or 1.0, abs(self.spread.value) if self.spread else 0.0
        sd = sd * math.sqrt(n) if self.kind == "se" else math.sqrt(sd) if self.kind == "variance" else sd
        places = self.mean.decimals if self.mean.is_text or decimals is None else decimals
        return Entry(labels, self.mean.value, sd, n, 0.5 * 10.0**-places, has_own_n=bool(self.n))

    @property
    def n_lines(self) -> list[Line]:
        """The row and column of the cell that gave its n, if another cell did."""
        return [line for line in self.n_source if isinstance(line, Line)] if isinstance(self.n_source, tuple) else []

    @property
    def is_called_total(self) -> bool:
        return any(naming(label.name) == "total" for label in self.labels)

    @property
    def has_n_beside(self) -> bool:
        """Whether its n is in the same row, in a column that is meant for this one's means."""
        return self.column.announcer.statistic == "mean" and any(spot[0] is self.row for spot in helping(self, "n"))

    @property
    def is_empty(self) -> bool:
        """Whether the table has nothing here, and claims no scores for it either."""
        if self.cell.form not in EMPTY:
            return self.n == 0
        lines = [line for line in self.spread_spot or () if line not in self.spot]
        has_own_spread = bool(self.spread) and not any(is_pooled(line.announcer) for line in lines)
        is_derived = mentions(words(self.row.name), "derived")
        return self.n == 0 or not (has_own_spread or (self.n and self.has_n_beside and not is_derived))


def have_an_n_each(points: Sequence[Point]) -> bool:
    """Whether every one has an n, and no two have it from the same place."""
    return len({point.n_source for point in points if point.n}) == len(points)


def cell_at(spot: Spot) -> Parsed:
    return spot[0].cells[spot[1].index]


def helping(point: Point, statistic: str, fallback: bool = False) -> Iterator[Spot]:
    """The cells that hold this statistic for a point: along its row, and down its column."""
    row, column = point.row, point.column
    for line, is_fallback in column.helpers.get(statistic, ()):
        if is_fallback == fallback and row.cells[line.index].form not in EMPTY:
            yield row, line
    for line, is_fallback in row.helpers.get(statistic, ()):
        if is_fallback == fallback and line.cells[column.index].form not in EMPTY:
            yield line, column


def tests_of(point: Point, fallback: bool = False) -> list[Spot]:
    served = [statistic for statistic in TESTS if statistic in point.row.helpers or statistic in point.column.helpers]
    return [spot for statistic in served for spot in helping(point, statistic, fallback)]


class PointReader:
    def __init__(self, body: Body) -> None:
        self._body, self._request = body, body.request
        rows, lines = body.rows.lines, body.lines
        measured = [column.index for column in body.columns if column.holds not in ("df", "n", "other")]
        cells = [row.cells[index] for row in rows if row.holds not in ("df", "n") for index in measured]
        mark = body.request.mark
        if mark is None and body.grid.separator == ";" and not any("." in cell.value + cell.spread for cell in cells):
            mark = ","
        self.marks = Marks(cells, given=mark)
        self._has_se_line = any(line.holds == "se" or line.labels[-1].spread == "se" for line in lines)
        ns = (cell for line in lines if line.holds == "n" for cell in line.cells if cell.form not in EMPTY)
        self._n_numerals = list(set(map(quantities.count_numeral, ns)))
        self._negated = {line for line in lines if line.holds in _PREFERENCE and _is_negated(line)}
        self._most_in_an_aside = 0 if "share" in body.captions.statistics else math.inf  # It may be a percentage.
        if body.captions.ns and not body.captions.is_n_inexact:
            self._most_in_an_aside = min(self._most_in_an_aside, max(body.captions.ns))
        self._counted = counted_rows(body)
        self._sizes: dict[Parsed, float] = {}
        self._label_ns = {line: _n_label(line) for line in lines}
        for column in body.columns:  # A group's n may be printed over only the first of its columns.
            same = [self._label_ns[other] for other in body.columns[:50] if other.name == column.name]
            known = [found for found in same if found and found[1][-1].name == column.name]
            if not self._label_ns[column] and column.name and len({found[0].n for found in known}) == 1:
                self._label_ns[column] = known[0][0], (*column.labels, known[0][1][-1])

    def _error(self, spot: Spot, error: CellError) -> InputError:
        return self._body.error(error.problem, error.remedy, spot)

    def read_all(self) -> list[Point]:
        columns = [column for column in self._body.columns if column.holds == MEANS]
        return [self._read(row, column) for row in self._body.rows.lines if row.holds == MEANS for column in columns]

    def _read(self, row: Line, column: Line) -> Point:
        labels = [*row.labels[row.own_from :][::-1], *column.labels[::-1], *row.labels[: row.own_from][::-1]]
        point = Point(row, column, row.cells[column.index], labels)
        cell = point.cell
        if cell.form == "figures" and cell.spread and any(label.spread and "/" in label.text for label in labels):
            point.cell = cell._replace(form="pair")  # 7.9/6.4, under "Mean/SD".
        for step in (self._read_n, self._read_spread, self._read_mean):
            try:
                step(point)
            except CellError as error:
                point.fault = point.fault or self._error(point.spot, error)
            except InputError as error:
                point.fault = point.fault or error
        return point

    def _read_mean(self, point: Point) -> None:
        if point.cell.form not in EMPTY:
            cell, spread = point.cell, point.spread
            if "," in cell.value and not cell.spread and spread and spread.decimals <= 0 and abs(spread.value) >= 10:
                cell = cell._replace(spread=f"{abs(spread.value):.0f}")  # It settles "3,194" from another cell too.
            point.mean = quantities.mean_of(cell, self.marks)

    def _read_spread(self, point: Point) -> None:
        cell, spot, line = point.cell, point.spot, None
        if cell.form != "pair":
            found = self._find_spread(point)
            if found is None:
                return
            spot, line = found
            cell, point.spread_spot = cell_at(spot), spot
            if point.cell.form in ("text", "figures"):
                point.cell, cell = without_shared_unit(point.cell, cell)
        try:
            spread, is_negated = quantities.spread_of(cell, self.marks), line in self._negated
            point.spread = Figure(0.0 - spread.value, spread.decimals, spread.is_text) if is_negated else spread
            point.kind = self._kind(cell, point, line)
        except CellError as error:
            raise self._error(spot, error) from None

    def _find_spread(self, point: Point) -> tuple[Spot, Line] | None:
        wanted = self._request.spread
        for statistic in (wanted, *_PREFERENCE) if wanted else _PREFERENCE:
            if statistic in point.column.helpers or statistic in point.row.helpers:
                found = [(spot, spot[1] if spot[0] is point.row else spot[0]) for spot in helping(point, statistic)]
                if found:  # "Variance" goes before "Pooled variance".
                    return min(found, key=lambda pair: len(pair[1].announcer.text))
        return None

    def _kind(self, cell: Parsed, point: Point, line: Line | None) -> SpreadKind | None:
        """The nearest word wins, but the user's comes before any but the cell's own."""
        wanted = self._request.spread
        if cell.kind and wanted and cell.kind != wanted:
            problem = f"the cell calls its spread an {cell.kind.upper()}, but {SPREAD_NOUNS[wanted]} were asked for."
            raise CellError(problem, ("Leave ", Setting("spread"), " out."))
        if kind := cell.kind or wanted:
            return kind
        # In "2 SD" the 2 may be a group.
        if line and all(line.announcer.name != label.name for label in point.labels if label.name):
            heading = line.announcer.text
            _check_spread(false_spread(heading) or rescaled(heading, [label.text for label in point.labels]), cell)
        if line and not line.is_bare and line.announcer.kind:
            return line.announcer.kind
        if line and line.holds != SPREAD:
            return read_label(line.holds).kind
        return self._kind_in_words(cell, point)

    def _kind_in_words(self, cell: Parsed, point: Point) -> SpreadKind | None:
        for label in point.labels:
            if label.mentions:
                said = false_spread(label.text)
                _check_spread(said if not label.spread or read_label(said).kind else "", cell)
            if label.spread:
                return label.spread
            if marked := _MARKED_SPREAD.search(label.text):
                return read_label(marked[1]).kind
        for captions in (self._body.corner, self._body.captions):
            _check_spread("" if captions.spreads else captions.false_spread, cell)
            kinds = captions.spreads or (captions.glossed - {"se"} if self._has_se_line else captions.glossed)
            if len(kinds) > 1:
                problem = f"the table speaks of both {' and '.join(SPREAD_NOUNS[kind] for kind in sorted(kinds))}."
                raise CellError(problem, _SAY_WHICH)
            if kinds:
                return next(iter(kinds))
        return None

    def _read_n(self, point: Point) -> None:
        """In the cell, or in a line of ns, or in a label: whichever is nearest."""
        if point.cell.n and point.cell.form == "pair":
            point.n, point.n_source = self._size(point.spot, point.cell), point
            return
        above, counted = point.row.ns_above, self._counted.get(point.row)
        if above and (cell := above.cells[point.column.index]).n:
            point.n, point.n_source = self._size(point.spot, cell), (above, point.column)
        elif counted and (cell := counted.cells[point.column.index]).form not in EMPTY:
            point.n, point.n_source = self._size(point.spot, cell), (counted, point.column)
        elif not self._n_from_line(point, fallback=False) or self._is_over_the_heading(point):
            point.n = None
            for line in (point.column, point.row):
                self._n_from_labels(point, line)
            if point.n is None:
                self._n_from_line(point, fallback=True)
        if "missing" in point.row.helpers or "missing" in point.column.helpers:
            point.missing, point.missing_in_all = self._missing(point, False), self._missing(point, True)
        aside = point.cell.aside
        could_be_n = aside and float(aside) <= (point.n or self._most_in_an_aside)
        if could_be_n and not any(label.mentions & {"median", "other"} for label in point.labels):
            point.headed_n, point.n, point.n_source = point.n or 0, float(aside), point

    def _is_over_the_heading(self, point: Point) -> bool:
        """A row that counts more than there are subjects counts something else, such as their visits."""
        headed, is_named = self._label_ns[point.column], any(line.announcer.name for line in point.n_lines)
        return headed is not None and is_named and (point.n or 0) > self._size(point.spot, headed[0])

    def _missing(self, point: Point, in_all: bool) -> float:
        """An n that is given for the same scores as the missing ones has them taken off already."""
        beside = {line.key for line in point.n_lines}
        spots = [spot for spot in helping(point, "missing", in_all) if {line.key for line in spot} != beside]
        return sum(self._size(spot, cell_at(spot)) for spot in spots)

    def _n_from_line(self, point: Point, fallback: bool) -> bool:
        if "n" not in point.column.helpers and "n" not in point.row.helpers:
            return False
        spots = sorted(helping(point, "n", fallback), key=lambda spot: _n_rank(spot, point))
        if not spots:
            return False
        point.n, point.n_source = self._size(spots[0], cell_at(spots[0])), spots[0]
        for other in spots[1:]:
            if _n_rank(other, point) == _n_rank(spots[0], point) and self._size(other, cell_at(other)) != point.n:
                problem = f"the n could be {show(point.n)} or {cell_at(other).text[:20]}."
                raise self._body.error(problem, _DELETE_NS, other)
        return True

    def _n_from_labels(self, point: Point, line: Line) -> None:
        if found := self._label_ns[line]:
            cell, labels = found
            n = self._size(point.spot, cell)
            if point.n is None:
                point.n, point.n_source = n, point if self._is_of_each_mean(line, n) else (line is point.row, labels)
            else:
                point.n_source = Crossed(point.n_source, n)

    def _is_of_each_mean(self, line: Line, n: float) -> bool:
        """Over the means of treatments or samples, "Mean ± SD (n = 3)" counts the replicates of each."""
        has_groups_down = mentions(words(" ".join(self._body.rows.headings)), "factor_headings")
        is_with_the_spread = any(label.n and label.spread for label in line.labels)
        return has_groups_down and n <= _MOST_REPLICATES and is_with_the_spread and line in self._body.columns

    def _size(self, spot: Spot, cell: Parsed) -> float:
        if cell not in self._sizes:
            try:
                self._sizes[cell] = quantities.size_of(cell, self.marks, self._n_numerals)
            except CellError as error:
                raise self._error(spot, error) from None
        return self._sizes[cell]


@dataclass(frozen=True)
class Crossed:
    """The source of an n from a column's label, where the row's label has one too."""

    source: object
    row_n: float


def _check_spread(said: str, cell: Parsed) -> None:
    """What is said of brackets is not said of the numbers after a ±."""
    if said and (not cell.has_plus_minus or said.startswith(("±", "+"))):
        raise not_a_spread(said)


def _n_label(line: Line) -> tuple[Parsed, tuple[Label, ...]] | None:
    """The innermost n in a line's labels, and the labels down to that one, which all lines that share it have."""
    for depth in reversed(range(len(line.labels))):
        if line.labels[depth].n:
            return Parsed("count", line.labels[depth].text, n=line.labels[depth].n), tuple(line.labels[: depth + 1])
    return None


def _is_negated(line: Line) -> bool:
    """Whether a line of spreads was in brackets, which a spreadsheet takes for minus signs."""
    texts = [cell.text for cell in line.cells if cell.form == "number" and cell.text != "0"]
    return len(texts) > 1 - line.is_bare and all(text.startswith(("-", "−")) for text in texts)


def _n_rank(spot: Spot, point: Point) -> int:
    """Of several ns, "n" or "Valid N" goes before "N Obs" and "Total", which may count those with no score."""
    label = (spot[1] if spot[0] is point.row else spot[0]).announcer
    found = words(label.text)
    if label.text in ("n", "N") or "valid" in found or (label.is_certain and label.name):
        return 0
    return 1 if found == ("n",) or (label.is_certain and "obs" not in found) else 2
