"""Mending the characters of fonts that draw one thing and name another, such as a ± that is called 6."""

import re
from collections.abc import Callable
from itertools import groupby

from .geometry import SPACE, UNREADABLE, Word

_NAMELESS = re.compile("[\x00-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd-\uffff\U000f0000-\U0010ffff]")
_TRUSTED = frozenset("±×=<>≤≥−–—-+*†‡’‘“”_")
_BRACKETS = {"ð": "(", "Þ": ")"}
"""As a common font of mathematical signs calls them."""
_TEXT = re.compile(r"[A-Za-z]{3}|\d\.\d|\d{3}")
_LONGEST_SYMBOL_RUN = 2
_BESIDE = 0.5
"""In ems."""


class SymbolFonts:
    """What has been learnt of one document's fonts."""

    def __init__(self) -> None:
        self._text_fonts: set[str] = set()
        self._signs: dict[tuple[str, str], str] = {}

    def mend(self, words: list[Word], sign_drawn: Callable[[Word, int], str]) -> None:
        for font, run in groupby(words, lambda word: word.font):
            if font not in self._text_fonts and any(_TEXT.search(word.text) for word in run):
                self._text_fonts.add(font)
        for position, word in enumerate(words):
            is_symbol = word.font not in self._text_fonts and len(word.text) <= _LONGEST_SYMBOL_RUN
            if is_symbol or not word.text.isprintable() or UNREADABLE in word.text:
                neighbours = words[max(position - 1, 0) : position] + words[position + 1 : position + 2]
                word.text = "".join(
                    self._mended(word, offset, neighbours, sign_drawn) if is_symbol or _NAMELESS.match(given) else given
                    for offset, given in enumerate(word.text)
                )

    def _mended(self, word: Word, offset: int, neighbours: list[Word], sign_drawn: Callable[[Word, int], str]) -> str:
        given = word.text[offset]
        if given in _TRUSTED:
            return given
        if given in _BRACKETS and any(other.font != word.font for other in neighbours):
            return _BRACKETS[given]
        key = word.font, given
        if key not in self._signs or given == UNREADABLE:
            self._signs[key] = sign_drawn(word, offset)
        sign = self._signs[key]
        if sign == "·":
            is_decimal_point = given == "." or sum(_adjoins_digit(word, other) for other in neighbours) == 2
            return "." if is_decimal_point else sign
        if sign == "−" and sum(_adjoins_digit(word, other, SPACE) for other in neighbours) == 2:
            return "–"
        is_letter_after_all = (sign == "×" and given in "xXχΧ") or (sign == "*" and given.isalnum())
        if sign and not is_letter_after_all:
            return sign
        if _NAMELESS.match(given) or (given.isdigit() and any(_adjoins_digit(word, other) for other in neighbours)):
            return UNREADABLE
        return given


def _adjoins_digit(word: Word, other: Word, reach: float = _BESIDE) -> bool:
    """Whether a digit of another font stands next to the word, on its baseline."""
    facing = other.text[-1:] if other.left < word.left else other.text.lstrip(".")[:1]
    gap = max(other.left - word.right, word.left - other.right)
    is_level = abs(other.base - word.base) < 0.1 * word.size
    return facing.isdigit() and other.font != word.font and is_level and gap < reach * word.size
