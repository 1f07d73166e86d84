"""The tables of a document, gathered page by page."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from ..document import Passage, PrintedTable
from ..note_wording import doubts_about_spreads, may_hold_a_test
from .captions import PART, Caption, captions_in, is_foot_of_a_part, numbers_mentioned
from .doubts import doubts_about
from .drawings import Drawings
from .footnotes import note_texts, notes_overleaf, possible_notes
from .geometry import Line, overlap
from .grid import Grid, grid_of, is_all_headings, under_headings
from .line_breaks import joined
from .placement import region_above, region_below, region_beside, region_from, rule_beside
from .regions import Region, Sheet
from .rows import is_count_label, rows_of
from .titles import title_of

_PICTURE = "It is a picture, so its figures can't be read. Type them in, or try the article's web page."
_NOT_FOUND = "Its caption is here, but no rows and columns were found beside it. Copy it from the article's web page."
_PICTURE_REACH = 6
"""In ems."""
_CURVES_OF_LETTERS = 30
_LINES_BEFORE_CELLS = 3
_RULES_OF_HEADINGS = 8


@dataclass
class _Table:
    caption: Caption
    page: int
    title: str
    problem: str = ""
    parts: list[Grid] = field(default_factory=list)
    notes: dict[str, int] = field(default_factory=dict)
    """Each with the page where it first stands."""
    doubts: list[str] = field(default_factory=list)
    last_page: int = 0
    last_region: Region | None = None

    def add(self, region: Region, page: int) -> None:
        grid = grid_of(region, self.parts[-1] if self.parts else None)
        if len(self.parts) == 1 and self.last_region and is_all_headings(self.last_region):
            self.parts, self.doubts, grid = [], [], under_headings(grid, self.last_region)
        if self.parts and grid.width != self.parts[0].width:
            self.doubts.append(
                f"It goes on to page {page}, where its columns don't match those before. Compare it with the pages."
            )
        self.parts.append(grid)
        for note in note_texts(region.notes, region.right):
            self.notes.setdefault(note, page)
        self.doubts += doubts_about(grid, region)
        self.last_page, self.last_region = page, region

    def printed(self) -> PrintedTable:
        if not self.parts:
            return PrintedTable(self.caption.label, self.page, [], problem=self.problem)
        first = self.parts[0]
        cells = first.head + first.body
        for part in self.parts[1:]:
            if _letters(part.head) != _letters(first.head):
                cells += part.head + part.body
            else:
                # A row of ns may be repeated with the headings.
                repeats_ns = any(is_count_label(row[0]) and row in first.body[:1] for row in part.body[:1])
                cells += part.body[1:] if repeats_ns else part.body
        rows = [[self.title], *cells, *([note] for note in self.notes)]
        doubts = self.doubts + doubts_about_spreads(rows, [self.last_region.next_text] if self.last_region else [])
        return PrintedTable(self.caption.label, self.page, rows, list(dict.fromkeys(doubts)))


def _letters(rows: list[list[str]]) -> list[str]:
    return sorted(character for row in rows for cell in row for character in cell if character.isalnum())


class Tables:
    def __init__(self) -> None:
        self._tables: list[_Table] = []
        self._has_captions_below = False
        self._uncaptioned: list[tuple[Region, int]] = []
        """Parts that end in "Continued", with their pages: their caption is under the last part."""

    def printed(self) -> list[PrintedTable]:
        read = {table.caption.number for table in self._tables if table.parts}
        return [table.printed() for table in self._tables if table.parts or table.caption.number not in read]

    def notes_with_tests(self) -> list[Passage]:
        notes = (note for table in self._tables for note in table.notes.items())
        return [Passage(text, page) for text, page in notes if may_hold_a_test(text)]

    def missed(self, passages: list[Passage]) -> list[str]:
        """A warning, if the text speaks of tables that were not found."""
        found = {table.caption.number.rstrip("abcdABCD") for table in self._tables}
        mentioned = (number for passage in passages for number in numbers_mentioned(passage.text))
        names = ", ".join(f"Table {number}" for number in dict.fromkeys(mentioned) if number not in found)
        return [f"The text mentions {names}, which could not be found in this PDF."] if names else []

    def take_from(self, lines: list[Line], page: int, drawings: Callable[[int], Drawings]) -> set[Line]:
        """Read a page's tables, and give the lines that they use."""
        captions = captions_in(lines)
        used: set[Line] = set()
        unfinished = self._unfinished(page)
        for turn in sorted({caption.line.turn for caption in captions + ([unfinished.caption] if unfinished else [])}):
            own = sorted((c for c in captions if c.line.turn == turn), key=lambda c: c.line.base)
            sheet = Sheet([line for line in lines if line.turn == turn], drawings(turn), own)
            if unfinished and unfinished.caption.line.turn == turn and sheet.lines:
                used.update(_go_on(unfinished, sheet, page) or _end_notes(unfinished, sheet))
            start = len(self._tables)
            begun = {caption.number for caption in own if not caption.is_continuation}
            # A table that goes on in the next column does so higher on the page.
            for caption in sorted(own, key=lambda caption: caption.is_continuation and caption.number in begun):
                if caption.line not in used:
                    used.update(self._read(caption, sheet.without(used), page))
            self._tables[start:] = sorted(self._tables[start:], key=lambda t: (len(t.caption.number), t.caption.number))
        for foot in lines:
            if foot not in used and is_foot_of_a_part(foot):
                rest = [line for line in lines if line.turn == foot.turn and line not in used]
                region = region_above([foot], Sheet(rest, drawings(foot.turn), captions))
                if region and region.is_table:
                    self._uncaptioned.append((region, page))
        return used

    def _add_earlier_parts(self, table: _Table) -> None:
        parts = []
        while self._uncaptioned and self._uncaptioned[-1][1] == table.page - 1:
            parts.append(self._uncaptioned.pop())
            table.page -= 1
        for region, page in reversed(parts):
            table.add(region, page)

    def _unfinished(self, page: int) -> _Table | None:
        latest = (table for table in self._tables[::-1] if table.last_page == page - 1)
        return next((table for table in latest if not table.last_region or table.last_region.ends_page), None)

    def _read(self, caption: Caption, sheet: Sheet, page: int) -> list[Line]:
        title = title_of(caption, sheet)
        region = self._region(title, sheet)
        if not (region and region.is_ruled) and (rule := rule_beside(caption.line, sheet)):
            margin = Sheet([line for line in sheet.lines if overlap(line, rule) < 0], sheet.drawings, sheet.captions)
            if (beside := region_beside(title_of(caption, margin), rule, sheet)).is_table:
                region, title = beside, beside.title
        table = _Table(caption, page, joined(line.text for line in title))
        if region is None or (caption.is_plain and not region.is_closed):
            if caption.is_plain or caption.is_continuation:
                return []
            is_picture = _is_beside_picture(title, sheet.drawings)
            is_last = not any(line.top > title[-1].base + _PICTURE_REACH * line.size for line in sheet.lines)
            if is_last and not is_picture:
                table.last_page = page
            if is_picture or is_last or title[0].words[0].font != title[-1].words[-1].font:
                table.problem = _PICTURE if is_picture else _NOT_FOUND
                self._tables.append(table)
            return []
        for earlier in self._tables[::-1]:
            is_repeated = caption.is_continuation or earlier.title == table.title
            if earlier.caption.number == caption.number and earlier.parts and is_repeated:
                table = earlier
                break
        else:
            self._tables.append(table)
        if not table.parts and region.rows[-1].base < caption.line.base:
            self._add_earlier_parts(table)
        table.add(region, page)
        return region.lines + self._later_parts(table, region, sheet)

    def _later_parts(self, first: _Table, region: Region, sheet: Sheet) -> list[Line]:
        """Parts (b), (c) and so on have columns of their own, so each is a table."""
        used: list[Line] = []
        while region.is_in_parts:
            bottom = max(line.base for line in region.lines)
            below = [line for line in sheet.lines if line.top > bottom and region.left < line.centre < region.right]
            heading = min(below, key=lambda line: line.base, default=None)
            if not (heading and PART.match(heading.text) and (region := region_below([heading], sheet)).is_table):
                break
            label = first.caption.label + heading.text[:3]
            title = joined([first.title.partition("(a)")[0].strip(), heading.text])
            self._tables.append(_Table(replace(first.caption, label=label), first.last_page, title))
            self._tables[-1].add(region, first.last_page)
            used += region.lines
        return used

    def _region(self, title: list[Line], sheet: Sheet) -> Region | None:
        below = region_below(title, sheet)
        is_begun = below.ends_page and any(row.is_divided for row in below.rows) and below.is_ruled
        is_below = (below.is_table or is_begun) and not all(row.is_prose for row in below.rows[:3])
        above = region_above(title, sheet)
        if above and above.is_table:
            is_nearer = (
                not is_below or 1.5 * (title[0].top - above.rows[-1].base) < below.rows[0].middle - title[-1].base
            )
            if is_nearer or self._has_captions_below:
                self._has_captions_below = True
                return above
        return below if is_below else None


def _go_on(table: _Table, sheet: Sheet, page: int) -> list[Line]:
    """Add the rows at the top of the next page, if they have no caption and fit the table."""
    if table.notes:
        return []
    last = table.last_region
    first = min(sheet.lines, key=lambda line: line.top)
    top = first.top - 2 * first.size
    rules = [
        rule
        for rule in sheet.drawings.rules
        if rule.top > top and (not last or abs(rule.width - last.width) < first.size)
    ]
    if rules:
        widest = max(rules[:_RULES_OF_HEADINGS], key=lambda rule: rule.width)
        left, right = widest.left - 1, widest.right + 1
    elif last:
        left, right = last.left, last.right
    else:
        return []
    region = region_from(top, left, right, [], sheet)
    if not any(row.is_divided for row in region.rows[:_LINES_BEFORE_CELLS]) or any(
        row.is_prose for row in region.rows[:1] if not rules
    ):
        return []
    if last and abs(max(row.size for row in region.rows) - max(row.size for row in last.rows)) > 0.2:
        return []
    if last and not rules and grid_of(region).width != table.parts[-1].width:
        return []
    table.add(region, page)
    return region.lines


def _end_notes(table: _Table, sheet: Sheet) -> list[Line]:
    """Add the notes for which the page before had no room."""
    if not (last := table.last_region):
        return []
    rows = notes_overleaf(last, sheet)
    last.next_text = possible_notes(rows_of(sheet.lines, [])[len(rows) :], sheet)
    begun = note_texts(last.notes, last.right)
    table.notes = {note: page for note, page in table.notes.items() if note not in begun}
    for position, note in enumerate(note_texts(last.notes + rows, last.right)):
        table.notes[note] = table.last_page + (position >= len(begun))
    return [line for row in rows for line in row.lines]


def _is_beside_picture(title: list[Line], drawings: Drawings) -> bool:
    reach = _PICTURE_REACH * title[0].size
    top, bottom = title[0].top, title[-1].base
    pictures = [picture for picture in drawings.pictures if overlap(picture, title[0]) > 0]
    if any(-reach < picture.top - bottom < reach or -reach < top - picture.bottom < reach for picture in pictures):
        return True
    return sum(0 < curve.top - bottom < 2 * reach for curve in drawings.curves) > _CURVES_OF_LETTERS
