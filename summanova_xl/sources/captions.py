"""Joining each table to its caption and notes, in formats where those are only the paragraphs around it."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import islice

from .document import Document, Passage, PrintedTable
from .flow import Block, Paragraph, Table, text_of
from .merged_cells import Typesetter, picture
from .note_wording import doubts_about_spreads, may_hold_a_test, reports_a_result, sounds_like_a_note

_LABEL = re.compile(
    r"(?i:(?:(?:supplementa(?:ry|l)|suppl?\.|appendix|extended\sdata|online)\s+)?"
    r"(?:e-?)?(?:tableau|tabell[ea]?|tabela|tabel|tabla|table|tab\.|таблица))"
    r"(?:\s*|[-–]\s?)(?:(?:[A-Z]{1,2}[.-]?)?\d+(?:[.-]\d+\b)?[a-zA-Z]?\b|[IVX]+\b|(?<=\s)[A-Z]\b)"
)
_GOES_ON_AS_PROSE = re.compile(r"\s*(?:,|\))|\s+(?:[a-z]+s|also|and|below|above|show|showed|presented|in)\s")
_FIGURE = re.compile(r"(?i:fig(?:ure|\.)?)\s*[A-Z]?\d")
_CAPTION_LINES = 3
"""A label, a title, and perhaps a line under the title."""
_PLAIN_LINES = 3
_NEARBY_PARAGRAPHS = 4
_LONGEST_TITLE = 300
_LONGEST_PLAIN_NOTE = 450


def label_of(caption: str) -> str:
    """The "Table 2" with which a caption opens; or blank."""
    found = _LABEL.match(caption)
    return " ".join(found[0].split()) if found else ""


def assemble(blocks: list[Block], warnings: list[str]) -> Document:
    typesetter = Typesetter()
    tables: list[PrintedTable] = []
    prose: list[Paragraph] = []
    before: list[Paragraph] = []
    """The paragraphs since the last table, of which the next may take its caption."""
    ahead = deque(blocks)
    are_below = _captions_are_below(blocks)
    while ahead:
        block = ahead.popleft()
        if isinstance(block, Table):
            is_below = are_below and not block.caption and bool(ahead) and _is_caption(ahead[0])
            caption = text_of([ahead.popleft()]) if is_below else _caption(block, before, ahead)
            notes = _take_notes(ahead)
            label = label_of(caption or text_of(block.blocks[:1]))
            tables.append(typesetter.printed(label, caption, [block], notes))
            tables[-1].warnings.extend(doubts_about_spreads(tables[-1].rows, list(_following(ahead))))
            before += [Paragraph(note) for note in notes if may_hold_a_test(note)]
        elif not block.text and not _leads_to_a_table(ahead) and (caption := _take_caption(before)):
            tables.append(picture(label_of(caption)))
        else:
            before += [block] * bool(block.text)
            continue
        prose += before
        before = []
    return Document(tables, [Passage(paragraph.text) for paragraph in prose + before], warnings)


def _captions_are_below(blocks: list[Block]) -> bool:
    """Whether more tables have a caption just under them than over them. One between two tables counts as both."""
    places = [place for place, block in enumerate(blocks) if isinstance(block, Table)]
    over = sum(any(map(_is_caption, blocks[max(place - _CAPTION_LINES, 0) : place])) for place in places)
    under = sum(any(map(_is_caption, blocks[place + 1 : place + 2])) for place in places)
    return under > over


def _caption(table: Table, before: list[Paragraph], ahead: deque[Block]) -> str:
    if label_of(table.caption or text_of(table.blocks[:1])):
        return table.caption
    if over := _take_caption(before):
        return f"{over} {table.caption}".strip()
    return table.caption or _take_caption_below(ahead) or _take_title(before)


def _is_caption(block: Block) -> bool:
    found = _LABEL.match(block.text) if isinstance(block, Paragraph) else None
    if not found or not isinstance(block, Paragraph):
        return False
    return block.role == "caption" or not _GOES_ON_AS_PROSE.match(block.text, found.end())


def _take_caption(before: list[Paragraph]) -> str:
    for count, paragraph in enumerate(reversed(before[-_CAPTION_LINES:]), 1):
        if _is_caption(paragraph):
            caption = " ".join(line.text for line in before[-count:])
            del before[-count:]
            return caption
        is_long = len(paragraph.text) > _LONGEST_TITLE and paragraph.role != "caption"
        if is_long or _FIGURE.match(paragraph.text) or reports_a_result(paragraph.text):
            break
    return ""


def _take_caption_below(ahead: deque[Block]) -> str:
    """A caption under a table is its own, unless it stands over the next."""
    if not ahead or not _is_caption(ahead[0]):
        return ""
    caption = ahead.popleft()
    if _leads_to_a_table(ahead):
        ahead.appendleft(caption)
        return ""
    return text_of([caption])


def _leads_to_a_table(ahead: deque[Block]) -> bool:
    """Whether a table comes next, or after no more than a title."""
    for place in range(min(len(ahead), _CAPTION_LINES - 1)):
        block = ahead[place]
        if isinstance(block, Table):
            return not label_of(block.caption)
        if _is_caption(block) or len(block.text) > _LONGEST_TITLE or block.text.endswith("."):
            break
    return False


def _take_title(before: list[Paragraph]) -> str:
    """What stands over a table that has no number, if it is styled as a caption or says what the cells hold."""
    if before and not _FIGURE.match(before[-1].text) and (before[-1].role == "caption" or _is_note(before[-1])):
        return before.pop().text
    return ""


def _take_notes(ahead: deque[Block]) -> list[str]:
    """The notes that follow. A line that doesn't sound like one is one if it stands among others that do."""
    count = 0
    for place, block in enumerate(ahead, 1):
        if isinstance(block, Table) or _ends_the_notes(block):
            break
        if _is_note(block):
            count = place
        elif place - count > _PLAIN_LINES or not _may_be_a_note(block.text):
            break
    return [text_of([ahead.popleft()]) for _ in range(count)]


def _may_be_a_note(text: str) -> bool:
    is_heading = not re.search(r"[.,;:=]|^\(", text.lstrip("0123456789. "))
    return len(text) <= _LONGEST_PLAIN_NOTE and not is_heading and not reports_a_result(text)


def _ends_the_notes(paragraph: Paragraph) -> bool:
    text = paragraph.text
    return not text or paragraph.role == "heading" or bool(_LABEL.match(text) or _FIGURE.match(text))


def _is_note(paragraph: Paragraph) -> bool:
    return not _ends_the_notes(paragraph) and (paragraph.role == "note" or sounds_like_a_note(paragraph.text))


def _following(ahead: deque[Block]) -> Iterator[str]:
    """The paragraphs that may yet be a table's notes."""
    for block in islice(ahead, _NEARBY_PARAGRAPHS):
        if isinstance(block, Table) or _is_caption(block) or _FIGURE.match(block.text):
            return
        yield block.text
