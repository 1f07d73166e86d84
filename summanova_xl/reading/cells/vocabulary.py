"""Finding the phrases of words.toml in a label or a caption."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from importlib import resources
from typing import Any, NamedTuple, TypeAlias

Phrase: TypeAlias = tuple[str, ...]

_HAN = "\u3400-\u9fff"
_SUPERSCRIPTS = "ᵃ-ᶻʰ-ʸⁱⁿᴬ-ᵂ⁰¹²³⁴-⁹ªº"
_LETTER = rf"(?:[^\W\d_{_HAN}{_SUPERSCRIPTS}]|[\u0300-\u036f])"
# A word also ends where camelCase starts the next one.
_TOKEN = re.compile(
    r"(?P<sxbar>\b[sS] ?x[\u0304\u0305])|(?P<xbar>[xXχ] ?[\u0304\u0305¯‾]|[¯‾] ?[xX]|[ȳȲ])"
    r"|(?P<ssquared>\b[sSσ](?:_?[iⱼᵢ₀-₉])?(?:\^ ?2|²))|(?P<sdsquared>\bSD(?:\^ ?2|²))|(?P<chisquared>[χxX]²)"
    rf"|{_LETTER}(?:(?!(?<=[a-zA-Z][a-z])[A-Z]){_LETTER})*|\d+|[{_HAN}%]"
)
_BREAK = re.compile(r"[(\[（±]|\+/?-")


class Token(NamedTuple):
    word: str  # In lower case, without accents.
    start: int
    end: int
    is_after_break: bool = False  # Whether a bracket or a ± stands before it, which no phrase reaches across.


class Found(NamedTuple):
    """A statistic's name among some tokens."""

    statistic: str
    is_weak: bool
    first: int
    stop: int


def tokens(text: str) -> list[Token]:
    found, end = [], 0
    for match in _TOKEN.finditer(text):
        is_after_break = match.start() > end and _BREAK.search(text, end, match.start()) is not None
        found.append(Token(match.lastgroup or _plain(match[0]), *match.span(), is_after_break))
        end = match.end()
    return found


@lru_cache(maxsize=1024)
def words(text: str) -> Phrase:
    return tuple([match.lastgroup or _plain(match[0]) for match in _TOKEN.finditer(text)])


def _plain(word: str) -> str:
    if word.isascii():
        return word.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", word.casefold()) if not unicodedata.combining(c))


@cache
def _lists() -> dict[str, Any]:
    return tomllib.loads(resources.files(__package__).joinpath("words.toml").read_text("utf-8"))


def _phrases(listed: str) -> Iterator[Phrase]:
    return map(words, listed.split(","))


@cache
def phrases(name: str) -> frozenset[Phrase]:
    """One of the lists under [words] or [captions]."""
    return frozenset(_phrases((_lists()["words"] | _lists()["captions"])[name]))


def mentions(found: Phrase, name: str) -> bool:
    """Whether these words hold a phrase of the named list."""
    known = phrases(name)
    return any(found[start : start + size] in known for start in range(len(found)) for size in (1, 2, 3))


def is_one_of(word: str, name: str) -> bool:
    return (word,) in phrases(name)


def counting_word(word: str) -> int | None:
    return _lists()["counting"].get(word)


@cache
def _statistics() -> dict[str, list[tuple[Phrase, str, bool]]]:
    """The statistics' names by their first word, the longest first."""
    index: dict[str, list[tuple[Phrase, str, bool]]] = {}
    for section, is_weak in (("statistics", False), ("weak_statistics", True)):
        for statistic, listed in _lists()[section].items():
            for phrase in _phrases(listed):
                index.setdefault(phrase[0], []).append((phrase, statistic, is_weak))
    index["%"] = [(("%",), "share", True)]
    return {word: sorted(entries, key=lambda entry: -len(entry[0])) for word, entries in index.items()}


def find_statistics(found: Sequence[Token]) -> list[Found]:
    index, names, position = _statistics(), [], 0
    while position < len(found):
        step = 1
        for phrase, statistic, is_weak in index.get(found[position].word, ()):
            part = found[position : position + len(phrase)]
            if tuple([token.word for token in part]) == phrase and not any(t.is_after_break for t in part[1:]):
                step = len(phrase)
                names.append(Found(statistic, is_weak, position, position + step))
                break
        position += step
    return names
