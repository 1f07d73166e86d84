"""The third question: is this n theirs?"""

import re
from collections.abc import Sequence

from ...stats import InputError
from ...stats.errors import Setting
from ..cells.cell_text import SOME_N
from ..cells.values import count, show
from ..cells.vocabulary import mentions, words
from ..layout.line import Line
from ..remarks import Remark
from .body import Body
from .captions import footnotes_on, note_on_ns, read_captions
from .dimensions import Dimension
from .grounds import Answer, doubt
from .level_names import is_limited, is_subgroup
from .ns_from_counts import fewer_by_percentages, n_from_counts
from .ns_in_prose import ns_in, ns_of_groups
from .points import Crossed, Point, cell_at, helping

_MOST_OF_THEM = 0.8  # A count that is this much of an n is of the same subjects, less some with no score.
_NEAR = 6  # Rows.
_LISTED = re.compile(r"\b[nN] ?= ?\d{1,9}(?: ?[/+] ?\d{1,9})+")
_GIVE_NS = ("Give each group's own as ", Setting("ns"), ", or add it to the table.")
_IF_THEY_DIFFER = ("If its ns differ, give them as ", Setting("ns"), ".")
_OVERRIDDEN = Remark("The ns that were given are used in place of the table's own.")
_FROM_COUNTS = Remark("The ns were worked out from the counts and their percentages.")
_LESS_MISSING = Remark("The missing scores were taken off the ns.")


def own_ns(
    body: Body, points: Sequence[Point], names: Sequence[str], outcomes: Sequence[Dimension], counts: list[Line]
) -> tuple[list[float], Answer]:
    """Each cell's n. `names` are the cells' own, and `counts` the table's rows of counts."""
    given, has_its_own = body.request.ns, any(point.n for point in points)
    if given:
        if len(given) not in (1, len(points)):
            problem = f"it has {count(len(given), 'number')}, but the table has {count(len(points), 'group')}."
            raise InputError("ns", problem, remedy="Give one n, or one for each group in the table's order.")
        ns = list(given) * (len(points) // len(given))
        return ns, Answer("stated", "given", _OVERRIDDEN if has_its_own else None)
    if listed := _listed_in_label(points):
        return listed, Answer("stated", "listed in its label", Remark("Its ns are from its label."))
    if has_its_own:
        sources: set[object] = set()
        for point in points:
            if problem := _fault(point, points, sources):
                raise body.error(problem, _GIVE_NS, point.spot)
            sources.add(point.n_source)
        ns = [(point.n or 0) - point.missing for point in points]
        answer = Answer("stated", "with each group", _LESS_MISSING if any(p.missing for p in points) else None)
    elif body.captions.footnotes and (noted := _from_own_note(body, points, names)):
        ns = noted
        answer = Answer("stated", "in its own footnote", Remark("Its ns are from a footnote."))
    elif body.captions.words and (by_name := _by_name(body, names)):
        ns = by_name
        answer = Answer("stated", "beside each name in a note", Remark("The ns are from the title or notes."))
    elif not body.captions.gives_ns and (counted := _from_counts(points, counts)):
        ns = counted
        answer = Answer("confirmed", "percentages compute from them", _FROM_COUNTS)
    else:
        ns = [float(_from_captions(body))] * len(points)
        said = f"n = {ns[0]:.0f} in every cell, from the title or notes."
        if any(other % ns[0] and other < ns[0] * len(ns) for other in body.captions.overall):
            return ns, doubt("one of two in the notes", f"{said} They give another too.", _IF_THEY_DIFFER)
        answer = Answer("stated", "in a note", Remark(said))
    if body.captions.footnotes and (fewer := _from_footnotes(body, points, names, ns)) != ns:
        row = points[0].row
        notes = footnotes_on(body.captions, [label.text for label in row.labels])
        if notes and set(ns_in(min(notes, key=len))) - {*fewer, sum(fewer)}:
            return ns, doubt("a footnote has others", "A footnote gives ns that can't all be placed.", _IF_THEY_DIFFER)
        if notes != footnotes_on(body.captions, [label.text for label in row.labels[row.own_from :]]):
            return fewer, doubt("a section's footnote", "Its ns are from a heading's footnote.", _IF_THEY_DIFFER)
        return fewer, Answer("stated", "in a footnote", Remark("Its ns are from a footnote."))
    problem = _may_be_fewer(body, points, ns, outcomes)
    return ns, doubt("there may be fewer", problem, _IF_THEY_DIFFER) if problem else answer


def _listed_in_label(points: Sequence[Point]) -> list[float]:
    """One for each group in turn, and none above its heading's: "Pulse (n = 12/15)"."""
    row = points[0].row
    match = _LISTED.search(row.labels[-1].text) if all(point.row is row and point.n for point in points) else None
    ns = [float(n) for n in re.findall(r"\d+", match[0])] if match else []
    are_theirs = len(ns) == len(points) and all(1 < n <= (p.n or 0) for n, p in zip(ns, points, strict=True))
    return ns if are_theirs and sum(ns) > sum(point.n or 0 for point in points) / 2 else []


def _from_own_note(body: Body, points: Sequence[Point], names: Sequence[str]) -> list[float]:
    """The ns in the one footnote that marks a label which all these points have: by name, or one for each."""
    shared = [label.text for label in points[0].labels if all(label in point.labels for point in points)]
    notes = [note for note in footnotes_on(body.captions, shared) if not mentions(words(note), "absent") or ns_in(note)]
    if len(notes) != 1:
        return []
    named = ns_of_groups(notes, names)
    ns = [float(n or 0) for n in (named if any(named) else [read_captions(notes).n] * len(names))]
    return ns if all(ns) else []


def _by_name(body: Body, names: Sequence[str]) -> list[float]:
    """The n that the notes give beside each group's name; or, after "except", that and one for all the others."""
    captions = body.captions
    named = ns_of_groups(captions.sentences, names)
    if not all(named):
        marked = [{n for note in footnotes_on(captions, [name]) for n in ns_in(note)[:1]} for name in names]
        named = [min(own) for own in marked] if all(len(own) == 1 for own in marked) else named
    rest = captions.ns - set(named) if any(named) and "except" in captions.words else set()
    ns = [float(n or (min(rest) if len(rest) == 1 and not captions.is_n_inexact else 0)) for n in named]
    return ns if all(ns) else []


def _from_counts(points: Sequence[Point], counts: list[Line]) -> list[float]:
    is_one_row = all(point.row is points[0].row for point in points)
    ns = [float(n_from_counts(point, counts) or 0) for point in points] if is_one_row else []
    return ns if all(ns) else []


def _from_footnotes(body: Body, points: Sequence[Point], names: Sequence[str], ns: list[float]) -> list[float]:
    """A marked cell's note gives one n. A marked label's note gives one beside each group's name."""
    found = []
    notes = footnotes_on(body.captions, [label.text for label in points[0].row.labels])
    by_name = ns_of_groups([note for note in notes if ns_in(note) or not mentions(words(note), "absent")], names)
    for point, named, n in zip(points, by_name, ns, strict=True):
        marks = point.cell.text.rpartition(point.cell.spread or " ")[2]
        own = [each for note in footnotes_on(body.captions, [marks]) for each in ns_in(note)]
        is_shared = sum(other.cell.text.endswith(marks) for other in points) > 1 and len(set(ns)) > 1
        found.append(float(own[0] if len(own) == 1 and not is_shared else named or n))
    return found if all(1 < new <= n for new, n in zip(found, ns, strict=True)) else ns


def _may_be_fewer(body: Body, points: Sequence[Point], ns: Sequence[float], outcomes: Sequence[Dimension]) -> str:
    """Why an outcome may have fewer scores than the ns that serve the whole table."""
    for point in points:
        if point.n_source is point and point.cell.aside and 2 * float(point.cell.aside) < point.headed_n:
            return f"The last number in {show(point.cell.text)} was taken for its n."
    if any(point.missing or point.cell.n for point in points):
        return ""
    if guessed := [line for line in points[0].n_lines if line.is_guessed]:
        return f"The ns were taken from {show(guessed[0].announcer.text)}."
    in_all = [cell_at(spot).number or 0 for spot in helping(points[0], "n", True) if spot[0] is points[0].row]
    in_all += [points[0].n_source.row_n] if isinstance(points[0].n_source, Crossed) else []
    short = [sum(ns) - n for n in in_all if max(ns) < n < sum(ns)]
    if missing := max(*short, *(point.missing_in_all for point in points), 0):
        return f"{missing:.0f} scores are missing, and the table doesn't say from which groups."
    return "" if points[0].has_n_beside else _may_be_some(body, points, ns, outcomes)


def _may_be_some(body: Body, points: Sequence[Point], ns: Sequence[float], outcomes: Sequence[Dimension]) -> str:
    """What a label or a note says of an outcome that only some of each group gave."""
    row = points[0].row
    names = [dimension.name_of(points[0]) for dimension in outcomes if dimension.is_rows and points[0].n]
    if any(line.name == row.name and line is not row for line in points[0].n_lines):
        return ""
    if not row.ns_above and (subgroup := next(filter(is_subgroup, names), "")):
        raise body.error(f"{show(subgroup)} may be only some of each group.", _GIVE_NS, (row, None))
    if not names and all(point.row is row for point in points):
        names = [row.name]
    if limited := next(filter(is_limited, names), ""):
        return f"{show(limited)} may be only some of each group."
    if fewer_by_percentages(points, ns, body.rows.lines):
        return "The percentages in the rows around it are of fewer than these ns."
    if counted := _counted_above(body, points, ns):
        return f"{show(counted.name)} may give its ns."
    if not body.captions.sentences:
        return ""
    texts = {text for point in points for text in (point.cell.text, *(label.text for label in point.row.labels))}
    note = note_on_ns(body.captions, list(texts), row.name, ns)
    return note and f"A note says {show(note.rstrip(' .'))}."


def _counted_above(body: Body, points: Sequence[Point], ns: Sequence[float]) -> Line | None:
    """The nearest row such as "Pulse, n" above one row's points, if it counts most of each group, but not all."""
    row = points[0].row
    near = body.rows.lines[max(row.index - _NEAR, 0) : row.index] if all(point.row is row for point in points) else []
    for above in (line for line in reversed(near) if line.name.endswith((" n", " N"))):
        counts = [above.cells[point.column.index].number or 0 for point in points]
        are_most = all(_MOST_OF_THEM * n <= counted <= n for counted, n in zip(counts, ns, strict=True))
        return above if are_most and counts != list(ns) else None
    return None


def _from_captions(body: Body) -> int:
    captions = body.captions
    if captions.n:
        return captions.n
    if captions.gives_ns:
        raise body.error("its title and notes give no one n for all the groups.", _GIVE_NS)
    if captions.overall:
        raise body.error(f"its n of {max(captions.overall)} may be the whole sample's.", _GIVE_NS)
    raise body.error("no n was found.", _GIVE_NS)


def _fault(point: Point, points: Sequence[Point], sources_taken: set[object]) -> str:
    if not point.n:
        return "this mean has no n."
    in_all = sum(other.n or 0 for other in points)
    if isinstance(point.n_source, Crossed) and not _MOST_OF_THEM * in_all < point.n_source.row_n <= in_all:
        return "its row and its column each give an n, and neither is its own."
    if any(SOME_N.search(label.text) for label in point.row.labels[point.row.own_from :]) and not point.has_n_beside:
        return "its label gives ns that differ from the table's."
    if point.n_source in sources_taken:
        return f"the n of {show(point.n)} covers several means, so it may be their total."
    return "all of its scores are said to be missing." if point.missing >= point.n else ""
