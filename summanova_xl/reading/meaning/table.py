"""Taking one table through every step, from its rows to its outcomes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...stats import InputError
from ..cells.labels import TESTS
from ..cells.values import key, listing, show
from ..layout.frame import Block
from ..layout.grid import Grid
from ..layout.line import Line
from ..layout.request import NONE, Request
from ..remarks import Remark, Setting
from .are_groups import Roles, find_roles
from .are_means import OTHER, Sifted, check_no_group_lost, sift
from .body import Body, NoMeans, no_means, read_body
from .breakdowns import find_breakdowns
from .dimensions import Axis, Dimension, find_axis
from .irregular import against_the_groups
from .level_names import is_year
from .not_groups import Draft, take_out_non_groups
from .outcome_names import name_outcomes
from .outcomes import Assembler, Outcome, Skipped, gather
from .points import Point, PointReader
from .printed_tests import printed_tests, spots_of
from .spread_by_tests import doubt_of_spreads


@dataclass(frozen=True)
class WholeTable:
    outcomes: list[Outcome]
    skipped: list[Skipped]
    reading: list[Remark]  # How the table as a whole was read.
    left_out: list[Remark]  # What every result must repeat of that: the rows that were not used, and any warning.
    may_be_other_tests: bool  # Whether its notes speak of tests that summaries can't give, such as rank tests.
    top: int  # The last row of its header.
    roles: list[str]

    @property
    def passed_over(self) -> list[Remark]:
        names = [skipped.name for skipped in self.skipped if isinstance(skipped.reason, str)]
        return [Remark(f"Passed over, as not means with SDs: {listing(names, 200, '; ')}.")] if names else []

    @property
    def has_named_outcomes(self) -> bool:
        return all(outcome.name for outcome in self.outcomes)

    @cached_property
    def has_several(self) -> bool:
        """Whether it has more than one line of means, readable or not."""
        return len(self.outcomes) + sum(isinstance(skipped.reason, InputError) for skipped in self.skipped) > 1


def read_parts(grid: Grid, parts: Sequence[Block], request: Request) -> WholeTable:
    """A table whose rows stand under several headers of statistics, as a rule one for means and one for counts."""
    read, skipped, failures = [], [], []
    for part in parts:
        try:
            read.append(_read_block(grid, part, request))
        except InputError as error:
            failures.append(error)
            reason = OTHER if isinstance(error, NoMeans) else error
            skipped += [Skipped(row.first.text, reason) for row in part.body if len(row.filled) > 1]
    if not read:
        raise min(failures, key=lambda error: isinstance(error, NoMeans))
    table = joined(read, [""] * len(read))
    return replace(table, skipped=[*table.skipped, *skipped])


def joined(tables: Sequence[WholeTable], headings: Sequence[str]) -> WholeTable:
    """The blocks of one table. Outcomes of one name are told apart by their blocks' headings."""
    counts = Counter(outcome.name for table in tables for outcome in table.outcomes)
    for number, (table, heading) in enumerate(zip(tables, headings, strict=True), 1):
        for outcome in (outcome for outcome in table.outcomes if counts[outcome.name] > 1):
            is_telling = headings.count(heading) == 1
            outcome.name = f"{heading}, {outcome.name}" if is_telling else f"{outcome.name} ({number})"
    return replace(
        tables[0],
        outcomes=[outcome for table in tables for outcome in table.outcomes],
        skipped=[line for table in tables for line in table.skipped],
        reading=list(dict.fromkeys(remark for table in tables for remark in table.reading)),
        left_out=list(dict.fromkeys(remark for table in tables for remark in table.left_out)),
    )


def _read_block(grid: Grid, block: Block, request: Request) -> WholeTable:
    body = read_body(grid, block, request)
    reader = PointReader(body)
    sifted = sift(body, reader.read_all())
    axes = _axes(body, sifted.points)
    filled = [point for point in sifted.points if not point.is_empty]
    if not filled:
        raise no_means()
    roles, breakdowns = _roles(body, filled, axes, any(p.is_row and p.reason != OTHER for p in sifted.passed))
    check_no_group_lost(body, sifted, roles.factors, [*roles.outcomes, *breakdowns])
    drafts = gather(sifted.points, roles, breakdowns)
    constants = [name for axis in axes for name in axis.constants]
    name_outcomes(body, drafts, *_naming(body, sifted, roles, breakdowns), "".join(constants[-1:]))
    take_out_non_groups(drafts, roles.factors)
    if not roles.answer.is_doubt:
        roles = replace(roles, answer=against_the_groups(body, roles, drafts) or roles.answer)
    outcomes, skipped = _assemble(body, drafts, Assembler(body, roles, sifted))
    in_order = sorted(sifted.passed, key=lambda passed: passed.line.position)
    skipped += [Skipped(passed.line.name, passed.reason) for passed in in_order]
    unused = [*body.unused_columns, *axes[0].unused, *_others(body.columns), *(line.name for line in sifted.strays)]
    reading = [*_about_sources(filled[0]), *_not_used("Columns", unused)]
    if reader.marks.own == {","}:
        reading.append(Remark("Commas in numbers are decimal marks."))
    left_out = [*_not_used("Rows", _others(body.rows.lines)), *_among_the_groups(sifted, roles)]
    left_out += [] if request.spread else doubt_of_spreads(outcomes)
    has_other_tests = body.captions.mention("other_tests")
    return WholeTable(outcomes, skipped, reading, left_out, has_other_tests, block.top, roles.rules)


def _axes(body: Body, points: Sequence[Point]) -> tuple[Axis, Axis]:
    rows, columns = list({point.row: None for point in points}), list({point.column: None for point in points})
    down = find_axis(rows, body.rows.headings, True, body.rows.section_depth, keep_all=bool(body.request.factors))
    return down, find_axis(columns, [""] * len(columns[0].labels), is_rows=False)


def _naming(
    body: Body, sifted: Sifted, roles: Roles, breakdowns: list[Dimension]
) -> tuple[list[Dimension], list[Dimension]]:
    """The labels before and after the "by" of an outcome's name. Some only tell it from rows that have no spreads."""
    if not sifted.lone_numbers:
        return roles.outcomes, breakdowns
    points = sorted([*sifted.points, *sifted.lone_numbers], key=lambda point: point.row.index)
    down, _ = _axes(body, points)
    taken = {each.depth for each in (*roles.factors, *roles.outcomes, *breakdowns) if each.is_rows}
    more = [each for each in down.dimensions if each.depth not in taken]
    needless = {each.depth for each in down.nesting}
    before = [each for each in (*roles.outcomes, *more) if not (each.is_rows and each.depth in needless)]
    constant = [each for each in more if len(set(map(each.key_of, sifted.points))) == 1]
    after = [*breakdowns, *(each for each in constant if each in down.nesting and each.has_outcome_heading)]
    return sorted(before, key=lambda each: (not each.is_rows, each.depth)), after


def _roles(
    body: Body, points: Sequence[Point], axes: Sequence[Axis], has_rows_of_counts: bool
) -> tuple[Roles, list[Dimension]]:
    """And the dimensions that break one sample down in several ways."""
    breakdowns = [] if key(body.request.outcome) == NONE else find_breakdowns(axes, points)
    nesting = [each for axis in axes for each in axis.nesting]
    nesting = [each for each in nesting if each in breakdowns or not all(map(is_year, each.levels))]
    crossed = [d for axis in axes for d in axis.dimensions if d not in nesting and d not in breakdowns]
    roles = find_roles(body, points, crossed, has_rows_of_counts)
    breakdowns = [each for each in breakdowns if each.is_outside(roles.factors) or each not in nesting]
    are_sections = any(each.is_outside(roles.outcomes) for each in breakdowns)
    if breakdowns and not are_sections and not body.request.ns and not any(point.n for point in points):
        problem = f"{listing(breakdowns[0].levels, 40)} seem to be breakdowns of the same scores."
        raise body.error(problem, ("Give one breakdown at a time, with its ", Setting("ns"), "."))
    return roles, breakdowns


def _assemble(body: Body, drafts: Sequence[Draft], assembler: Assembler) -> tuple[list[Outcome], list[Skipped]]:
    has_tests = any(line.holds in TESTS for line in body.lines)
    outcomes, skipped, spots = [], [], []
    for draft in drafts:
        if len(drafts) > 1 and not any(point.spread or point.cell.form == "pair" for point in draft.points):
            skipped.append(Skipped(draft.name, OTHER))
            continue
        try:
            outcomes.append(assembler.assemble(draft))
            spots.append(spots_of(draft.points) if has_tests else [])
        except InputError as error:
            skipped.append(Skipped(draft.name, error))
    # A test that stands beside several outcomes is of something else, such as their change over time.
    claims = Counter(spot for own in spots for spot in own)
    for outcome, own in zip(outcomes, spots, strict=True):
        if own := [spot for spot in own if claims[spot] == 1]:
            outcome.tests = printed_tests(own, outcome.typed.design)
    return outcomes, skipped


def _about_sources(point: Point) -> list[Remark]:
    """Where a table has several columns that could be the means, the spreads or the ns, say which were taken."""
    means = [line for line in point.spot if line.announcer.statistic == "mean"]
    spreads = [line for line in point.spread_spot or () if line not in point.spot and not line.is_bare]
    ns = [line for line in point.n_lines if line.holds == "n" and not line.is_bare]
    lines = {"means": means, "spreads": spreads, "ns": ns}
    sources = ", ".join(f"{noun} from {show(found[0].announcer.text)}" for noun, found in lines.items() if found)
    return [Remark(f"Taken: {sources}.")] if spreads else []


def _among_the_groups(sifted: Sifted, roles: Roles) -> list[Remark]:
    """What was set aside where the groups stand may be one of them, so every result names it."""
    directions = {factor.is_rows for factor in roles.factors}
    compared = {level for factor in roles.factors for level in factor.levels}
    lines = [passed.line for passed in sifted.empty if passed.is_row in directions]
    lines += sifted.strays if False in directions else []
    names = dict.fromkeys(line.name for line in lines if line.name and line.labels[-1].name not in compared)
    return [Remark(f"Left out, having no mean with an SD: {listing(list(names), 60, '; ')}.")] if names else []


def _others(lines: Sequence[Line]) -> list[str]:
    return [line.announcer.text for line in lines if line.holds in ("other", "comparison") and not line.is_bare]


def _not_used(noun: str, names: Sequence[str]) -> list[Remark]:
    named = list(filter(None, dict.fromkeys(names)))
    return [Remark(f"{noun} not used: {listing(named)}.")] if named else []
