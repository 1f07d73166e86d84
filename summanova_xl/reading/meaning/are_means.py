"""The first question: which lines hold means with their spreads? The others are set aside, but never a group."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...stats import InputError
from ..cells.labels import Label
from ..cells.values import show
from ..cells.vocabulary import mentions, phrases, words
from ..layout.frame import Row, is_note
from ..layout.line import Line
from ..remarks import CommandOption
from ..totals import naming
from .body import Body, NoMeans, no_means
from .captions import read_captions
from .counts import are_counts, look_like_counts, making_up_100
from .dimensions import Dimension
from .grounds import Answer, doubt
from .grouping import grouped
from .level_names import is_control, is_measure, unit_of
from .lines import MEANS
from .points import Point

COUNTS = "It holds counts or percentages, not means."
MEDIANS = "It holds medians, geometric means, or limits in place of SDs."
OTHER = "It holds no means with their SDs."
MAYBE = "Nothing says whether it holds means or medians. If means, add mean (SD) to its label."

_COUNT_IN_BRACKETS = re.compile(r"\([^)]*\b(?:[nN]umber|[tT]otal|mean)\b[^)]*\)")
_COUNTED = re.compile(r"^[^(]*\d|[%<>≤≥]|\b[nN]o?\b")
_ADJUSTED_MEANS = re.compile(r"\b(?:least[- ]squared?s?|LS|adjusted|estimated marginal) ?means\b", re.IGNORECASE)
_Claim = Literal["", "means", "counts", "mixed"]


@dataclass(frozen=True)
class Passed:
    line: Line
    is_row: bool
    reason: str
    is_inferred: bool = False  # Whether its numbers showed it, where its label did not say.


@dataclass
class Sifted:
    points: list[Point]
    passed: list[Passed]
    customs: "_Customs"
    strays: list[Line] = field(default_factory=list)  # Columns with no spreads, of some statistic that we don't know.
    lone_numbers: list[Point] = field(default_factory=list)  # What rows of that kind hold.
    empty: list[Passed] = field(default_factory=list)  # Lines that are headed as means are, and hold nothing.


def sift(body: Body, points: list[Point]) -> Sifted:
    if _is_a_model(body, points):
        raise NoMeans("table", "it holds a model's coefficients, not means.", remedy="Select a table of means.")
    announced = [*_announced(body.rows.lines, True), *_announced(body.columns, False)]
    sifted = Sifted(points, announced, _Customs(body, points))
    _sift_lines(sifted, is_rows=True)
    _sift_lines(sifted, is_rows=False)
    if not any(point.spread or (point.mean and (point.fault or point.n == 1)) for point in sifted.points):
        raise _nothing_found(sifted)
    return sifted


def _sift_lines(sifted: Sifted, is_rows: bool) -> None:
    lines = grouped(sifted.points, lambda point: point.row if is_rows else point.column)
    categories, dropped = making_up_100(lines), set()
    for line, own in lines.items():
        is_judged = len(own) > 1 or len(lines) == 1  # A line of one point is judged with the others, across them.
        if is_judged and (reason := sifted.customs.why_not_means(line, own, line in categories)):
            is_inferred = _claim(line.labels[-1:]) != "counts"
            sifted.passed.append(Passed(line, is_rows, reason, is_inferred))
        elif _is_stray(line, own, is_rows, sifted.customs):
            if is_rows:
                sifted.passed.append(Passed(line, is_rows, OTHER))
                sifted.lone_numbers += own
            else:
                sifted.strays.append(line)
        elif all(point.is_empty and point.n != 0 for point in own):
            sifted.empty.append(Passed(line, is_rows, OTHER))
        else:
            continue
        dropped.add(line)
    sifted.points = [point for point in sifted.points if point.row not in dropped and point.column not in dropped]


def _is_a_model(body: Body, points: Sequence[Point]) -> bool:
    if any(point.cell.has_plus_minus for point in points) or (points and all(p.has_n_beside for p in points)):
        return False
    title = words(body.captions.sentences[0]) if body.block.title else ()
    names_means = any(label.mentions & {"mean", "sd"} for line in body.lines for label in line.labels)
    names = [words(line.labels[-1].text) for line in body.rows.lines[-200:]]
    has_terms = any(name[:2] in phrases("model_rows") or name in phrases("model_rows") for name in names)
    return has_terms or (mentions(title, "models") and "mean" not in title and not names_means)


def _is_from_a_model(label: Label) -> bool:
    """Such as "LS mean" or "Slope ± SE"."""
    is_an_estimate = label.spread == "se" and words(label.name)[:1] in phrases("coefficients")
    return is_an_estimate or bool(label.statistic and mentions(words(label.text), "adjusted_means"))


def are_means(sifted: Sifted, points: Sequence[Point]) -> Answer:
    """The ground for an outcome that was not set aside."""
    point, customs = points[0], sifted.customs
    is_adjusted = customs.has_adjusted_means and point.kind == "se"
    if is_adjusted or any(_is_from_a_model(label) for each in points for label in each.labels):
        problem = "These are a model's adjusted means or estimates."
        return doubt("called adjusted", problem, "Raw scores would give another F.")
    is_signed = point.cell.has_plus_minus and not customs.has_only_medians
    is_named = is_signed or point.cell.kind or point.spread_spot or _claim(point.labels) == "means"
    if customs.has_unmarked_medians and not is_named:
        problem = "A note speaks of medians, and these may be some."
        return doubt("medians in the notes", problem, "If so, they give no F.")
    if customs.has_only_ses and not point.kind:
        return doubt("SEs elsewhere", "Other rows have SEs, but these were taken for SDs.", "If they are SEs, say so.")
    is_bare = not (point.cell.has_plus_minus or point.cell.kind or point.spread_spot)
    if is_bare and not point.kind and any(_COUNT_IN_BRACKETS.search(label.text) for label in point.labels):
        return doubt(
            "brackets called something else", "The numbers in brackets may be no SDs.", "If so, they give no F."
        )
    if is_bare and not any(label.spread for label in point.row.labels[-1:]) and look_like_counts(points):
        return doubt("whole numbers up to n", "These may be counts with their percentages.", "If so, they give no F.")
    if point.kind or point.cell.has_plus_minus or _claim(point.labels) == "means":
        return Answer("stated", "a mean or a spread is named")
    return Answer("assumed", "pairs of numbers that are not counts")


class _Customs:
    """How the table as a whole prints things."""

    def __init__(self, body: Body, points: Sequence[Point]) -> None:
        captions = body.captions
        self.has_signs = any(point.cell.has_plus_minus for point in points)  # Beside which brackets are doubtful.
        self.has_adjusted_means = any(map(_ADJUSTED_MEANS.search, captions.sentences))
        self.has_spreads = any(point.spread for point in points)
        self.has_pairs = any(point.cell.form == "pair" for point in points)
        self.has_only_ses = {point.kind for point in points} - {None} == {"se"}
        self.has_headed_ns = any(label.n for line in body.columns for label in line.labels)
        self.has_one_column = len({point.column for point in points}) == 1
        self.usual_claim = "means" if captions.spreads and "share" not in captions.statistics else ""
        self.usual_n = max(captions.ns, default=body.request.ns[0] if len(body.request.ns) == 1 else None)
        # The notes may speak of medians, where no line shows that it holds them.
        self.has_limits = any(point.cell.form == "limits" for point in points)
        are_marked = self.has_limits or any(line.holds == "median" for line in body.lines)
        self.has_unmarked_medians = "median" in captions.statistics and not body.request.spread and not are_marked
        self.has_only_medians = self.has_unmarked_medians and not captions.statistics & {"mean", "sd", "se"}
        self.has_signed_medians = self.has_only_medians and bool(re.search(r"edians? ?±", " ".join(captions.sentences)))
        spots = [point.spread_spot for point in points if point.spread_spot]
        self.last_pooled = max(spot[1].position for spot in spots) if len(set(spots)) < len(spots) else math.inf

    def why_not_means(self, line: Line, points: Sequence[Point], is_a_category: bool) -> str:
        """Why the points of one line are no means; "" if they are."""
        paired = [point for point in points if point.mean and point.spread]
        forms = {point.cell.form for point in points}
        if not paired:
            reasons = (("share", COUNTS), ("limits", MEDIANS), ("figures", OTHER))
            return next((reason for form, reason in reasons if form in forms), "")
        own = _claim(reversed(line.labels[line.own_from :]))
        rows = (point.row for point in paired if point.row is not line)
        if own == "means" or any(_claim(row.labels[row.own_from :]) == "means" for row in rows):
            return ""
        claim = own or _claim(paired[0].labels)
        is_percent_first = re.match(r"%|.*%.*\([nN]\)", line.labels[-1].text) and not paired[0].cell.has_plus_minus
        if is_percent_first and all(point.spread and point.spread.decimals <= 0 for point in paired):
            return COUNTS
        if any(point.cell.has_plus_minus or point.cell.kind for point in paired):
            return MEDIANS if self.has_signed_medians and claim != "means" else ""
        if self.has_only_medians and claim != "means" and not paired[0].spread_spot:
            return MEDIANS
        return self._why_not_bare_means(paired, claim, are_called_counts=own == "counts" or is_a_category)

    def _why_not_bare_means(self, paired: Sequence[Point], claim: str, are_called_counts: bool) -> str:
        """For pairs of numbers that have no ± between them."""
        is_apart = all(point.spread_spot for point in paired)
        if is_apart and (self.has_one_column or self.last_pooled < math.inf):
            return ""
        are_whole = all(point.spread and point.spread.decimals <= 0 for point in paired)
        is_measured = are_whole and claim != "counts" and _is_measured(paired[0].row)
        counts_claim = "means" if is_measured else claim or self.usual_claim
        if are_called_counts or are_counts(paired, counts_claim, self.usual_n):
            return COUNTS
        promises_signs = any("±" in label.text for label in paired[0].labels)
        may_be_median = any("median" in label.mentions for label in paired[0].labels) and claim != "means"
        may_be_median = may_be_median and not self.has_limits
        is_doubtful = self.has_signs and (claim != "means" or promises_signs)
        return MAYBE if (may_be_median or is_doubtful) and not is_apart else ""


def _is_measured(row: Line) -> bool:
    """Such as "Weight, kg"; but not "Weight > 90 kg" or "Weight loss, %"."""
    return bool(is_measure(row.name) or unit_of(row.name)) and not _COUNTED.search(row.labels[-1].text)


def _claim(labels: Iterable[Label]) -> _Claim:
    """What the nearest label that says anything says of the figures."""
    for label in labels:
        says_counts = {"n", "share"} <= label.mentions
        if label.spread or (label.statistic == "mean" and label.is_certain):
            is_mixed = says_counts or "median" in label.mentions or {"mean", "n"} <= label.mentions
            return "mixed" if is_mixed else "means"
        if says_counts:
            return "counts"
    return ""


def _announced(lines: Sequence[Line], is_rows: bool) -> list[Passed]:
    """The lines whose labels say that they hold medians or counts, of something that has no line of means too."""
    candidates = [line for line in lines if line.holds in ("median", "share") and line.name]
    have_means = {line.key for line in lines if line.holds == MEANS} if candidates else set()
    return [
        Passed(line, is_rows, MEDIANS if line.holds == "median" else COUNTS)
        for line in candidates
        if line.key not in have_means
        and (line.holds == "median" or any(cell.form in ("pair", "share") for cell in line.cells))
    ]


def _is_stray(line: Line, own: Sequence[Point], is_row: bool, customs: _Customs) -> bool:
    """Whether a line is some other statistic: it has no spreads or n of its own, and others have."""
    if any(point.spread or point.cell.form == "pair" for point in own) or any(label.n for label in line.labels):
        return False
    if not customs.has_spreads or all(point.is_empty for point in own):
        return False
    if all(line in point.n_lines and point.mean for point in own):
        return False  # A group that lacks its SD.
    if is_row:
        return customs.has_pairs and len(own) > 1
    # After a pooled SEM come the means of each factor alone.
    is_named_a_group = mentions(words(line.name), "levels") and not mentions(words(line.name), "derived")
    is_named_a_group = is_named_a_group and not customs.has_headed_ns and len(words(line.name)) < 6
    is_headed = line.announcer.statistic and not (line.announcer.spread and customs.has_headed_ns)
    return line.position > customs.last_pooled or not (is_headed or is_named_a_group)


def _nothing_found(sifted: Sifted) -> InputError:
    if any(label.statistic == "mean" for point in sifted.points[:20] for label in point.labels):
        fault = next((point.fault for point in sifted.points if point.fault), None)
        remedy = ("Head their column or row SD, SE or Variance", CommandOption("sd"), ".")
        return fault or NoMeans("table", "no SDs were found for the means.", remedy=remedy)
    if first := next((passed for passed in sifted.passed if passed.line.name), None):
        return NoMeans("table", f"no means with their SDs were found under {show(first.line.name)}. {first.reason}")
    return no_means()


def check_no_group_lost(body: Body, sifted: Sifted, factors: list[Dimension], outcomes: list[Dimension]) -> None:
    """An outcome that can't be read stops no other. But a test without one of its groups is another test."""

    def holds_groups(is_rows: bool) -> bool:
        return any(d.is_rows == is_rows for d in factors) and not any(d.is_rows == is_rows for d in outcomes)

    for passed in sifted.passed:
        line = passed.line
        opens_with_total = naming(line.labels[-1].text.partition(" ")[0]) == "total" and not passed.is_row
        is_total = opens_with_total or naming(line.name) == "total"
        looks_like_means = any(cell.form in ("pair", "limits") for cell in line.cells) and not is_total
        # Beside several outcomes, a column of limits with no n is a difference or a ratio.
        could_be_group = passed.is_row or not outcomes or any(label.n for label in line.labels)
        if passed.is_inferred and holds_groups(passed.is_row) and looks_like_means and could_be_group:
            spot = (line, None) if passed.is_row else (None, line)
            raise body.error(f"{show(line.name)} can't be compared with the other groups.", passed.reason, spot)
    if any(factor.is_rows for factor in factors):
        for row in _groups_with_no_numbers(body, sifted.points, holds_groups(True)):
            remedy = "Fill it in, delete it, or give it n = 0."
            raise InputError("table", "it has a label but no numbers.", body.grid.place(row.index), remedy)


def _groups_with_no_numbers(body: Body, points: Sequence[Point], are_all_rows_groups: bool) -> list[Row]:
    rows, first, last = body.rows, body.rows.lines[0], body.rows.lines[-1]
    last = max((point.row for point in points if point.spread), key=lambda line: line.position, default=last)
    inside = [row for row in rows.lone_labels if row.index < last.position and not naming(row.sentence)]
    # Real sections start at the top, unless they set off the tests at the foot.
    starts_late = bool(rows.sections) and rows.sections[0].index > first.position and not last.labels[0].statistic
    is_a_group = len(rows.sections) == 1 and is_control(rows.sections[0].first.text)
    opening = rows.sections[:1] if (starts_late or is_a_group) and are_all_rows_groups else []
    false_sections = [row for row in opening if row.index < last.position]
    below = [row for row in (*rows.lone_labels, *body.block.notes) if row.index == last.position + 1]
    return [
        *inside,
        *false_sections,
        *(row for row in below if _could_be_a_level(row.sentence) and "," not in row.first.text),
    ]


def _could_be_a_level(text: str) -> bool:
    is_prose = is_note(text) or len(text.split()) > 3 or text.endswith(".") or any(mark in text for mark in ":=*<±")
    caption = read_captions([text])
    is_about_statistics = caption.statistics or caption.mention("our_tests") or caption.mention("test_headings")
    return not (is_prose or naming(text) or is_about_statistics)
