"""The dimensions of a table: the depths of label that vary, less those that are not needed to tell lines apart."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ..cells.values import level_key
from ..cells.vocabulary import is_one_of, mentions, words
from ..layout.line import Line
from ..totals import naming
from .level_names import is_occasion, is_outcome_heading, without_occasion
from .points import Point

_MOST_PARTED = 100


@dataclass(eq=False)
class Dimension:
    is_rows: bool
    heading: str
    names: dict[Line, str]  # Each line's label.
    depth: int
    is_section: bool = False
    is_heading_borrowed: bool = False
    """Whether the heading is a label further out that never changes, rather than the head of its own column."""
    is_study: bool = False
    keys: dict[Line, str] = field(init=False)
    levels: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.keys = {line: level_key(name) for line, name in self.names.items()}
        self.levels = list({self.keys[line]: name for line, name in self.names.items()}.values())

    def name_of(self, point: Point) -> str:
        return self.names[point.row if self.is_rows else point.column]

    def printed_name_of(self, point: Point, is_whole: bool) -> str:
        """With its own spaces, and any footnote's mark that was taken off."""
        printed = (point.row if self.is_rows else point.column).labels[self.depth].name
        own, plain = printed.replace(" ", ""), self.name_of(point).replace(" ", "")
        return printed if is_whole or (plain and plain in (own, own[:-1])) else self.name_of(point)

    def key_of(self, point: Point) -> str:
        return self.keys[point.row if self.is_rows else point.column]

    def is_outside(self, others: Sequence["Dimension"]) -> bool:
        """Whether one of these runs the same way, and further in."""
        return any(other.is_rows == self.is_rows and other.depth > self.depth for other in others)

    @property
    def has_own_heading(self) -> bool:
        return bool(self.heading) and not self.is_heading_borrowed

    @property
    def has_outcome_heading(self) -> bool:
        return self.has_own_heading and is_outcome_heading(self.heading)

    @property
    def is_distinct(self) -> bool:
        return len(self.levels) == len(self.names)


@dataclass(frozen=True)
class Axis:
    dimensions: list[Dimension]
    constants: list[str]  # The labels that never change and head nothing: the outcome's name, as a rule.
    nesting: list[Dimension]
    """Those of `dimensions` that are not needed either, but may part one analysis from the next."""
    unused: list[str]


def find_axis(
    lines: Sequence[Line], headings: Sequence[str], is_rows: bool, section_depth: int = 0, keep_all: bool = False
) -> Axis:
    varying: list[Dimension] = []
    constants: list[str] = []
    unused: list[str] = []
    is_ragged = False
    for depth, heading in enumerate(headings):
        names = _unmarked({line: line.labels[depth].name for line in lines})
        if any(names.values()) and not all(names.values()) and depth >= section_depth:
            is_ragged = not any(map(is_occasion, names.values()))
            is_ragged = is_ragged and not all(naming(line.name) for line in lines if not names[line])
            names = {line: names[line] or _stand_in(line, depth) for line in lines}
        dimension = Dimension(is_rows, heading, names, depth, is_section=depth < section_depth)
        if len(dimension.levels) > 1:
            if constants and not heading:
                dimension.heading, dimension.is_heading_borrowed = constants.pop(), True
            varying.append(dimension)
        elif heading and not dimension.has_outcome_heading and len(lines) > 1:
            unused.append(heading)
        elif dimension.levels[0]:
            constants.append(dimension.levels[0])
    if not varying and len(lines) > 1 and is_rows and not any(line.name for line in lines):
        numbered = Dimension(True, "Group", {line: str(number) for number, line in enumerate(lines, 1)}, 0)
        return Axis([numbered], constants, [], unused)
    is_study = any(mentions(h, "study_headings") and not mentions(h, "never_levels") for h in map(words, headings))
    kept, nesting = (varying, []) if keep_all else _needed(varying)
    unused += [dimension.heading for dimension in varying if dimension.heading and dimension not in kept]
    if is_ragged and not is_rows and len(kept) - len(nesting) > 1 and not is_crossed(kept):
        # A control beside a factorial: only as one factor can its cells be compared.
        joined = {line: ", ".join(dict.fromkeys(dimension.names[line] for dimension in kept)) for line in lines}
        kept, nesting = [Dimension(is_rows, "", joined, kept[-1].depth)], []
    for dimension in kept:
        dimension.is_study = is_study
    return Axis(kept, constants, nesting, unused)


def _unmarked(names: dict[Line, str]) -> dict[Line, str]:
    """A label that comes again has its footnote's mark only once: "Starchb" is "Starch", and "1 years" "1 year"."""
    spellings: dict[str, str] = {}  # And "12wk" is "12 wk".
    names = {line: spellings.setdefault(name.replace(" ", ""), name) for line, name in names.items()}
    counts = Counter(names.values())
    if len(counts) == len(names):
        return names

    def plain(name: str) -> str:
        bare = name[:-1].rstrip()
        is_a_mark = name[-1:].islower() or not name[-1:].isalnum()
        is_marked = counts[name] == 1 and len(bare) > 3 - name.endswith(".") and is_a_mark
        return bare if is_marked and name[-1] not in "+-−" and counts[bare] else name

    return {line: plain(name) for line, name in names.items()}


def _stand_in(line: Line, depth: int) -> str:
    """A label that spans two depths stands at both."""
    outer = [label.name for label in line.labels[:depth] if label.name]
    return outer[-1] if outer else ""


def distinct(dimensions: Sequence[Dimension]) -> int:
    return len(set(zip(*(dimension.keys.values() for dimension in dimensions), strict=True)))


def is_crossed(dimensions: Sequence[Dimension]) -> bool:
    return distinct(dimensions) == math.prod(len(dimension.levels) for dimension in dimensions)


def parted(dimension: Dimension) -> list[Dimension]:
    """The two dimensions in labels such as "Control Pre" and "Control Post"; or the one, if they don't part so."""
    levels = dimension.levels
    by_occasion = {level: without_occasion(level) for level in levels[:_MOST_PARTED]}
    for parts in (by_occasion, *_by_words(levels[:_MOST_PARTED])):
        if all(name in parts for name in dimension.names.values()):
            names = [{line: parts[name][side].rstrip(",") for line, name in dimension.names.items()} for side in (0, 1)]
            two = [replace(dimension, heading="", names=own) for own in names]
            if all(len(one.levels) > 1 and all(one.levels) for one in two) and is_crossed(two):
                return two
    return [dimension]


def _by_words(levels: Sequence[str]) -> Iterator[dict[str, tuple[str, str]]]:
    """Each way in which every label is one of some beginnings, and then one of some endings."""
    found = levels[0].split()
    for cut in range(1, len(found)):
        start, end = " ".join(found[:cut]), " ".join(found[cut:])
        starts = [level.removesuffix(f" {end}") for level in levels if level.endswith(f" {end}")]
        ends = [level.removeprefix(f"{start} ") for level in levels if level.startswith(f"{start} ")]
        yield {f"{one} {other}": (one, other) for one in starts for other in ends}


def _is_counter(dimension: Dimension) -> bool:
    found = words(dimension.heading)
    is_unnamed = all(is_one_of(word, "counter_headings") or word.isdecimal() for word in found)
    are_numbers = all(level.rstrip(".:").isdecimal() for level in dimension.levels)
    return dimension.is_rows and dimension.is_distinct and is_unnamed and are_numbers and not dimension.is_section


def _needed(varying: Sequence[Dimension]) -> tuple[list[Dimension], list[Dimension]]:
    """Drop the least credible dimensions first, for as long as the rest tell the same lines apart."""
    kept = [dimension for dimension in varying if not _is_counter(dimension)] or list(varying[-1:])
    if len(kept) < 2:
        return kept, []
    count = distinct(kept)

    def credit(dimension: Dimension) -> tuple[bool, bool, bool, bool, int]:
        are_words = any(level[:1].isalpha() for level in dimension.levels)
        is_named = bool(dimension.heading) or not dimension.is_rows
        return not dimension.is_distinct, all(dimension.levels), is_named, are_words, -dimension.depth

    nesting = []
    for dimension in sorted(kept, key=credit):
        rest = [other for other in kept if other is not dimension and other not in nesting]
        if not rest or distinct(rest) < count:
            continue
        if dimension.is_distinct and not any(other.is_distinct for other in rest) and not is_crossed(rest):
            continue
        is_outer = any(other.depth > dimension.depth and len(other.levels) > len(dimension.levels) for other in rest)
        if is_outer:
            nesting.append(dimension)
        else:
            kept.remove(dimension)
    return kept, nesting
