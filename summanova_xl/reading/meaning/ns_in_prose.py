"""The ns that a sentence of a title or a note gives, and whose they are."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ..cells.cell_text import N_IN_TEXT
from ..cells.vocabulary import Phrase, Token, counting_word, is_one_of, mentions

# The largest n that is taken for a cell's unless the words say so. Small ns beside "mean ± SE" are a custom of the
# laboratory. A large one, or a capital N, is the sample's.
_MOST_OF_A_SAMPLE, _MOST_AS_CAPITAL, _MOST_ALONE, _MOST_AVERAGED, _MOST_BESIDE_MEANS = 3, 5, 10, 30, 50


class SaidN(NamedTuple):
    n: int
    is_per_cell: bool
    is_inexact: bool = False


def ns_in(note: str) -> list[int]:
    return [int(digits[:12]) for n in N_IN_TEXT.findall(note) if (digits := re.sub(r"[,. ']", "", n)).isdecimal()]


def ns_of_groups(sentences: Sequence[str], names: Sequence[str]) -> list[int | None]:
    """Each group's n. A note may call it by its first words alone, if no other group's name begins so."""

    def n_of(name: str) -> int | None:
        starts = (" ".join(name.split()[:size]) for size in range(len(name.split()), 0, -1))
        own = (start for start in starts if start == name or sum(other.startswith(start) for other in names) == 1)
        return next(filter(None, (_n_of_group(sentences, start) for start in own)), None)

    return [n_of(name) for name in names] if sentences else [None] * len(names)


def _n_of_group(sentences: Sequence[str], name: str) -> int | None:
    """The n that a caption gives beside a group's name: "Control (n = 12)", "n = 12 for controls", "12 controls"."""
    group = rf"\b{re.escape(re.sub(r'(?i) groups?$', '', name))}(?:s| group)?(?![\w+−])"
    after = rf"{group}[ ,:()]*n ?= ?(\d+)(?![-–]\d)"
    before = rf"(?<![-–.\w])(\d+)(?: [a-z]+s)? (?:for|in) (?:the )?{group}"
    forms = rf"{after}|{before}|(?<![-–.\w])(?<!Table )(\d+) {group}"
    found = {int(n[:12]) for text in sentences for ns in re.findall(forms, text, re.IGNORECASE) for n in ns if n}
    return found.pop() if len(found) == 1 and len(name) > 1 else None


def ns_said(sentence: str, found: Sequence[Token], has_spread: bool) -> Iterator[SaidN]:
    """Each n in a sentence: first those such as "n = 6", and then those such as "six replicates"."""
    plain = tuple([token.word for token in found])
    stated: dict[int, int] = {}  # By the place of its last word.
    for match in N_IN_TEXT.finditer(sentence):
        if not (digits := re.sub(r"[,. ']", "", match[1])).isdecimal():
            continue
        n, before = int(digits[:12]), tuple([token.word for token in found if token.end <= match.start()])
        after = sum(token.start < match.end() for token in found)
        stated[after - 1] = n
        is_slash = bool(re.match(r"[a-z ]*/ ?[a-z]", sentence[match.end() :]))
        is_said = is_slash or _is_per_cell(plain[after:]) or any(is_one_of(word, "per_cell") for word in before[-3:-1])
        is_with_the_sign = bool(re.match(r"[^()]*±[^()]*\)", sentence[match.end() :]))  # mice (n = 10, x ± s)
        is_small = n <= _most_per_cell(() if is_with_the_sign else before, match[0][0], has_spread)
        yield SaidN(n, is_said or (is_small and not _is_altogether(plain[after:])))
    for place, token in enumerate(found):
        n, is_part = _number(token.word), sentence[token.start - 1 : token.start] in (".", "-", "–")
        is_other = place in stated or (stated and n not in stated.values()) or is_part
        if n and not is_other and _counts_scores(plain, place, has_spread):
            is_second = place > 1 and plain[place - 1] in ("to", "or") and _number(plain[place - 2]) > 0
            is_inexact = is_second or mentions(plain[max(place - 2, 0) : place], "inexact")
            yield SaidN(n, not _is_altogether(plain[place + 1 :]), is_inexact)


def _most_per_cell(before: Phrase, letter: str, has_spread: bool) -> int:
    are_subjects = any(is_one_of(word, "subjects") and not is_one_of(word, "replicates") for word in before[-1:])
    if are_subjects or mentions(before[-2:], "totals") or before[-1:] == ("sample",):
        return _MOST_OF_A_SAMPLE
    return _MOST_AS_CAPITAL if letter == "N" else _MOST_BESIDE_MEANS if has_spread else _MOST_ALONE


def _counts_scores(plain: Phrase, place: int, has_spread: bool) -> bool:
    """Whether the number at this place is of the subjects or replicates behind the means."""
    previous, word, ahead = plain[place - 1], plain[place], plain[place + 1 :]
    if is_one_of(previous, "openers") or (place and "plicate" in word and _number(previous)):
        return False  # "6 duplicate portions" are six.
    nouns = list(takewhile(lambda word: not word.isdecimal(), ahead[:3]))
    is_counted = any(is_one_of(noun, "subjects") or is_one_of(noun, "replicates") for noun in nouns)
    is_replicated = any(is_one_of(noun, "replicates") for noun in nouns) or "plicate" in " ".join([word, *nouns[:1]])
    is_repeated = nouns[:1] == ["times"] and mentions(plain, "repeating")
    is_mean_of = has_spread and previous in ("of", "for", "from") and is_counted and _number(word) <= _MOST_AVERAGED
    is_per_other = "plicate" not in word and mentions(ahead[:3], "per_cell")
    return (is_counted and _is_per_cell(ahead)) or ((is_replicated or is_repeated or is_mean_of) and not is_per_other)


def _is_per_cell(ahead: Phrase) -> bool:
    per = next((place for place, word in enumerate(ahead[:4]) if is_one_of(word, "per_cell")), None)
    if per is None or any(word.isdecimal() for word in ahead[:per]):  # Then it is said of a later number.
        return False
    return ahead[per] == "each" or mentions(ahead[per + 1 : per + 3], "cells")


def _is_altogether(ahead: Phrase) -> bool:
    return not _is_per_cell(ahead) and mentions(ahead[:4], "altogether")


def _number(word: str) -> int:
    return int(word) if word.isdecimal() and len(word) < 7 else counting_word(word) or 0
