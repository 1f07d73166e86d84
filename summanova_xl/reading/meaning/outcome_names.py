"""What each outcome is called. Formulas look results up by these names, so a table's must not change."""

from collections import Counter
from collections.abc import Sequence

from .body import Body
from .dimensions import Dimension
from .not_groups import Draft, labels_of


def name_outcomes(
    body: Body, drafts: Sequence[Draft], parts: Sequence[Dimension], breakdowns: Sequence[Dimension], usual: str
) -> None:
    """Such as "Weight, Week 4 by Sex". A row that gives ns names nothing, unless there is no other name."""
    unnamed = {body.block.first_section, *(row.first.text for row in body.rows.sections if row.gives_ns)}
    places = Counter((part.is_rows, part.depth) for part in parts)  # Twice for both halves of a label that was parted.
    for draft in drafts:
        names = (part.printed_name_of(draft.points[0], places[part.is_rows, part.depth] > 1) for part in parts)
        own = list(filter(None, names))
        name = ", ".join(dict.fromkeys([name for name in own if name not in unnamed] or own)) or usual
        draft.name = " by ".join(filter(None, [name, *labels_of(draft.points[0], breakdowns)]))
    # Outcomes of one name are told apart by their sections, or else by number.
    counts = Counter(draft.name.casefold() for draft in drafts)
    seen: Counter[str] = Counter()
    for draft in drafts:
        if counts[draft.name.casefold()] > 1:
            sections = [label.name for label in draft.points[0].row.labels[:-1] if label.name not in draft.name]
            draft.name = ", ".join([*(name for name in sections[-1:] if name not in unnamed), draft.name])
        seen[draft.name.casefold()] += 1
        if seen[draft.name.casefold()] > 1 or (not draft.name and len(drafts) > 1):
            draft.name = f"{draft.name} ({seen[draft.name.casefold()]})".strip()
