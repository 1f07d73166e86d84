"""Reading a table as it was printed, headings and all. Ranges and files both come here, as a grid of cells."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from ..stats import InputError
from .arguments.numbers import Numbers
from .arguments.options import find
from .cells.figures import SpreadKind
from .cells.values import PassedOn, Range, Value, is_blank, is_omitted, is_our_message, key
from .layout.frame import Block, find_blocks, is_note
from .layout.grid import Grid, check_size
from .layout.request import EACH, NONE, Request
from .layout.text_lines import split_lines
from .meaning.body import NoMeans, no_means
from .meaning.outcomes import Outcome, Skipped
from .meaning.table import WholeTable, joined, read_parts
from .remarks import Remark

__all__ = ["NoMeans", "Request", "WholeTable", "read_grid", "read_table"]

OUTCOME_HEADER = "Outcome"
CELL_HEADERS = ("Mean", "SD", "n")


def read_table(table: Value, outcome: str = "", ns: Value = None, spread: SpreadKind | None = None) -> WholeTable:
    """The outcomes of the table in a range."""
    cells = Range.of("table", table)
    check_size(cells.height, cells.width)
    if cells.is_empty:
        raise InputError(cells.argument, "it is blank.", remedy="Select the table, with its headings.")
    grid = _grid(cells)
    labels = _settled_labels(grid)
    request = Request(outcome, _read_ns(ns), spread, factors=labels, opens_with_outcomes=labels[:1] == [OUTCOME_HEADER])
    return read_grid(grid, request)


def _settled_labels(grid: Grid) -> list[str]:
    """In ANOVA_READ's own result, every column of labels but the outcomes' is a factor, whatever it is called."""
    headers = grid.texts(0) if grid.rows else []
    if headers[-4:] != [*CELL_HEADERS, "Note"] or not all(headers):
        return []
    if headers[0] == OUTCOME_HEADER and not all(all(row[: len(headers) - 4]) for row in grid.rows):
        return []  # Its outcomes have different factors.
    varying = [header for column, header in enumerate(headers[:-4]) if len({row[column] for row in grid.rows[1:]}) > 1]
    return [header for header in varying if headers.count(header) == 1]


def _grid(cells: Range) -> Grid:
    rows = cells.rows()
    first = next(cell for cell in cells.cells if not is_blank(cell))
    if isinstance(first, str) and is_our_message(first):
        raise PassedOn(first)
    used = {index % cells.width for index, cell in enumerate(cells.cells) if cell is not None and cell != ""}
    if len(used) == 1:
        # A program's output, pasted as text, lands in one column.
        column = used.pop()
        lines = [line for row in rows for line in (str(row[column] or "").splitlines() or [""])]
        return Grid(split_lines(lines), range(1, len(lines) + 1))
    # Calc fills the spare cells of an array formula, such as ANOVA_READ's, with #N/A.
    if cells.cells[-1] == "#N/A":
        rows = [row for row in rows if any(cell != "#N/A" for cell in row)]
        width = max((place + 1 for row in rows for place, cell in enumerate(row) if cell != "#N/A"), default=0)
        rows = [row[:width] for row in rows]
    return Grid(rows, range(1, len(rows) + 1))


def _read_ns(ns: Value) -> tuple[float, ...]:
    if is_omitted(ns):
        return ()
    numbers = Numbers(Range.of("ns", ns), "count")
    sizes = tuple(numbers.size(index) for index, cell in enumerate(numbers.cells.cells) if not is_blank(cell))
    if not all(sizes):
        raise InputError("ns", "an n is 0.", remedy="Give the number of scores behind each mean.")
    return sizes


@contextmanager
def _without_collection() -> Iterator[None]:
    """Reading makes many small records and frees none, so Python's search for garbage only slows a long table."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collection()
def read_grid(grid: Grid, request: Request) -> WholeTable:
    """The one table of means in a grid, less the outcomes that were not asked for. At least one is left."""
    tables: dict[Block, list[Block]] = {}
    for block in find_blocks(grid):
        tables.setdefault(block.main or block, []).append(block)
    found: dict[Block, WholeTable] = {}
    failures: dict[int, InputError] = {}
    for main, parts in tables.items():
        try:
            found[main] = read_parts(grid, parts, request)
        except InputError as error:
            failures[main.top] = error
    if not found:
        raise min(failures.values(), key=lambda error: isinstance(error, NoMeans), default=no_means())
    readable = {block: table for block, table in found.items() if table.outcomes} or dict([*found.items()][:1])
    failures |= {block.top: _why_none(table) for block, table in found.items() if block not in readable}
    are_named = all(table.has_named_outcomes for table in readable.values())
    for block in [*readable][1:]:
        if not are_named or any(is_note(row.first.text) for row in block.title):
            place = grid.place(block.top)
            raise InputError("table", "a second table of means starts here.", place, "Give one at a time.")
    table = _chosen(joined(list(readable.values()), [_heading(block) for block in readable]), request)
    if failures:
        table.left_out.append(Remark(f"Not read: what stands under the headings in {grid.place(*failures)}."))
    return table


def _heading(block: Block) -> str:
    """What stands just over one of a table's blocks, or else in its corner."""
    over = [row.first.text for row in block.title[-1:] if not is_note(row.first.text)]
    return over[0] if over else block.header[-1].cells[block.left].text if block.header else ""


def _chosen(table: WholeTable, request: Request) -> WholeTable:
    wanted = request.outcome
    entries: list[Outcome | Skipped] = [*table.outcomes, *table.skipped]  # A position counts the readable first.
    names = [entry.name for entry in entries]
    if wanted and names and (key(wanted) not in (EACH, NONE) or key(wanted) in map(key, names)):
        entry = entries[_position(wanted, names)]
        outcomes = [outcome for outcome in table.outcomes if outcome is entry]
        table = replace(table, outcomes=outcomes, skipped=[skipped for skipped in table.skipped if skipped is entry])
    if not table.outcomes:
        raise _why_none(table)
    return table


def _why_none(table: WholeTable) -> InputError:
    faults = [skipped.reason for skipped in table.skipped if isinstance(skipped.reason, InputError)]
    if faults or not table.skipped:
        return faults[0] if faults else no_means()
    return NoMeans("table", f"{table.skipped[0].name[:40]} gives no analysis. {table.skipped[0].reason}")


def _position(wanted: str, names: list[str]) -> int:
    """An outcome may be named without its units, as "Age" for "Age (years)"."""
    starting = [p for p, name in enumerate(names) if key(name).startswith((f"{key(wanted)} (", f"{key(wanted)},"))]
    if len(starting) == 1 and key(wanted) not in map(key, names):
        return starting[0]
    return find("outcome", wanted, names, "outcome")
