"""The labels above each column, with spanning headers filled in."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ..cells.cell_text import parse
from ..cells.labels import TESTS, read_label

Texts = list[list[str]]  # A list of texts for each header row.


def own_texts(texts: Texts) -> Texts:
    """What is written over each column. A label that runs on into the next row is put back together."""
    for row in texts[:-1]:  # "Placebo" over the means, and "n = 29" over their SDs.
        is_after_names = all(parse(name).form == "text" for name, n in pairwise(row) if parse(n).form == "count")
        for column, (name, n) in enumerate(pairwise(row)):
            if parse(n).form == "count" and column and is_after_names:
                row[column : column + 2] = f"{name} {n}", ""
    for upper, lower in reversed(list(pairwise(texts))):
        counts = Counter(lower)
        for column, (above, below) in enumerate(zip(upper, lower, strict=True)):
            if above and below and _runs_on(above, below, is_repeated=counts[below] > 1):
                upper[column], lower[column] = f"{above} {below}", ""
    for upper, lower in pairwise(texts):
        # A statistic's name belongs beside the others, in the lower row.
        if any(label.is_certain and label.statistic == "mean" for label in map(read_label, lower)):
            for column, text in enumerate(upper):
                is_alone = column + 1 == len(lower) or upper[column + 1] or not lower[column + 1]
                if not lower[column] and read_label(text).is_certain and (is_alone or read_label(text).kind):
                    upper[column], lower[column] = "", text
    return texts


def _runs_on(above: str, below: str, is_repeated: bool) -> bool:
    if below.startswith(("(", "[", "±")) or parse(below).form == "count":
        return True
    joined = read_label(f"{above} {below}")
    if is_repeated and not joined.kind:
        return False  # "Value" under the groups P and Q.
    is_one_statistic = joined.is_certain and not joined.name and len(joined.mentions) == 1
    are_two = read_label(above).is_certain and read_label(below).is_certain and not joined.kind
    return is_one_statistic and joined.statistic not in ("mean", "n") and not are_two


def spanned(texts: Texts, columns: Sequence[int]) -> Texts:
    """The same for these columns alone, each label carried over all the columns that it spans."""
    rows = [line for line in ([row[column] for column in columns] for row in texts) if any(line)]
    corners = [max(row[: columns[0]], default="") for row in texts if any(row[column] for column in columns)]
    filled: Texts = []
    for depth, row in enumerate(rows):
        below = rows[depth + 1 :]
        repeats = _by_repeats(row, below[0], corners[depth]) if below else {}
        line = [repeats.get(place, text) for place, text in enumerate(row)]
        if not line[0] and any(line) and below and len(set(below[0])) <= len(line) / 2 and below[0][0] in below[0][1:]:
            line[0] = corners[depth] if any(corners[depth + 1 :]) else ""  # It starts too far left.
        for place in range(1, len(line)):
            is_same_span = all(above[place] == above[place - 1] for above in filled) and place - 1 not in repeats
            # With nothing of its own lower down either, the column is more of the one before it.
            is_bare = not any(other[place] for other in rows)
            lower = [read_label(other[place]) for other in below if other[place]]
            # A heading with nothing under it spans no test's column, though it may its own SDs'.
            is_apart = row[place - 1] and not any(other[place - 1] for other in below)
            is_apart = is_apart and any(label.mentions & {*TESTS, "comparison"} for label in lower)
            if not line[place] and is_same_span and (is_bare or lower) and not is_apart:
                line[place] = line[place - 1]
        filled.append(line)
    return filled


def _by_repeats(row: Sequence[str], below: Sequence[str], corner: str) -> dict[int, str]:
    """Over "M, SD, M, SD" two labels span a repeat each, wherever they were centred or pushed to, even the corner."""
    counts = Counter(filter(None, below))
    first = next((text for text in below if counts[text] > 1), "")
    starts = [place for place, text in enumerate(below) if text == first]
    if not first or len({after - before for before, after in pairwise(starts)}) > 1:
        return {}
    step = starts[1] - starts[0]
    repeats = [below[start : start + step] for start in starts]
    are_alike = 2 * sum(len(set(texts)) == 1 for texts in zip(*repeats, strict=False)) > step
    inside = range(starts[0], min(starts[-1] + step, len(row)))
    labels = [row[place] for place in inside if row[place]]
    if corner and not starts[0] and len(labels) == len(starts) - 1 and not (row[0] and any(row[step:])):
        labels.insert(0, corner)
    if len(labels) != len(starts) or not (are_alike or read_label(first).statistic):
        return {}
    return {place: labels[(place - inside.start) // step] for place in inside}
