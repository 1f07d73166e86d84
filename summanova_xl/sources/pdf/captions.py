"""Telling a table's caption from a sentence that begins with its name."""

import re
from dataclasses import dataclass

from .geometry import UNREADABLE, Line, overlap

_NAME = r"T ?(?i:a ?b ?l ?e(?:/fig)?)|T\ufffd{4}|(?i:tableau|tabelle|tabella|tabela|tabla|tabel)|T(?i:ab\.)"
_BEFORE_NUMBER = r" ?(?:[-–—:.#(]|(?i:no)\.?)? ?"
_NUMBER = r"[A-Z]?[-.]?\d{1,3}(?:\.\d{1,2}(?!\d))?(?:[a-dA-D]\b)?|[IVX]{1,5}\b"
_LABEL = re.compile(
    rf"(?P<bracket>\[)?(?P<label>(?:(?i:supplementary|supplemental|appendix) )?(?:{_NAME}){_BEFORE_NUMBER}"
    rf"(?P<number>{_NUMBER})(?:(?<=\(\d)\))?)(?(bracket)\](?=:))\s*(?P<rest>.*)"
)
_MENTION = re.compile(r"(?<![Ss]upplementary )(?<![Ss]upplemental )(?<!\d: )\bTable[ -](\d{1,2}|[IVX]{1,4})\b(?!\.\d)")
PART = re.compile(r"\([a-h]\)(?: |$)")
"""What heads each part of a table that has several."""
TO_BE_CONTINUED = re.compile(r"\W*(?:table \S+ )?cont(?:inue[ds]|'?d)\b[\w ]{0,25}\W*$", re.IGNORECASE)
_CONTINUED = re.compile(r"\W*(?:continued|cont(?:inuation|'?d)?)\b\W*$|.*\((?:continued|cont'?d?\.?)\)", re.IGNORECASE)
_FIGURE = re.compile(r"(?:Fig(?:ure|\.)?|FIG(?:URE|\.)?)[ -]?\d+(?:[.:]|$| [A-Z|])")
_PARAGRAPH_LEADING = 1.5
"""In ems."""


@dataclass(frozen=True)
class Caption:
    label: str
    number: str
    line: Line
    is_continuation: bool
    is_plain: bool
    """Whether nothing but its place could tell it from a sentence."""


def captions_in(lines: list[Line]) -> list[Caption]:
    captions = []
    for line in lines:
        match = _LABEL.match(line.text)
        if match and (_may_be_title(match["rest"]) or _has_label_in_own_type(line, match["rest"])):
            label = re.sub(
                r"(?i)T ?a ?b ?l ?e(?!au) ?(?=\w)", lambda word: word[0].replace(" ", "") + " ", match["label"]
            )
            label = label.replace(4 * UNREADABLE, "able")  # Small capitals may have no names.
            is_plain = _is_inside_paragraph(line, lines)
            captions.append(Caption(label, match["number"], line, bool(_CONTINUED.match(match["rest"])), is_plain))
    return captions


def numbers_mentioned(text: str) -> list[str]:
    """Of the article's own tables."""
    return _MENTION.findall(text)


def is_foot_of_a_part(line: Line) -> bool:
    return line.text.strip("()").lower() == "continued"


def is_figure_caption(line: Line) -> bool:
    return bool(_FIGURE.match(line.text))


def _may_be_title(rest: str) -> bool:
    goes_on_as_sentence = re.match(r"[,;)\]&]|[a-z]+\b(?!-)|\((?!Cont|cont)", rest)
    return not goes_on_as_sentence or bool(_CONTINUED.match(rest))


def _has_label_in_own_type(line: Line, rest: str) -> bool:
    """As in a bold "Table 2" before "(a) Women" or "p values"."""
    return rest[0] not in ",;)]&" and sum(word.font == line.words[0].font for word in line.words) == 2 < len(line.words)


def _is_inside_paragraph(line: Line, lines: list[Line]) -> bool:
    return any(
        other.turn == line.turn
        and 0.5 * line.size < line.base - other.base < _PARAGRAPH_LEADING * line.size
        and overlap(other, line) > 0
        and abs(other.size - line.size) < 0.1
        and abs(other.left - line.left) < 2 * line.size
        and other.words[-1].font == line.words[0].font
        and not other.text.endswith(".")
        for other in lines
    )
