"""What a heading or a row's label says: its name, the statistic that it announces, and any n in it."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, cast

from .cell_text import N_IN_TEXT
from .figures import SpreadKind
from .vocabulary import Found, Token, find_statistics, is_one_of, mentions, tokens, words

SPREADS = ("sd", "se", "variance", "ci")
TESTS = ("F", "t", "p", "df", "test")
# Where a label names several, the first of these is what its cells hold: "SD of the mean" is an SD.
_PRECEDENCE = ("comparison", "median", "missing", "se", "sd", "variance", "ci", "p", "test", "F", "t", "df")
_PRECEDENCE_OF_REST = ("mean", "n", "other", "share")
_BRACKETS = re.compile(r"[(\[（][^()\[\]]*[)\]）]")
_EMPTY_BRACKETS = re.compile(r"[(\[（][^\w(\[)\]%]*[)\]）]")
_COUNTED = re.compile(r"(?:\(|(?<=[,)] ))(\d+) ([a-zA-Z][a-z]{2,})\b(?:\)|(?![^(]*\)))")  # (26 patients)
_SEXES = re.compile(r"\bn ?\(F\)|(?:^|\()(?:M ?[/:,] ?F|F ?[/:,] ?M)(?:$|\))", re.IGNORECASE)
_RATIO = re.compile(r"(?:[A-Z] ?: ?[A-Z]|G/[A-Z]|[A-Z]/G)\b")  # G:F, N:P
_EDGES = " ,;:._-–—±/=，、：*†‡"
_LONGEST = 200


class Label(NamedTuple):
    text: str  # As printed, less any n.
    name: str  # Less the statistic's words too: "Age" for "Age, mean (SD)".
    statistic: str = ""  # A key under [statistics] in words.toml, or "" for none.
    is_certain: bool = False  # Whether the words can mean nothing else. "M" and "Platelet count" can.
    spread: SpreadKind | None = None
    """What it says stands beside the means, as "Mean ± SE" and "Age (SE)" do. A bare "SE" may be selenium."""
    mentions: frozenset[str] = frozenset()  # Every statistic that it names.
    n: str = ""
    is_weak: bool = False  # Whether only a letter or two name the statistic.

    @property
    def kind(self) -> SpreadKind | None:
        """The kind of spread under this label, where it is known to head spreads."""
        return self.spread or (cast(SpreadKind, self.statistic) if self.statistic in SPREADS else None)

    def as_name(self) -> "Label":
        """The same label, where the cells show that its words are no statistic."""
        is_described = bool(self.name) and {"n", "share"} <= self.mentions
        name = self.name if is_described else self.text
        return self._replace(name=name, statistic="", is_certain=False, is_weak=False)


NO_LABEL = Label("", "")


@lru_cache(maxsize=1024)
def read_label(text: str) -> Label:
    n = ""
    counted = (match for match in _COUNTED.finditer(text) if is_one_of(match[2].lower(), "subjects"))
    if match := N_IN_TEXT.search(text) or next(counted, None):
        n = match[1].replace(" ", "").replace("'", "")
        text = trimmed(text[: match.start()] + text[match.end() :])
    found = tokens(text[:_LONGEST])
    names = _statistics_in(text, found)
    if _RATIO.match(text):
        names = [name for name in names if not name.is_weak]
    # In capitals these are socioeconomic status and a scale's initials.
    names = [name for name in names if text[found[name.first].start : found[name.first].end] not in ("SES", "SDS")]
    if _SEXES.search(text):
        names = [name for name in names if found[name.first].word not in ("m", "f")]
    is_whole = bool(names) and _says_nothing_else(text, found, names)
    names = [name for name in names if is_whole or not name.is_weak or _is_borne_out(name, names, found)]
    if not names:
        return Label(text, text, n=n)
    named = frozenset(name.statistic for name in names)
    spread = _spread_after_mean(names)
    if spread:
        statistic, is_certain = "mean", True
        names = [name for name in names if name.statistic in SPREADS or name.statistic == "mean"][-2:]
    elif is_whole and names[0].statistic == "other" and named & set(SPREADS):  # "Skewness (SE)", but not "SD (g)".
        statistic, is_certain = "other", True
    elif {"n", "share"} <= named and "mean" not in named:
        statistic, is_certain = "share", not is_whole or len(names) > 2 or "%" not in text
    else:
        statistic = next(s for s in (*_PRECEDENCE, *_PRECEDENCE_OF_REST) if s in named)
        is_certain = is_whole and any(not name.is_weak for name in names if name.statistic == statistic)
        starts = [found[name.first].start for name in names if name.statistic == statistic]
        is_an_aside = text[: starts[0]].rstrip().endswith(("(", "[", "±", "（")) and not is_whole
        spread = statistic if statistic in SPREADS and is_an_aside else None
    name = "" if is_whole and not _BRACKETS.search(text) else _without(text, found, names)
    if spread and name and all(text[found[each.first].start :][:1] in "ms" and each.is_weak for each in names):
        return Label(text, name, n=n)  # Metres and seconds. Released row labels leave them out.
    is_weak = not is_certain and all(name.is_weak for name in names if name.statistic == statistic)
    return Label(text, name, statistic, is_certain, cast(SpreadKind | None, spread), named, n, is_weak)


def is_pooled(label: Label) -> bool:
    """Whether one spread under this label may serve several means."""
    return label.statistic == "se" or mentions(words(label.text), "pooled")


def _statistics_in(text: str, found: Sequence[Token]) -> list[Found]:
    # In "0.5%" the sign is a unit.
    units = {at for at in range(1, len(found)) if found[at].word == "%" and found[at - 1].word.isdecimal()}
    names = [name for name in find_statistics(found) if name.first not in units]
    is_unknown = not names or names[-1].is_weak or names[-1].stop < len(found)
    if is_unknown and found and len(found[-1].word) > 3 and text[found[-1].end - 1] in "abcdefᵃᵇᶜᵈᵉᶠ":
        # A footnote's letter, once raised, comes out joined to the word: "SEMa".
        shortened = found[-1]._replace(word=found[-1].word[:-1])
        again = find_statistics([*found[:-1], shortened])
        ends_in_one = bool(again) and again[-1].stop == len(found) and not again[-1].is_weak
        if ends_in_one and again[-1].statistic in ("mean", "se", "p", "comparison"):
            return again
    return names


def _says_nothing_else(text: str, found: Sequence[Token], names: Sequence[Found]) -> bool:
    """Whether all that is left beside the statistics is small words, and units or df in brackets."""
    used = {position for name in names for position in range(name.first, name.stop)}
    bracketed = {place for match in _BRACKETS.finditer(text) for place in range(*match.span())}
    is_count = any(name.statistic == "n" for name in names)
    is_interval = any(name.statistic == "ci" for name in names)

    def is_slight(token: Token) -> bool:
        is_counted = is_count and is_one_of(token.word, "subjects")
        is_level = is_interval and (token.word.isdecimal() or token.word == "%")
        return is_one_of(token.word, "filler") or is_counted or is_level

    outside = [(position, token) for position, token in enumerate(found) if token.start not in bracketed]
    if outside and not any(position in used for position, _ in outside):
        return False
    return all(position in used or is_slight(token) for position, token in outside or enumerate(found))


def _is_borne_out(name: Found, names: Sequence[Found], found: Sequence[Token]) -> bool:
    """Whether a weak word is one half of a set phrase, as in "Age, M (SD)" or "Male, n (%)"."""
    for first, second in pairwise(names):
        if name in (first, second) and first.stop == second.first:
            if first.statistic == "mean" and second.statistic in SPREADS:
                return True
            if (first.statistic, second.statistic) in (("n", "share"), ("share", "n"), ("p", "other")):
                return True
    if found[0].word == "n" and found[-1].word == "%":
        return name.statistic == "share"  # Nitrogen, as a rule.
    # "p for trend", "n_plots", "Number of mice"
    return name.statistic == "share" or (name.first == 0 and found[0].word in ("p", "n", "num", "number"))


def _spread_after_mean(names: Sequence[Found]) -> str | None:
    """The spread in "Mean (SD)", "Mean gain ± SE" or "Mean (95% CI)"."""
    for position, name in enumerate(names):
        if name.statistic in SPREADS:
            before = [other.statistic for other in names[:position] if other.statistic in ("mean", "median")]
            if before[-1:] == ["mean"]:
                return name.statistic
    return None


def _without(text: str, found: Sequence[Token], names: Sequence[Found]) -> str:
    for name in reversed(names):
        text = text[: found[name.first].start] + text[found[name.stop - 1].end :]
    return trimmed(text)


def trimmed(text: str) -> str:
    for _ in range(2):  # Brackets may be nested once: "age (mean (SD))".
        text = _EMPTY_BRACKETS.sub("", text)
    text = " ".join(re.sub(r"[,;] *(?=[,;)])|(?<=\()[,; ]+", "", text).split()).strip(_EDGES)
    return text[1:-1] if _BRACKETS.fullmatch(text) else text
