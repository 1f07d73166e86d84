"""What a table's title and footnotes say of its spreads, its n and its tests."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import cast

from ..cells.false_spreads import IN_BRACKETS, false_spread
from ..cells.figures import SpreadKind
from ..cells.labels import SPREADS, Label
from ..cells.vocabulary import Found, Phrase, Token, find_statistics, is_one_of, mentions, tokens, words
from .ns_in_prose import ns_in, ns_said

_MARK = re.compile(
    r"([*∗†‡§¶#¥‖|ᵃ-ᶻ¹²³⁴-⁹]+) ?|\^?([a-z1-9])\^?[ .):] ?(?=[A-Z]|n ?=)"
    r"|([a-z1-9])(?=[A-Z][a-z]|[A-Z]{2}|n ?=|N ?=|[a-z]+ n ?=)"
)
_ANY_MARK = re.compile(r"()()([a-h1-9])")
_BETWEEN_NOTES = re.compile(r"[.;:] (?![^(]*\))\(?|, (?=[a-h] ?n ?=)")
_SENTENCE_END = re.compile(r"(?<=[a-z\d)]{2})\. (?=[A-Z])|。")
_NEXT_FOOTNOTE = re.compile(  # After a stop; or, where a line break stood for one, before a mark and a capital.
    r"(?<=[.;]) +(?=[*∗†‡§¶#¥ᵃ-ᶻ¹²³⁴-⁹]|[a-h] ?[A-Z][a-z]|\([1-9]\) )"
    r"|(?<=[\w)]) (?=(?:[*∗†‡§¶#¥ᵃ-ᶻ¹²³⁴-⁹]+ ?|[a-h])(?:[A-Z][a-z]{2}|[nN] ?=))"
)
# A note that only spells this out says nothing of the labels that end in its mark.
_GLOSS = re.compile(r"IQR ?[:,=] ?[iI]nter[- ]?quartile range\.?$")
_N_RANGE = re.compile(r"\b[nN] ?(?:[=:] ?\d+ ?(?:[-–~×x]|to|or) ?\d|[≥>≤<] ?\d)")
_N_OF = re.compile(r"\b[nN] \w+ ?= ?\d")  # N control = 8
_LONGEST = 2000
_MOST_LINES = 60


@dataclass
class Captions:
    sentences: list[str]
    words: Phrase
    footnotes: list[tuple[str, str]]
    spreads: set[SpreadKind] = field(default_factory=set)  # The kinds that are said to stand beside the means.
    glossed: set[SpreadKind] = field(default_factory=set)  # Those merely mentioned, as in a list of abbreviations.
    statistics: set[str] = field(default_factory=set)
    order: list[str] = field(default_factory=list)  # Listed in turn: "Means, Standard Deviations and Frequencies".
    ns: set[int] = field(default_factory=set)  # What is said to be each cell's n.
    is_n_inexact: bool = False  # As in "n = 5–8" and "at least 3 replicates".
    overall: set[int] = field(default_factory=set)  # Other ns, which may be the whole sample's.
    false_spread: str = ""  # What is said to stand beside the means, if it is no spread.

    @property
    def gives_ns(self) -> bool:
        return bool(self.ns) or self.is_n_inexact

    @property
    def n(self) -> int | None:
        """Every cell's n, if there is just one."""
        return min(self.ns) if len(self.ns) == 1 and not self.is_n_inexact else None

    def mention(self, name: str) -> bool:
        return mentions(self.words, name)


def footnotes_on(captions: Captions, texts: Sequence[str]) -> list[str]:
    """The notes about ns whose marks these labels or cells bear."""
    return [note for mark, note in captions.footnotes if any(re.search(mark, text) for text in texts)]


def note_on_ns(captions: Captions, texts: Sequence[str], name: str, ns: Sequence[float]) -> str:
    """A note that says that some scores are missing, or gives a marked or named outcome an n that is none of `ns`."""
    for line in captions.sentences:
        if not _MARK.match(line) and mentions(words(line), "incomplete") and "no missing" not in line.lower():
            return line
    first = [word for word in words(name) if word[2:] and not is_one_of(word, "vague")][:1]
    naming = [part for line in captions.sentences[1:] for part in line.split(". ") if _names(part, first)]
    for note in footnotes_on(captions, texts) + [part for part in naming if re.search(r"\d|missing", part)]:
        others = set(_counted(note)) - {*ns, sum(ns)}
        if others or _speaks_of_fewer(note):
            return note
    return ""


def _speaks_of_fewer(note: str) -> bool:
    return mentions(words(note), "incomplete") or mentions(words(note), "only_some") or bool(_N_OF.search(note))


def _counted(note: str) -> list[int]:
    """Its ns, and numbers such as "7 patients"."""
    subjects = (n for n, noun in pairwise(words(note)) if n.isdecimal() and is_one_of(noun, "subjects"))
    return [*ns_in(note), *(int(n[:12]) for n in subjects)]


def _names(sentence: str, first: Sequence[str]) -> bool:
    """The word may end in a footnote's letter."""
    return any(not {word, word[:-1]}.isdisjoint(words(sentence)) for word in first)


def _footnotes(lines: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The notes that may bear on an n, each after a pattern for its mark. A mark's letter runs into the first word."""
    for line in lines:
        starts = [0, *(found.end() for found in _BETWEEN_NOTES.finditer(line)), len(line)]
        for start, end in pairwise(starts):
            if mark := _MARK.match(line, start):  # It runs on to the next that is surely one.
                end = next((other for other in starts if other > start and _MARK.match(line, other)), len(line))
            elif start:
                mark = _ANY_MARK.match(line, start)
            note = line[mark.end() : end] if mark else ""
            if mark and (_counted(note) or _speaks_of_fewer(note)):
                yield _marked_by(mark), note


def _marked_by(mark: re.Match[str]) -> str:
    """A letter or digit ends a label, or the part of it before its unit."""
    if mark[1]:
        return rf"(?<!{re.escape(mark[1][0])}){re.escape(mark[1])}(?!{re.escape(mark[1][0])})"
    return (mark[2] or mark[3]) + r"\^?(?:$| ?[(,])"


def read_captions(lines: Sequence[str]) -> Captions:
    lines = [line[:_LONGEST] for line in (*lines[:_MOST_LINES], *lines[_MOST_LINES:][-_MOST_LINES:])]
    captions = Captions(lines, tuple(word for line in lines for word in words(line)), list(_footnotes(lines)))
    for sentence in (sentence for line in lines for sentence in _SENTENCE_END.split(line)):
        found = tokens(sentence)
        listed = _take_statistics(captions, sentence, found)
        if "mean" in listed and set(listed) & set(SPREADS):
            captions.order = max(captions.order, [statistic for statistic in listed if statistic != "test"], key=len)
        for said in ns_said(sentence, found, has_spread="±" in sentence or bool({"mean", *SPREADS} & set(listed))):
            (captions.ns if said.is_per_cell else captions.overall).add(said.n)
            captions.is_n_inexact |= said.is_inexact
        captions.is_n_inexact |= bool(_N_RANGE.search(sentence))
    captions.spreads = captions.spreads - {"ci"} or captions.spreads
    captions.glossed &= {"sd", "se"}
    captions.ns = captions.ns - {1} or captions.ns
    return captions


def _take_statistics(captions: Captions, sentence: str, found: Sequence[Token]) -> list[str]:
    """Record the statistics that a sentence names, and return them in its order."""
    names, said = find_statistics(found), false_spread(sentence)
    names = [name for name in names if _is_meant(name, names, found, sentence)]
    names = [name for name in names if not _is_other_spread(name, names, found, sentence, said)]
    captions.false_spread = captions.false_spread or said
    captions.statistics |= {name.statistic for name in names}
    for name in (name for name in names if name.statistic in SPREADS):
        kinds = captions.spreads if _is_beside_means(name, names, found, sentence) else captions.glossed
        kinds.add(cast(SpreadKind, name.statistic))
    return [name.statistic for name in names]


def _is_meant(name: Found, names: Sequence[Found], found: Sequence[Token], sentence: str) -> bool:
    """In running text "se" and "de" are ordinary words, and an analysis of variance prints no variances."""
    start, end = found[name.first].start, found[name.stop - 1].end
    printed, before = sentence[start:end], sentence[:start].rstrip()
    previous = [other for other in names if other.stop == name.first]
    follows_statistic = bool(previous) and before.endswith(("(", ",", "/", "["))
    if name.statistic == "variance":
        is_placed = before.endswith(("(", "±", ",", "and", "with")) or IN_BRACKETS.match(sentence, end)
        return bool(is_placed) and not before.endswith(" of")
    if printed == "median" and re.search(r"\b[A-Z]{3,} ?[:,=]$", before) and sentence[end:][:2].strip().isalpha():
        return False  # In a list of abbreviations: "MNC, median nerve conduction"
    if name.statistic == "mean" and name.is_weak:
        return sentence[end:].lstrip().startswith(("±", "(S"))
    if name.is_weak or len(printed) < 4:
        is_abbreviation = (not name.is_weak and printed.isupper() and printed != "SES") or printed in ("SDs", "SEs")
        is_bracketed = before.endswith("(") and sentence[end:].startswith(")") and printed in ("sd", "se", "sem")
        return before.endswith(("±", "+/-")) or follows_statistic or is_abbreviation or is_bracketed
    return True


def _is_other_spread(name: Found, names: Sequence[Found], found: Sequence[Token], sentence: str, said: str) -> bool:
    """Whether it is a median's, or part of the words of a false spread."""
    if name.statistic not in SPREADS:
        return False
    is_medians = any(other.statistic == "median" and other.stop == name.first for other in names)
    start = sentence.find(said)
    return is_medians or start <= found[name.first].start < start + len(said)


def _is_beside_means(name: Found, names: Sequence[Found], found: Sequence[Token], sentence: str) -> bool:
    before, after = sentence[: found[name.first].start].rstrip(), sentence[found[name.stop - 1].end :]
    means = [other for other in names if other.statistic in ("mean", "median") and other.stop <= name.first]
    is_defined = re.match(r" ?[,:=] ?[a-zA-Z]{5}| standard", after) and not before.endswith(("±", "("))
    follows_mean = bool(means) and means[-1].statistic == "mean" and not is_defined
    between = sentence[found[means[-1].stop - 1].end : found[name.first].start] if means else ""
    is_near = follows_mean and ";" not in between and (name.first - means[-1].stop <= 3 or before.endswith("("))
    return is_near or before.endswith(("±", "+/-")) or bool(IN_BRACKETS.match(after))


def split_marked(lines: Sequence[str], labels: Sequence[str]) -> tuple[list[str], dict[str, Captions]]:
    """The lines that speak of the whole table; and, by label, the footnotes that speak of some labels alone."""
    general: list[str] = []
    marked: dict[str, Captions] = {}
    for line in (part for whole in lines for part in _NEXT_FOOTNOTE.split(whole)):
        match = _MARK.match(line)
        note = read_captions([line[match.end() :]]) if match else None
        owners = []
        if match and note and (note.spreads or "median" in note.statistics) and not _GLOSS.match(line, match.end()):
            ending = ("" if match[1] else r"[\W\d]") + _marked_by(match)
            owners = [label for label in labels if re.search(ending, label)]
            marked |= dict.fromkeys(owners, note)
        if not owners or (note and note.gives_ns):
            general.append(line)
    return general, marked


def with_footnote(label: Label, note: Captions) -> Label:
    """A label as it would be with its footnote written into it."""
    spread = label.spread or (next(iter(note.spreads)) if len(note.spreads) == 1 else None)
    said = note.statistics & {"mean", "median", "share"}
    if "median" in said and "mean" not in said and label.statistic != "mean":
        return label._replace(statistic="median", mentions=label.mentions | said)
    return label._replace(spread=spread, mentions=label.mentions | said)
