"""Making one outcome's checked cells from its points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ...stats import InputError
from ...stats.errors import Setting
from ...stats.linear_model.design import MAX_CELLS
from ..cells.figures import Printed
from ..cells.quantities import EMPTY, NO_SPREAD, conversion, sd_from
from ..cells.stray_words import stray_words
from ..cells.values import level_key, listing, show
from ..remarks import CellError, Remark
from ..summary import TypedCells
from ..totals import doubtful_total, left_out_as_totals, naming, possible_total
from .are_groups import Roles
from .are_means import COUNTS, OTHER, Sifted, are_means
from .as_printed import Figures
from .body import Body
from .breakdowns import second_breakdown
from .designs import Described, describe
from .dimensions import Dimension
from .grounds import Answer
from .grouping import grouped
from .not_groups import Draft, Labels, labels_of
from .own_ns import own_ns
from .points import Point
from .printed_tests import PrintedTest

_IF_AN_SE = ("If it is an SE, give ", Setting("spread", "se"), ".")
_TAKEN_FOR_SD = Remark("Nothing names the second number, so it was taken for an SD.", _IF_AN_SE)
_ONLY_A_BOUND = re.compile(r"0(?:\.0+)? ?[a-h]{0,3}|[<>] ?\d.*")
_POOLED = Remark("One pooled spread serves all the groups.")


@dataclass
class Outcome:
    name: str
    typed: TypedCells
    answers: dict[str, Answer]  # To each of the four questions.
    tests: Sequence[PrintedTest | None] = ()  # What the table prints for each effect, in table order; empty if nothing.


@dataclass(frozen=True)
class Skipped:
    """A line that gives no analysis."""

    name: str
    reason: InputError | str  # What is wrong with its means; or, if it holds none, what it holds.


def gather(points: list[Point], roles: Roles, breakdowns: list[Dimension]) -> list[Draft]:
    """Each outcome's points."""
    splitting = [*roles.outcomes, *breakdowns]
    # Where no factor runs down the rows, each row is an outcome, even if two have the same name.
    by_row = any(d.is_rows for d in splitting) and not any(factor.is_rows for factor in roles.factors)
    groups = grouped(points, lambda point: (point.row if by_row else None, *[d.key_of(point) for d in splitting]))
    drafts = []
    for own in groups.values():
        filled = [point for point in own if not point.is_empty]
        absent = [point for point in own if point.is_empty] if len(filled) < len(own) else []
        bare = [point for point in filled if not point.spread and _ONLY_A_BOUND.fullmatch(point.cell.text)]
        if len(filled) - len(bare) < 2 or len(roles.factors) != 1 or not any(point.cell.spread for point in own):
            bare = []
        if filled := [point for point in filled if point not in bare]:
            drafts.append(Draft("", filled, absent, bare))
    return drafts


class Assembler:
    def __init__(self, body: Body, roles: Roles, sifted: Sifted) -> None:
        self._body, self._roles, self._factors = body, roles, roles.factors
        self._sifted, self._figures = sifted, Figures(body, sifted.points)
        self._counts = [passed.line for passed in sifted.passed if passed.is_row and passed.reason in (COUNTS, OTHER)]
        self._designs: dict[tuple[Labels, ...], Described] = {}
        """Most outcomes of a table have the same design, which is made once."""

    def assemble(self, draft: Draft) -> Outcome:
        """Raises InputError where the outcome can't be read."""
        body, points = self._body, draft.points
        self._check(draft)
        labels = tuple([labels_of(point, self._factors) for point in points])
        if labels not in self._designs:
            self._designs[labels] = describe(body, points, self._factors)
        described = self._designs[labels]
        names = [", ".join(own) for own in labels]
        as_printed = self._figures.are_as_printed(points)
        ns, about_ns = own_ns(body, points, names, self._roles.outcomes, self._counts)
        rows = [self._row(point, n) for point, n in zip(points, ns, strict=True)]
        if len(described.design.factors) == 1 and len(points) > 3:
            self._check_one_breakdown(points, rows)
        about_means = are_means(self._sifted, points)
        answers = {"means": about_means, "groups": self._roles.answer, "ns": about_ns, "figures": as_printed}
        said = [answer.remark for answer in answers.values() if answer.remark]
        remarks = [*self._left_out(draft), *said, *_about_spreads(points), *_passed_on(body, points)]
        remarks += stray_words(point.cell for point in points)

        def printed_at(cell: int) -> Printed:
            point = points[cell]
            assert point.mean
            return Printed(point.mean, point.spread, point.kind or "sd")

        typed = TypedCells(described.layout, rows, described.design, remarks, printed_at)
        return Outcome(draft.name, typed, answers)

    def _check(self, draft: Draft) -> None:
        if len(draft.points) > MAX_CELLS:
            problem = f"{len(draft.points):,} cells is over the limit of {MAX_CELLS:,}."
            raise self._body.error(problem, "Give summaries, not raw scores.")
        for point in draft.points:
            if point.fault:
                raise point.fault
            if point.cell.form in EMPTY:
                raise self._body.error("the cell has no value.", "Type its mean, or give it n = 0.", point.spot)
            if point in draft.doubtful:
                error = doubtful_total(labels_of(point, self._factors))
                raise self._body.error(error.problem, error.remedy, point.spot)

    def _row(self, point: Point, n: float) -> tuple[float, float, float]:
        assert point.mean
        if point.spread is None and n > 1:
            raise self._body.error(f"{show(point.cell.text)} has no SD with it.", NO_SPREAD, point.spot)
        try:
            return point.mean.value, sd_from(point.spread.value, n, point.kind) if point.spread else 0.0, n
        except CellError as error:
            raise self._body.error(error.problem, error.remedy, point.spread_spot or point.spot) from None

    def _check_one_breakdown(self, points: Sequence[Point], rows: Sequence[tuple[float, float, float]]) -> None:
        decimals = max(point.mean.decimals for point in points if point.mean)
        cells = [point.entry((), decimals)._replace(sd=sd, n=n) for point, (_, sd, n) in zip(points, rows, strict=True)]
        if start := second_breakdown(cells):
            problem = "from here on, the rows seem to break the same scores down in another way."
            raise self._body.error(problem, "Give one breakdown at a time.", points[start].spot)

    def _left_out(self, draft: Draft) -> list[Remark]:
        factors, remarks = self._factors, []
        runs_across = not all(factor.is_rows for factor in factors)
        for point in draft.suspects:
            if point not in draft.totals:
                remarks.append(possible_total(self._body.place(point.row, point.column if runs_across else None)))
        if draft.totals:
            remarks.append(left_out_as_totals([labels_of(point, factors) for point in draft.totals]))
        for point in draft.derived:
            remarks.append(Remark(f"Left out, as worked out from the others: {listing(labels_of(point, factors))}."))
        if draft.bare:
            remarks.append(Remark(f"Tested without {self._listed(draft.bare)}, for want of an SD.", is_warning=True))
        if lacking := self._lacking(draft):
            remarks.append(Remark(f"Tested without {listing(lacking, 60)}, having no such column.", is_warning=True))
        if draft.absent:
            remarks.append(Remark(f"Left out, having no scores: {self._listed(draft.absent)}."))
        return remarks

    def _lacking(self, draft: Draft) -> list[str]:
        """The groups over the columns that have other headings under them than this outcome's."""
        factor = self._factors[0] if len(self._factors) == 1 else None
        if not factor or factor.is_rows or not factor.is_outside(self._roles.outcomes):
            return []
        seen = {factor.key_of(p) for p in (*draft.points, *draft.absent, *draft.bare, *draft.totals, *draft.derived)}
        return [level for level in factor.levels if level_key(level) not in seen and not naming(level)]

    def _listed(self, points: Sequence[Point]) -> str:
        return listing([", ".join(labels_of(point, self._factors)) for point in points], 60, "; ")


def _passed_on(body: Body, points: Sequence[Point]) -> list[Remark]:
    """The warnings in a Note column, as when the table is another function's result."""
    notes = [body.warnings[point.row.position] for point in points if point.row.position in body.warnings]
    return [Remark(min(notes, key=len), is_warning=True)] if notes else []


def _about_spreads(points: Sequence[Point]) -> list[Remark]:
    kinds = {point.kind for point in points if point.spread}
    remarks = [conversion(kind) for kind in sorted(filter(None, kinds)) if kind != "sd"]
    spots = [point.spread_spot for point in points if point.spread_spot]
    if None in kinds:
        remarks.append(_TAKEN_FOR_SD)
    if len(set(spots)) < len(spots):
        remarks.append(_POOLED)
    return remarks
