"""What the words of a label name: an occasion, an arm, an amount, a part of one subject, or something measured."""

import re
from collections.abc import Sequence

from ..cells.labels import trimmed
from ..cells.vocabulary import is_one_of, mentions, phrases, tokens, words

_PERIOD = r"(?:sec|(?-i:s)|min(?:ute)?s?|h|hrs?|hours?|d|days?|das|dat|dap|dpi|w|wks?|weeks?|m|mos?|months?)"
# 15 min, 6th week, Day 7 and D14; but not 5 mg/d. A year is one too.
_TIME = re.compile(
    rf"(?<![\w/.])\d+(?:[.,]\d+)?(?: ?(?:st|nd|rd|th))?[ -]?(?:{_PERIOD}(?<![ \d]m)"
    r"|years?(?= (?:post|after|follow)))(?![\w/−-])"
    r"|\b\d\d?(?::\d\d)? ?[ap]m\b(?-i:(?<!pM))"
    rf"|\b(?:{_PERIOD}(?<!\b[smh])(?<!\bw)(?!(?<=\bd)-)|time|visit)[ -]?\d{{1,3}}\b|\byear[ -]?\d+\b"
    r"|^(?:19\d|20[0-2])\d(?:[-–/]\d+)?\b"
    r"|\b(?:pre|post)[- ]test\b"
    r"|\b(?:pre|post)(?=\w*(?:ing|ion|ive)\b)(?!gn|s|dic|par|ven|cip)|(?-i:(?<=[A-Z])(?:pre|post))\b",
    re.IGNORECASE,
)
# 5 mg, T1, B, HIV+ and IV are levels. But x, y2 and Q3 are what variables are called.
_CODE = re.compile(r"(?![xyz]\d*$|(?i:q|v|dv|y)\d)(?:[A-Za-z]{1,2} ?[-_]?\d+|[A-Za-z]|\w{0,4} ?[-+−]|[IVX]+)")
_AMOUNT = re.compile(r"[<>≤≥+−–-]? ?\d(?!\d:[0-6]|\d*[.)]? [A-Z][a-z]{3}|[\d,]*-[A-Za-z]{3})")
_ASIDES = re.compile(r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]|, ([^,(]{1,14})$")
_NUMBER_OF = re.compile(r"\b[nN]o(?:\.| of\b)")
_RATE = re.compile(r"(?:/ ?|\bper )(?:day|week|wk|month)\b", re.IGNORECASE)
_OPENS_WITH_AN_AMOUNT = r"[\d.,]+ ?[%a-zµμ°]|\d+[-–]\d+ ?×|\d+ ?[FM]\b"  # 5 mg/kg, or 2 F/5 M
_UNIT = re.compile(
    rf"(?!{_OPENS_WITH_AN_AMOUNT})(?:.*[/%°²³].*|.*[a-zL] ?[-−–⁻] ?[1-3]\b.*|[kMG]?(?:Pa|Hz|J|N|W)|m[LVM])"
)


def has_word(label: str, name: str) -> bool:
    """Whether it has a phrase of the named list, perhaps with a footnote's letter run on."""
    return mentions(words(label), name) or (label.endswith(tuple("abcd")) and mentions(words(label[:-1]), name))


def is_occasion(label: str) -> bool:
    return has_word(_RATE.sub("", label), "occasions") or bool(_TIME.search(label))


def is_year(label: str) -> bool:
    return bool(re.fullmatch(r"(?:19|20)\d\d", label))


def without_occasion(label: str) -> tuple[str, str]:
    """The two parts of a label such as "Control Pre"."""
    spans = [(token.start, token.end) for token in tokens(label) if is_one_of(token.word, "occasions")]
    spans += [match.span() for match in _TIME.finditer(label)]
    start, end = min((span[0] for span in spans), default=0), max((span[1] for span in spans), default=0)
    return trimmed(f"{label[:start]} {label[end:]}"), label[start:end]


def is_arm(label: str) -> bool:
    """Such as Control, Group 2, Women or Low. A long label may have such a word by chance."""
    name = label.partition("(")[0]
    return (
        mentions(words(_NUMBER_OF.sub("", label)), "levels")
        and not unit_of(label)
        and not is_measure(name)
        and len(name.split()) < 8
    )


def is_control(label: str) -> bool:
    found = words(re.sub(r"(?<=[cC]ontrol)[a-d]$", "", label).partition("(")[0]) or words(label)
    rest = tuple([word for word in found if not is_one_of(word, "never_levels") and len(word) > 1])
    is_qualified = len(rest) == 2 and is_one_of(rest[0], "levels")  # Healthy controls.
    is_an_enzyme = rest == ("ck",) and bool(unit_of(label))
    return (rest in phrases("controls") and not is_an_enzyme) or (is_qualified and rest[1:] in phrases("controls"))


def have_opposites(labels: Sequence[str]) -> bool:
    """Such as Trained and Untrained."""
    plain = {" ".join(words(label)) for label in labels}
    return any(f"{no}{label}" in plain for label in plain for no in ("un", "non", "non ", "not ", "no "))


def is_subgroup(label: str) -> bool:
    """Such as Women or Completers."""
    found = words(label)
    return found in phrases("subgroups") or "completers" in found


def is_limited(label: str) -> bool:
    """Such as "Days off, if any", "Waist, women (cm)" or "Former smokers"."""
    if mentions(words(label), "conditions"):
        return True
    if not mentions(words(label), "subgroups"):
        return False
    first, *parts = re.split(r"[,()]| in ", label)
    parts += words(first)[1:] if len(words(first)) == 2 else ()
    return any(map(is_subgroup, parts))


def is_code(label: str) -> bool:
    return bool(_CODE.fullmatch(label.partition(" (")[0]) or re.fullmatch(r"\w+ [A-Z]", label))


def has_bound(label: str) -> bool:
    """Such as "Obese (≥ 30 kg/m2)", which says who they are, not what was measured."""
    return bool(re.search(r"[<>≤≥] ?=? ?\d", label))


def is_amount(label: str) -> bool:
    return bool(_AMOUNT.match(label))


def is_part(label: str) -> bool:
    """Such as Left eye, Roots or Liver."""
    found = words(label.partition("(")[0])
    rest = [word for word in found if not is_one_of(word, "parts") and not is_one_of(word, "periods")]
    return mentions(found, "parts") and len(rest) <= (found[0] in ("left", "right"))


def is_measure(label: str) -> bool:
    return mentions(words(label), "measures")


def unit_of(label: str) -> str:
    asides = (bracketed or last for bracketed, last in reversed(_ASIDES.findall(label)))
    return next(filter(_is_unit, asides), "")


def _is_unit(text: str) -> bool:
    is_initials = len(text) > 1 and text.isupper()  # NG and MM name groups.
    is_phrase = (len(text.split()) > 3 and "°" in text) or has_bound(text)
    return (bool(_UNIT.fullmatch(text)) and not is_phrase) or (words(text) in phrases("units") and not is_initials)


def have_several_units(labels: Sequence[str]) -> bool:
    units = list(map(unit_of, labels))
    return len(set(units)) > 1 and (len(set(units) - {""}) > 1 or 3 * units.count("") <= 2 * len(units))


def is_outcome_heading(heading: str) -> bool:
    """Such are "Variable" and "Clinical features"; but "Independent variable" and "Item type" are not."""
    found = words(heading.partition("(")[0].partition(",")[0])
    is_other = mentions(found, "never_levels") and len(found) > 1 and "name" not in found
    return mentions(found, "outcome_headings") and not is_other and not mentions(found, "not_outcomes")
