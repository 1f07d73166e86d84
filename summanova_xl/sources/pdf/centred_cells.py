"""Group sizes and new headings that stand, among the cells, in the middle of the columns that they span."""

from .heading_cell import Heading
from .rows import is_count_label, is_figure


def with_spans_at_left(row: list[str], headings: list[Heading]) -> list[str]:
    """Each moved to the first of its heading's columns, if two or more headings each have one and nothing else."""
    for tier_width in sorted({heading.last - heading.first for heading in headings}, reverse=True):
        spans = [heading for heading in headings if heading.last - heading.first == tier_width]
        filled = [[index for index in range(span.first, span.last + 1) if row[index]] for span in spans]
        are_centred = all(len(own) == 1 and _is_central(own[0], span) for own, span in zip(filled, spans, strict=True))
        if len(spans) > 1 and are_centred and all(_may_span(row[index], row[0]) for (index,) in filled):
            moved = row[:]
            for (index,), span in zip(filled, spans, strict=True):
                moved[index], moved[span.first] = "", row[index]
            return moved
    return row


def _is_central(index: int, span: Heading) -> bool:
    return span.first < index and abs(2 * index - span.first - span.last) <= 1


def _may_span(cell: str, label: str) -> bool:
    """Any other figure may be the middle column's own."""
    if is_count_label(label):
        return cell.isdigit()
    return (not label or "=" in cell) and not is_figure(cell) and any(map(str.isalpha, cell))
