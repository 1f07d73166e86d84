"""One cell, parsed once into a record: "−1.2", "37,13*", "n = 12", "37.13 (13.82)", "45 (38, 52)", or a label.

Numbers stay as numerals here, since what "1,234" means depends on its neighbours.
"""

import re
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from .figures import SpreadKind
from .values import Value, as_float, is_blank, is_error, is_number, label_text, tidy

Form: TypeAlias = Literal[
    "blank",
    "nothing",  # A dash or NA.
    "number",  # 37.13
    "pair",  # 37.13 (13.82)
    "spread",  # (13.82)
    "count",  # n = 12
    "share",  # 742 (39.4%)
    "limits",  # 45 (38, 52)
    "statistic",  # r = .45
    "figures",  # Digits in no such form: 29/49, < .001, 12%
    "text",
    "fault",  # A date, a TRUE or an error value.
]
WORDS = ("text", "fault")


class Parsed(NamedTuple):
    form: Form
    text: str = ""  # The cell as a label.
    value: str = ""
    spread: str = ""
    kind: SpreadKind | None = None  # What the cell itself calls its spread.
    has_plus_minus: bool = False
    limits: tuple[str, ...] = ()
    n: str = ""  # An n that is written into the cell, as in "Arm A (n = 74)".
    aside: str = ""  # A bare count in brackets after a pair, as in "12.3 ± 1.2 (10)".
    number: float | None = None  # The number, where the cell holds one and not text.


BLANK = Parsed("blank")

_PLAIN_SIGNS = {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # Full-width forms.
_PLAIN_SIGNS |= {ord(dash): ord("-") for dash in "−–‒‑‐—﹣"} | {ord("·"): ord("."), ord("’"): ord("'")}
_PLAIN_SIGNS |= {ord("∼"): ord("~"), ord("∗"): ord("*"), ord("⁎"): ord("*")}
_DIGITS = r"(?:\d{1,3}(?:[ ']\d{3}(?![\d%]))+(?:[.,]\d+)?|\d[\d.,]*(?<!,)|[.,]\d+)(?:[eE][-+]?\d{1,3})?"
_NUMBER = rf"(?:[-+] ?)?{_DIGITS}"
_SIGNS = r"[*†‡§¶#¥$&‖|△▲ᵃ-ᶻʰ-ʸⁱⁿᴬ-ᵂ⁰¹²³⁴-⁹]|\^\{?[\w,*]{1,7}[\^}]?"
# Letters stop at j, so that "12k" and "5m" are not taken for footnoted numbers.
_FOOTNOTE = rf"(?: ?(?:{_SIGNS}|[a-jA-D](?![a-zA-Z]{{4}})),?){{0,6}}"
# After a whole pair nothing can be mistaken, so any letters will do, and units too.
_ANY_MARK = rf"{_SIGNS}|[^\W\d]|[°%/+@!?~^'♦●■◊¤]|(?<=[a-zA-Z])(?:[-–]|\d\))|(?<=\))\d$"
_AFTER_PAIR = rf"(?: ?(?:{_ANY_MARK}|\([^\d()]{{1,20}}\)),?){{0,16}}"
_SPREAD_NAME = r"(?P<{}>(?i:s\.?e\.?m\.?|s\.?[de]\.?|s(?= ?[=:])))"
_NAMED = _SPREAD_NAME + r" ?[=:]? ?"
_PLUS_MINUS = r"(?:±|\+ ?/? ?-|\\pm|\+(?= ?\d*\.\d))"
_RANGE = r"(?:[,;] (?:range:? )?[\d.]+-[\d.]+)?"
_BRACKET_OPENING = rf"(?P<inner_sign>{_PLUS_MINUS} ?)?(?:{_NAMED.format('name1')})?"
_IN_BRACKETS = rf"{_BRACKET_OPENING}(?P<spread1>{_NUMBER})(?P<percent>%)?{_FOOTNOTE}{_RANGE}"
_LEAD_IN = rf"(?P<sign>{_PLUS_MINUS}) ?(?:{_NAMED.format('name2')})?|[,;]? ?{_NAMED.format('name3')}"
_NAME_AFTER = rf" ?\(?{_SPREAD_NAME.format('name4')}\)?(?![a-zA-Z])"
_SPREAD = rf"(?:[(\[] ?{_IN_BRACKETS} ?[)\]]|(?:{_LEAD_IN})(?P<spread2>{_NUMBER}))(?:{_NAME_AFTER})?"
_LIMITS = rf"(?P<lower>{_NUMBER}) ?(?:, |,(?=-)|[;~-]|to) ?(?P<upper>{_NUMBER})"
_FIRST = rf"(?:(?i:m|mean) ?[=:] ?|[Δ∆] ?)?(?P<value>{_NUMBER})"
_OWN_N = r"[(\[]?[nN] ?[=:] ?\d[\d,.]*[)\]]?|[(\[](?P<aside>\d+)[)\]]"
_EXTRA = rf"[,;:]? ?(?:{_OWN_N}|[(\[]?(?:(?i:range)(?::| ?=)? ?)?{_LIMITS}[)\]]?)"

_LONE = re.compile(rf"{_FIRST}°?{_FOOTNOTE}")
_TAIL = rf"(?P<tail>{_AFTER_PAIR})(?:{_EXTRA}{_FOOTNOTE}){{0,2}}"
_LATE_LETTERS = r" ?[a-z]{1,3}(?= ?± ?\d+\.\d+$)"  # Of a post hoc test of many groups.
_PAIR = re.compile(rf"\*{{0,3}}{_FIRST}(?P<unit> ?%)?(?:{_FOOTNOTE}|{_LATE_LETTERS}) ?{_SPREAD}{_TAIL}")
_BEFORE_A_PAIR = re.compile(r"^[-\d. ]+%? ?\((?:mean )?([^()]+±[^()]+)\)")  # 4-60 (37.0 ± 1.0)
# After a ± and a space, whatever follows is an aside, unless it scales the figures or is another pair.
_PAIR_AND_MORE = re.compile(
    rf"(?P<value>{_NUMBER}){_FOOTNOTE} ?± ?(?P<spread>{_DIGITS})"
    r"(?=[ (\[*a-z])(?![^(]*±|.*(?:[×x] ?10|CI|IQR|SE)| \d+[.,]?\d*$(?<! \d))"
)
_NO_SD = r"IQR|CI|CV|RSD|MAD|(?i:median|variance|geometric|log|adjusted|range(?!(?::| ?=)? ?[-\d(\[]))"
_NAMED_IN_TAIL = re.compile(rf"\b(?:(?P<other>{_NO_SD})|(?P<se>SEM?)|SD)\b")
_OPENS_LIMITS = re.compile(r"[(\[]|(?i:range)")
_SLASHED = re.compile(rf"(?P<value>{_NUMBER}) ?/ ?(?P<spread>{_DIGITS}){_FOOTNOTE}")
_OPENS_AS_PAIR = re.compile(rf"{_NUMBER} ?[(±] ?\d")
_PART = r"\d+(?: [^\W\d]{3,}| ?[MF])"
# 41 (20 boys), 41 (20M, 21F) or 41 (20/21)
_WITH_A_PART = re.compile(rf"(?P<value>\d+) ?\((?:{_PART}(?:[/,;] ?{_PART})?|\d+[/:∶]\d+)\)")
_WITH_UNIT = re.compile(rf"(?P<before>[$€£]?)(?P<value>{_NUMBER}) ?(?P<after>[^\W\d]{{1,6}}(?:/\w{{1,4}})?|[%°]C?|)")
_LONE_SPREAD = re.compile(_SPREAD + _FOOTNOTE)
_WITH_LIMITS = re.compile(rf"{_FIRST}{_FOOTNOTE} ?[(\[] ?(?:[a-zA-Z]{{2,5}} ?[=:]? ?)?{_LIMITS} ?[)\]]{_AFTER_PAIR}")
_COUNT = re.compile(rf"[(\[]?[nN][*†‡]? ?[=:] ?(?P<value>{_NUMBER}){_FOOTNOTE}[)\]]?{_FOOTNOTE}")
_STATISTIC = re.compile(rf"[rRF] ?(?:\([\d.,; ]*\))? ?= ?(?P<value>{_NUMBER}){_FOOTNOTE}")
_FIGURES = re.compile(rf"[-+<>≤≥=±(\[ .]*\d(?:[-+<>≤≥=±()\[\] .,;:/%~×\d⁻]|{_SIGNS}|to|[eE](?=[-+]?\d))*[a-h]?")
_UNDETECTED = r"tr\.?|traces?|bdl|ud|nq|< ?lo[dq]|not de(?:tect|termin)ed"
_NOTHING = re.compile(rf"-{{1,5}}|[./…]|<NA>|NaN|(?i:n[./]? ?[ad]\.?|no data|{_UNDETECTED})(?: ?[*†]|(?<=[.Dd]) ?\d)?")
_SPLIT_DECIMAL = re.compile(r"(?<=\d)(?: \. ?|\. )(?=\d)")  # 7 · 6, 0 .72 and 0. 72
_SPLIT_THOUSANDS = re.compile(r"(?<=\d), (?=\d{3}(?!\d))")  # 1, 214.5
_STRAY_BEFORE_SIGN = re.compile(r"(?<=\.\d)\.(?= ?±)|± ?(?=±)|(?<=\() (?=±)")  # 67.0. ± 0.7
_LOST_BRACKET = re.compile(r"^(-?\d+\.\d+)(?: ?\(| )(±? ?\d+\.\d+)\)?$")  # 7.1 1.29)
_UNIT_TWICE = re.compile(r"^([-\d.,]+) ?([^\W\d][\w/]*) (\(±? ?[\d.,]+) ?\2\)$")  # 66.1 kg (11.4 kg)
_CURRENCY = re.compile(r"[$€£] ?(?=\d)|(?<=\d)°(?!\w)")  # And degrees.
_POWER = re.compile(r"[-+]?\d+(?:[⁰¹²³⁴-⁹]|\^\{?\d)")
_RUN_IN_N = r"(?:(?<=[a-z])|(?<=[A-Z]{3}))N ?= ?"  # A heading's second line: "PlaceboN = 152".
_N_IS = rf"(?<![^\W\d_])(?:[nN𝑛𝑁][₁-₉*†‡]?|[nN]umber|[nN]o\.) ?[=:＝] ?|(?<=\()n (?=\d+\))|{_RUN_IN_N}"
SOME_N = re.compile(r"\b[nN] ?= ?\d")  # Even one that is no exact n.
N_IN_TEXT = re.compile(rf"(?:{_N_IS})({_DIGITS})(?![\d.,]*\d| ?(?:[-–~/+]|to) ?\d)")
_LONGEST = 80


def parse(cell: Value) -> Parsed:
    if type(cell) is str:
        return _parse_text(cell)
    if is_blank(cell):
        return BLANK
    if is_number(cell):
        return Parsed("number", label_text(cell), number=as_float(cell))
    return _parse_text(str(cell)) if isinstance(cell, str) else Parsed("fault", label_text(cell))


@lru_cache(maxsize=4096)
def _parse_text(cell: str) -> Parsed:
    text = tidy(cell)
    if not text:
        return BLANK
    if is_error(text):
        return Parsed("fault", text)
    plain = _mended(text)
    found = N_IN_TEXT.search(plain) if "=" in plain or ":" in plain or "(n " in plain else None
    n = _numeral(found[1]) if found else ""
    if len(plain) > _LONGEST:
        return Parsed("text", text, n=n)
    if match := _LONE.fullmatch(plain):
        return Parsed("figures", text) if _POWER.match(plain) else Parsed("number", text, _numeral(match["value"]))
    if match := _PAIR.fullmatch(plain) or _PAIR.fullmatch(_BEFORE_A_PAIR.sub(r"\1", _CURRENCY.sub("", plain))):
        return _pair(text, match, n)
    if (match := _PAIR_AND_MORE.match(plain)) and not re.search(rf"\b(?:{_NO_SD})\b", plain):
        return Parsed("pair", text, _numeral(match["value"]), _numeral(match["spread"]), has_plus_minus=True, n=n)
    if match := _WITH_LIMITS.fullmatch(plain):
        limits = _numeral(match["lower"]), _numeral(match["upper"])
        return Parsed("limits", text, _numeral(match["value"]), limits=limits)
    if match := _COUNT.fullmatch(plain):
        return Parsed("count", text, n=_numeral(match["value"]))
    if (match := _LONE_SPREAD.fullmatch(plain)) and not match["percent"]:
        return Parsed("spread", text, spread=_spread(match), kind=_kind(match))
    if match := _STATISTIC.fullmatch(plain):
        return Parsed("statistic", text, _numeral(match["value"]))
    if _NOTHING.fullmatch(plain):
        return Parsed("nothing", text)
    if match := _WITH_A_PART.fullmatch(plain):
        return Parsed("share", text, match["value"])
    if match := _SLASHED.fullmatch(plain):
        return Parsed("figures", text, _numeral(match["value"]), _numeral(match["spread"]))
    return Parsed("figures" if _FIGURES.fullmatch(plain) or _OPENS_AS_PAIR.match(plain) else "text", text, n=n)


def _mended(text: str) -> str:
    """Text in plain signs, with the numerals that typesetting split put together again."""
    plain = text if text.isascii() else text.translate(_PLAIN_SIGNS)
    if (". " in plain or (" ." in plain and "±" in plain)) and (plain[0].isdigit() or plain[0] == "-"):
        plain = _SPLIT_DECIMAL.sub(".", plain)
    if ", " in plain and "±" in plain and "(" not in plain and "[" not in plain:
        plain = _SPLIT_THOUSANDS.sub(",", plain)
    if "±" in plain:
        plain = _STRAY_BEFORE_SIGN.sub("", plain)
    if plain.count("(") != plain.count(")"):
        plain = _LOST_BRACKET.sub(r"\1 (\2)", plain)
    if plain.endswith(")") and plain[-2:-1].isalpha():
        plain = _UNIT_TWICE.sub(r"\1 \3)", plain)
    return plain


def without_shared_unit(first: Parsed, second: Parsed) -> tuple[Parsed, Parsed]:
    """Two cells as numbers, if they have the same unit, as a mean and its SD do: "10.2 ms" and "0.6 ms"."""
    one, other = (_WITH_UNIT.fullmatch(cell.text.translate(_PLAIN_SIGNS)) for cell in (first, second))
    if one and other and one.group("before", "after") == other.group("before", "after"):
        first = Parsed("number", first.text, _numeral(one["value"]))
        second = Parsed("number", second.text, _numeral(other["value"]))
    return first, second


def _pair(text: str, match: re.Match[str], n: str) -> Parsed:
    value, spread, kind = _numeral(match["value"]), _spread(match), _kind(match)
    if match["tail"] and (named := _NAMED_IN_TAIL.search(match.string, match.start("tail"))):
        if named["other"]:
            return Parsed("figures", text)
        kind = kind or ("se" if named["se"] else "sd")
    if match["percent"] and not match["unit"]:
        return Parsed("share", text, value)
    if match["lower"] and not match["spread1"] and not _OPENS_LIMITS.search(match.string, match.end("spread2")):
        return Parsed("figures", text)  # With no bracket or word before them, they may be more of the spread.
    if match["spread1"] and not kind and (limits := _limits_around(value, spread)):
        return Parsed("limits", text, value, limits=limits)
    return Parsed(
        "pair", text, value, spread, kind, bool(match["sign"] or match["inner_sign"]), n=n, aside=match["aside"] or ""
    )


def _limits_around(value: str, bracketed: str) -> tuple[str, str] | None:
    """In "45 (38,52)" the comma may part two limits. It is taken to when they lie on both sides of the value."""
    lower, _, upper = bracketed.partition(",")
    try:
        around = float(lower) <= float(value.replace(",", "")) <= float(upper)
    except ValueError:
        return None
    has_decimal_comma = re.search(r",(?!\d{3}(?!\d))", value)
    return (lower, upper) if around and not has_decimal_comma else None


def _spread(match: re.Match[str]) -> str:
    return _numeral(match["spread1"] or match["spread2"])


def _kind(match: re.Match[str]) -> SpreadKind | None:
    name = match["name1"] or match["name2"] or match["name3"] or match["name4"]
    if not name:
        return None
    return "se" if "e" in name.lower() else "sd"


def _numeral(text: str) -> str:
    return text.replace(" ", "").replace("'", "")
