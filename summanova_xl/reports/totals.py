"""Telling the "Total" rows that statistics packages print from a level that happens to be called Total."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from .columns import words

_TOTAL = re.compile(
    r"(?:.* |sub)?totals?(?: .*)?|(?:all|overall|both)(?: .*)?|combined|pooled|everyone|sum"
    r"|(?:grand|marginal) mean|(?:full|whole) sample|(?:ins)?gesamt|summe|totaal|totale|ensemble"
)


@dataclass(frozen=True)
class Entry:
    row: int
    labels: tuple[str, ...]
    mean: float | None
    n: float | None


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(words(label)))


def split_totals(entries: Sequence[Entry]) -> tuple[list[Entry], Entry | None]:
    """The rows that are totals; and a row that fits neither reading, if there is one.

    A total has the summed n of the cells that it covers, and a mean among theirs (or, from SUM, their sum).
    """
    marked = [entry for entry in entries if any(map(is_total, entry.labels))]
    cells = [entry for entry in entries if entry.n and not any(map(is_total, entry.labels))]
    covered: dict[tuple[int, ...], dict[tuple[str, ...], list[Entry]]] = {}
    totals, levels = [], []
    for entry in marked:
        kept = tuple(f for f, label in enumerate(entry.labels) if not is_total(label))
        if kept not in covered:
            covered[kept] = {}
            for cell in cells:
                covered[kept].setdefault(tuple(cell.labels[f].casefold() for f in kept), []).append(cell)
        members = covered[kept].get(tuple(entry.labels[f].casefold() for f in kept), [])
        means, ns = [m.mean for m in members if m.mean is not None], [m.n or 0 for m in members]
        among = entry.mean is None or (bool(means) and min(means) - 0.051 <= entry.mean <= max(means) + 0.051)
        summed = len(members) > 1 and entry.mean is not None and abs(entry.mean - sum(means)) < 0.051
        if entry.n in (None, sum(ns)) and (among or summed):
            totals.append(entry)
        elif len(members) < 2 or (entry.n or 0) <= 0.75 * sum(ns):
            levels.append(entry)
        else:
            return [], entry
    return (totals, None) if not (totals and levels) else ([], levels[0])


def unnamed_total(entries: Sequence[Entry]) -> Entry | None:
    """A row with the summed n and the weighted mean of all the others, whatever it is called."""
    cells = [(entry, entry.n, entry.mean) for entry in entries if entry.n and entry.mean is not None]
    total_n = sum(n for _, n, _ in cells)
    for entry, n, mean in cells if len(cells) > 2 else ():
        if 2 * n == total_n and abs(sum(m * k for _, k, m in cells) / total_n - mean) < 0.026:
            return entry
    return None
