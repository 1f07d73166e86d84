"""Rows and columns alike: which hold means, and which hold spreads, ns, tests or something else."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..cells.cell_text import Parsed
from ..cells.labels import NO_LABEL, SPREADS, TESTS, Label
from ..cells.vocabulary import mentions, words
from ..layout.line import Line
from ..layout.one_column import is_whole
from .grouping import grouped
from .level_names import is_occasion

MEANS = "means"
SPREAD = "spread"  # A line of spreads that nothing names, such as the brackets under a row of means.
_DIGIT = re.compile(r"\d")
_PLAIN_N = re.compile(r"[nN](?: ?\([a-zA-Z]{4,}\))?")  # "N (males)", but not "N (mg)".
ANY_SPREAD = (*SPREADS, SPREAD)


def settle(rows: Sequence[Line], columns: Sequence[Line], order: Sequence[str]) -> None:
    """Work out what every line holds. `order` is the statistics that a caption lists, for lines with no label."""
    for lines in (rows, columns):
        for index, line in enumerate(lines):
            line.index = index
            # Equal labels must be told apart by identity: group M over its column M.
            line.labels = [label._replace() if label.statistic else label for label in line.labels]
            line.announcer = _announcer(line)
            line.holds = line.announcer.statistic
        _continue(lines, order)
        _mark_changes(lines)
    across = [_Crossing.of(lines) for lines in (columns, rows)]
    for lines, crossing in zip((rows, columns), across, strict=True):
        own = _Crossing.of(lines)
        for line in lines:
            if line.holds != MEANS and not (line.is_bare and line.holds):
                _bear_out(line, own, crossing)
            elif line.holds == "other" and _has_value(line, crossing.means) and _has_value(line, crossing.spreads):
                line.holds = MEANS  # It lacks only its label.
            _restore_names(line)
        for before, line in pairwise(lines):
            if line.is_bare:
                line.labels = before.labels
        has_means = any(line.holds == MEANS for line in lines)
        for line in lines:
            if line.holds == "test" and not has_means:  # "Statistic", over the values of rows that name their own.
                line.holds = MEANS
        _settle_bare_means(lines)
        _find_ps_under_a_tests_name(lines)


def _mark_changes(lines: Sequence[Line]) -> None:
    """A difference that follows two occasions, under the same labels, is the change from one to the other."""
    occasions: list[Line] = []
    for line in lines if any(line.holds == "comparison" for line in lines) else ():
        if line.holds == "comparison" and len(occasions) > 1 and not mentions(words(line.announcer.text), "between"):
            depth = line.labels.index(line.announcer)
            line.follows_occasions = all(other.key[:depth] == line.key[:depth] for other in occasions)
        elif line.holds in ("", "mean", MEANS):
            occasions = [*occasions[-1:], line] if is_occasion(line.name) else []


def _find_ps_under_a_tests_name(lines: Sequence[Line]) -> None:
    """In a table with no other ps, the numbers from 0 to 1 under "t-test" are that test's ps."""
    for line in lines if not any(line.holds == "p" for line in lines) else ():
        is_a_tests_name = line.holds in ("t", "F") and "test" in words(line.announcer.text)
        if is_a_tests_name and all(cell.text[0] in "0." for cell in line.cells if cell.form == "number"):
            line.holds = "p"


def take_for_ns(line: Line) -> bool:
    """In a table with no other n, a first line such as "No. of cycles" is taken to hold the ns."""
    label = next((label for label in reversed(line.labels) if label.text), NO_LABEL)
    cells, found = line.filled, words(label.text.lstrip("0123456789"))
    forms = ("number", "pair", "share") if mentions(found, "subjects") and "%" in found else ("number", "share")
    are_counts = sum(cell.form in forms and is_whole(cell) and cell.text not in "01" for cell in cells)
    line.is_guessed = mentions((*found[:1], *found[-1:]), "counted") and are_counts >= max(len(cells) - 1, 2)
    if line.is_guessed:
        line.holds, line.announcer = "n", Label(label.text, "", "n")
        line.labels = [*(NO_LABEL for _ in line.labels[1:]), line.announcer]
    return line.is_guessed


def _announcer(line: Line) -> Label:
    """The nearest label that names a statistic. But nothing under "Difference" is a group's own."""
    named = [label for label in line.labels if label.statistic]
    comparisons = [label for label in named if label.statistic == "comparison" and label.is_certain]
    return (comparisons or named or [NO_LABEL])[-1]


def _continue(lines: Sequence[Line], order: Sequence[str]) -> None:
    """Settle the lines that have no label: bracketed or negative numbers under means are their spreads."""
    start = 0
    for index, line in enumerate(lines):
        if not line.is_bare:
            start = index
            continue
        cells, parent = line.filled, lines[start]
        may_be_name = not parent.announcer.is_certain or parent.announcer.mentions == {"other"}
        is_after_means = parent is not line and (parent.holds in ("", "mean", MEANS) or may_be_name)
        is_after_means = is_after_means or (parent is line and _is_like_the_next(line, lines))
        listed = ["mean", parent.announcer.spread] if parent.announcer.spread else order
        line.holds = ""
        if all(cell.form == "count" for cell in cells):
            line.holds = "n"
        elif not is_after_means or not any(cell.form in ("number", "spread", "pair") for cell in cells):
            line.holds = "other"
        elif index == start + 1 and _are_spreads(cells, parent):
            line.holds = SPREAD
        elif index - start < len(listed) and listed[0] == "mean" and _are_mostly_numbers(cells):
            line.holds = listed[index - start] or ""
        if line.holds in ANY_SPREAD:
            if parent.holds != "mean" or not parent.announcer.is_certain:
                _make_name(parent)
            parent.holds = MEANS


def _are_mostly_numbers(cells: Sequence[Parsed]) -> bool:
    """Beside a median there may be its limits instead."""
    forms = [cell.form for cell in cells]
    return set(forms) <= {"number", "figures"} and 2 * forms.count("number") >= len(forms)


def _is_like_the_next(first: Line, lines: Sequence[Line]) -> bool:
    """Whether a first line holds what means do, and lacks only its label."""
    forms = [[cell.form for cell in line.cells] for line in lines[:2]]
    return bool(first.pairs) or (forms[0] == forms[-1] and not all(map(is_whole, first.filled)))


def _are_spreads(cells: Sequence[Parsed], means: Line) -> bool:
    """A spreadsheet turns a pasted "(3.1)" into -3.1."""
    are_bracketed = all(c.form == "spread" or c.text.startswith(("-", "−", "(", "[")) or c.text == "0" for c in cells)
    return are_bracketed and any(cell.form != "pair" for cell in means.filled)


class _Crossing(NamedTuple):
    """Which lines of one direction say that they hold means, and which spreads."""

    means: list[int]
    spreads: list[int]
    ns: list[int]
    paired: list[int]  # Those that say that they hold both, as "Mean (SD)" does.

    @staticmethod
    def of(lines: Sequence[Line]) -> "_Crossing":
        lone = [line for line in lines if line.holds and not line.pairs]
        means = [line.index for line in lone if line.holds in ("mean", MEANS)]
        spreads = [line.index for line in lone if line.holds in ANY_SPREAD and (means or not line.announcer.is_weak)]
        paired = [line.index for line in lines if any(label.spread for label in line.labels[line.own_from :])]
        return _Crossing(means, spreads, [line.index for line in lone if line.holds == "n"], paired)


def _has_value(line: Line, places: Sequence[int]) -> bool:
    return any(line.cells[place].form != "pair" and _DIGIT.search(line.cells[place].text) for place in places)


def _bear_out(line: Line, own: _Crossing, crossing: _Crossing) -> None:
    """Believe a label's statistic only where the cells bear it out. Otherwise its words are a name."""
    label, statistic = line.announcer, line.holds
    if not statistic:
        line.holds = MEANS
        return
    has_spread = _has_value(line, crossing.spreads)
    is_a_cell = has_spread and _has_value(line, crossing.means)
    pairs, is_own = line.pairs, any(other is label for other in line.labels[line.own_from :])
    has_signs = any(cell.has_plus_minus for cell in pairs)
    if statistic == "mean":
        is_lone_word = not label.is_certain and (bool(pairs) or has_spread or not own.spreads)
        is_name = not label.spread and (is_lone_word or is_a_cell)
    elif statistic in SPREADS:
        if pairs and label.spread:
            line.holds = MEANS
            return
        is_name = bool(pairs) or is_a_cell or (label.is_weak and not own.means)
    elif statistic in ("n", "missing", "share"):
        is_name = _is_more_than_counts(line, has_spread, is_a_cell, own)
        is_name = is_name or any(line.cells[place].form == "pair" for place in crossing.paired)
    elif statistic == "median":
        is_level = is_a_cell and len(crossing.means) == 1 and label is line.labels[-1]
        is_name = is_level or (not is_own and has_signs)
    elif statistic == "comparison":
        is_name = _is_no_comparison(line, is_own, is_a_cell and _has_value(line, crossing.ns))
    else:
        is_last = not line.name or not line.labels[-1].name
        lacks_only_its_sd = label.is_weak and _has_value(line, crossing.means) and _has_value(line, crossing.ns)
        is_a_cell = (is_a_cell or lacks_only_its_sd) and not (label.is_certain and statistic in TESTS and is_last)
        is_name = (
            is_a_cell
            or ((statistic in ("other", "F", "t") or label.is_weak) and has_signs)
            or _is_a_group(line, has_spread, is_own, own)
        )
    if is_name:
        _make_name(line)
        line.announcer = _announcer(line)
        line.holds = line.announcer.statistic
        _bear_out(line, own, crossing)
    elif statistic == "mean":
        line.holds = MEANS
    elif statistic == "share":
        line.holds = "n" if "n" in label.mentions and not line.name else "share"


def _is_no_comparison(line: Line, is_own: bool, has_its_n: bool) -> bool:
    """For a line under a word such as Difference, which may be a group's name, or each group's own change."""
    label, innermost = line.announcer, line.labels[-1]
    if has_its_n or label.n:
        return not label.is_certain or (has_its_n and label is not innermost)
    is_mostly_pairs = len(line.pairs) >= max(len(line.filled) - 2, 1)  # It may have a p or two as well.
    return (line.follows_occasions and is_mostly_pairs) or bool(line.pairs and innermost.n and not is_own)


def _is_a_group(line: Line, has_spread: bool, is_own: bool, own: _Crossing) -> bool:
    """For a line that seems to hold a test or some other statistic: P, T and Upper are also levels."""
    label = line.announcer
    is_before_spreads = line.index < max(own.spreads, default=0) and line.index - 1 not in own.spreads
    if label.n or (label.is_weak and not own.means and is_before_spreads):
        return True
    is_a_test_and_more = label.statistic in TESTS and len(label.mentions & {*TESTS, "other"}) > 1  # "t (p)"
    is_a_test_and_more = is_a_test_and_more and "+" not in label.text
    if not is_own or not (label.is_certain or is_a_test_and_more):
        return has_spread or bool(line.pairs)
    return bool(line.pairs) and label.statistic == "other" and len(label.mentions) == 1


def _is_more_than_counts(line: Line, has_spread: bool, is_a_cell: bool, own: _Crossing) -> bool:
    label, pairs = line.announcer, line.pairs
    numbers = [cell for cell in line.cells if cell.form in ("number", "pair")]
    fractions = sum(not is_whole(cell) for cell in numbers)
    has_figures = any(cell.n or cell.value or cell.spread or cell.number for cell in line.cells)
    if label.is_weak and label.name and not has_figures:
        return True
    if label.statistic == "share":
        is_a_unit = bool(label.name and own.spreads) and not own.means and label is not line.labels[-1]
        could_be_means = bool(pairs) and (fractions > 0 or bool(label.name) or "n" not in label.mentions)
        return has_spread or is_a_unit or could_be_means
    if label.statistic == "n" and own.means and not pairs:
        return is_a_cell or (2 * fractions > len(numbers) and label.text != "n" and not label.is_certain)
    is_before_spreads = line.index < min(own.spreads, default=0)
    if label.is_weak and label.text.casefold() != "n" and is_before_spreads and not own.means:
        return True  # The group Patients, before its pooled SEM.
    is_sure = label.is_certain or label.statistic == "missing" or bool(_PLAIN_N.fullmatch(label.text))
    return has_spread or bool(label.n) or fractions > 0 or (bool(pairs) and not is_sure)


def _make_name(line: Line) -> None:
    line.labels = [label.as_name() if label is line.announcer else label for label in line.labels]
    line.announcer = NO_LABEL


def _restore_names(line: Line) -> None:
    """Further out than the label that says what a line holds, M, P and "Max force" are names."""
    for depth, label in enumerate(line.labels):
        is_statistic = label.is_certain and label.statistic in ("mean", *TESTS)
        if label.statistic and label is not line.announcer and not is_statistic:
            line.labels[depth] = label.as_name()


def _settle_bare_means(lines: Sequence[Line]) -> None:
    """Beside lines that have names, a bare "Mean" is their average, unless it has an SD and they are other figures."""
    if not any(line.announcer.statistic == "mean" and not line.announcer.name for line in lines):
        return
    for siblings in grouped(lines, lambda line: line.key[:-1]).values():
        means = [line for line in siblings if line.holds == MEANS]
        named = [line for line in means if line.labels[-1].name]
        bare = [line for line in means if line.announcer is line.labels[-1] and not line.announcer.name]
        spreads = {line.holds for line in siblings if line.holds in SPREADS and not line.labels[-1].name}
        if not named or not bare:
            continue
        are_lone = not any(line.pairs for line in named)
        are_scores = all(line.labels[-1].name.isdecimal() for line in named) and named[0].labels[-1].name == "1"
        has_own_spread = bool(spreads - {"se"} or bare[0].announcer.spread) or bare[0].index < named[0].index
        if are_lone and (has_own_spread or are_scores or len(named) < 2):
            for line in named:
                line.holds, line.announcer = "other", line.labels[-1]
        elif len(named) > 1:
            for line in bare:
                if not line.announcer.spread or len(line.labels) == 1:
                    _make_name(line)
