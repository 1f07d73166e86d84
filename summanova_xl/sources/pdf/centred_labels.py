"""Labels that stand at the middle of the rows that they span, found by their places alone."""

import re

from .geometry import Line, overlap
from .rows import Row, is_measurement

# In ems.
_CENTRED = 0.4
_WRAP_LEADING = 1.4

_NO_NAME = re.compile(r"±|^[(\[]|^[-−]?[\d.,]+$")


def homes_of_centred_labels(rows: list[Row]) -> dict[Line, int]:
    """The first row of each label's group. None, unless the groups take up all the rows of figures between them."""
    filled = [position for position, row in enumerate(rows) if any(is_measurement(p.text) for p in row.phrases[1:])]
    if not filled:
        return {}
    first = rows[filled[0]].phrases[0]
    names = [phrase for position in filled for phrase in rows[position].phrases if overlap(phrase, first) > 0]
    if len(names) != len(filled) or any(_NO_NAME.search(name.text) for name in names):
        return {}
    edge = min(name.left for name in names)
    homes: dict[Line, int] = {}
    for label in _wrapped([phrase for row in rows for phrase in row.phrases if phrase.right < edge]):
        middle, em = (label[0].base + label[-1].base) / 2, label[0].size
        if not filled or middle < rows[filled[0]].base - _CENTRED * em:
            continue  # It heads a section.
        offsets = [abs((rows[filled[0]].base + rows[last].base) / 2 - middle) for last in filled]
        if min(offsets) > _CENTRED * em:
            return {}
        count = offsets.index(min(offsets)) + 1
        homes |= dict.fromkeys(label, filled[0])
        filled = filled[count:]
    return {} if filled else homes


def _wrapped(phrases: list[Line]) -> list[list[Line]]:
    labels: list[list[Line]] = []
    for phrase in phrases:
        if labels and phrase.base - labels[-1][-1].base < _WRAP_LEADING * phrase.size and not phrase.text[0].isupper():
            labels[-1].append(phrase)
        else:
            labels.append([phrase])
    return labels
