"""Lines into rows of print, each cut into phrases where white space or a rule divides it."""

import re
from dataclasses import dataclass
from itertools import pairwise

from .geometry import SPACE, Box, Line, Word, is_typewritten_space, spell
from .lines import line_of

# In ems.
_LEVEL = 0.3
_WIDEST_SPACE = 0.35
_GUTTER = 0.55
_LOOSEST_SPACE = 1.5
_LOOSEST_EVEN_SPACE = 0.8
_GAP_AT_A_SIGN = 2.5
_SCRIPT_RISE = 0.65

_SCRIPT_SIZE = 0.85
_FIGURE = re.compile(r"[-−–+<>≤≥=(\[$€£\ufffd ]*[.·]?\d[^A-Za-z]*(?:[A-Za-z]{1,2}\b[^A-Za-z]*)*")
_MEASUREMENT = re.compile(r"\d[.,·]\d|\d ?[±(]")
_COUNT_LABEL = re.compile(r"(?i)(?:n|no\.?|number|sample size)(?: of \w+)?|\w+,? \(?n\)?")
_ENDS_FIGURE = re.compile(r"\d\.\d+[)%*]*$|\d%?\)$")
_STARTS_FIGURE = re.compile(r"[-−<]?\d*\.?\d|−$")
_DECIMALS = re.compile(r"\d+[.,]?(\d*)\D{0,4}±\d*[.,]?(\d*)")
_DECIMAL = re.compile(r"[−<]?\d*\.\d+")
LARGER = 1.04
"""Type of this many times a size is another size."""
_PROSE_WORDS = 7
_LENGTH_OF_A_SPREAD = range(4, 20)
"""In characters, with the breaks around it."""


@dataclass(eq=False)
class Row:
    lines: list[Line]
    phrases: list[Line]
    base: float
    size: float

    @property
    def middle(self) -> float:
        return self.base - 0.3 * self.size

    @property
    def left(self) -> float:
        return self.phrases[0].left

    @property
    def right(self) -> float:
        return self.phrases[-1].right

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    @property
    def is_divided(self) -> bool:
        """Whether it is set in columns, and is not just loosely justified."""
        gaps = [after.left - before.right for before, after in pairwise(self.phrases)]
        figures = sum(is_figure(phrase.text) for phrase in self.phrases)
        is_label_and_figure = len(self.phrases) == 2 and is_figure(self.phrases[1].text)
        are_headings = len(gaps) > 1 and sum(" " in phrase.text for phrase in self.phrases) > len(self.phrases) / 2
        loosest = _LOOSEST_EVEN_SPACE if are_headings else _LOOSEST_SPACE
        return any(gap > loosest * self.size for gap in gaps) or figures > 1 or is_label_and_figure

    @property
    def is_prose(self) -> bool:
        return not self.is_divided and self.text.count(" ") >= _PROSE_WORDS


def is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text))


def is_measurement(text: str) -> bool:
    """Whether it is a figure of a kind that is seldom a heading."""
    return bool(_MEASUREMENT.search(text)) and is_figure(text)


def is_count_label(text: str) -> bool:
    return bool(_COUNT_LABEL.fullmatch(text))


def rows_of(lines: list[Line], uprights: list[Box]) -> list[Row]:
    levels: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.base):
        if levels and line.base - levels[-1][0].base < _LEVEL * line.size:
            levels[-1].append(line)
        else:
            levels.append([line])
    for upper, lower in pairwise(levels):
        for line in [line for line in upper if any(_is_superscript(line, other) for other in lower)]:
            upper.remove(line)
            lower.append(line)
    return [_row(level, uprights) for level in levels if level]


def _is_superscript(line: Line, other: Line) -> bool:
    is_near = other.left - other.size / 2 < line.right and line.left < other.right + other.size / 2
    return is_near and line.size < _SCRIPT_SIZE * other.size and other.base - line.base < _SCRIPT_RISE * other.size


def _row(lines: list[Line], uprights: list[Box]) -> Row:
    main = max(lines, key=lambda line: (round(line.size), len(line.text)))
    walls = [wall.left for wall in uprights if wall.top < main.base - 0.3 * main.size < wall.bottom]
    homes = {word: line for line in lines for word in line.words}
    phrases: list[list[Word]] = []
    for word in sorted(homes, key=lambda word: word.left):
        if phrases and _belongs(word, phrases[-1][-1], main.size, walls, homes):
            phrases[-1].append(word)
        else:
            phrases.append([word])
    return Row(lines, [line_of(words) for words in _closed_up(phrases, main.size)], main.base, main.size)


def _belongs(word: Word, last: Word, em: float, walls: list[float], homes: dict[Word, Line]) -> bool:
    gap = word.left - last.right
    if gap < SPACE * em:
        return True
    if any(last.right - 1 < wall < word.left + 1 for wall in walls):
        return False
    if homes[word] is not homes[last] and min(len(homes[word].text), len(homes[last].text)) > 1:
        is_script = min(word.size, last.size) < _SCRIPT_SIZE * em
        if not is_script and gap > _WIDEST_SPACE * em:
            return False
    if _DECIMAL.fullmatch(last.text) and _DECIMAL.fullmatch(word.text):
        return False
    if last.text.endswith("±") and gap > _WIDEST_SPACE * em:
        return False
    if gap > _WIDEST_SPACE * em and _ENDS_FIGURE.search(last.text) and _STARTS_FIGURE.match(word.text):
        return False
    return gap < _GUTTER * em or is_typewritten_space(last, word)


def _are_mean_and_spread(words: list[Word]) -> bool:
    """Not so a mean whose spread has wrapped, and the p in the next column."""
    match = _DECIMALS.search("".join(word.text for word in words if not word.is_raised))
    return bool(match and len(match[2]) <= len(match[1]) + 1)


def _has_wrapped(before: list[Word], after: list[Word]) -> bool:
    """Whether the spread after a closing ± is on the next line, and what stands beside it is another cell."""
    sign = before[-1]
    between = after[0].index - sign.index - len(sign.text)
    return sign.text[-1] == "±" and (not is_figure(spell(after)) or between in _LENGTH_OF_A_SPREAD)


def _closed_up(phrases: list[list[Word]], em: float) -> list[list[Word]]:
    """Means and spreads that are aligned on their ± stand apart from it, and are one cell all the same."""
    closed = phrases[:1]
    for words in phrases[1:]:
        last = closed[-1]
        is_at_sign = last[-1].text[-1] == "±" or words[0].text[0] == "±"
        has_one_sign = sum("±" in word.text for word in last + words) == 1

        is_near = words[0].left - last[-1].right < _GAP_AT_A_SIGN * em
        if (
            is_at_sign
            and has_one_sign
            and is_near
            and not _has_wrapped(last, words)
            and _are_mean_and_spread(last + words)
        ):
            last += words
        else:
            closed.append(words)
    return closed
