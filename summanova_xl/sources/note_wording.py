"""Telling a table's note from prose by its words, where its type and place don't tell."""

import re

_ERROR = r"\b(?:SEs?|SEMs?|sem)\b|(?i:\bs\.\s?e\b|\bstandard\serrors?\b|±\s?se\b)"
_DEVIATION = r"\bSDs?\b|(?i:\bs\.\s?d\b|\bstandard\sdeviations?\b|±\s?sd\b)"
_NAMES_AN_ERROR, _NAMES_A_DEVIATION = re.compile(_ERROR), re.compile(_DEVIATION)
_OPENS_A_NOTE = re.compile(
    r"[‘“'\"(]?[*∗†‡§¶#⁰¹²³⁴-⁹ᴬ-ᶻʰ-ʸˡ-ˣⁱⁿ]|\^\w|\(?[a-z](?:\s?[,–-]\s?[a-z])*[).:]?\s*[A-Z][a-z]"
    r"|\d(?:,\s?\d)*\)?\s?[A-Z][a-z].*(?:[.=]|\sis\s)|\d[A-Z][-a-z]|[a-z]\s?[Nn]\s?=\s?\d"
    r"|(?i:(?:foot)?notes?\s*(?:[.:—–]|$)|abbreviations?\b|legend\b|key\s*:|sources?\s*:|n\.?\s?b\b)"
)
_SPEAKS_AS_A_NOTE = re.compile(
    rf"{_ERROR}|{_DEVIATION}|\bCI\b|^[^\d]*(?:±|\+/?[-−])|^\(?[NnPp](?:\s*[=<]|[-\s]values?\b)|^Bold\b"
    r"|^[a-z],\s?[Pp]\s?[<≤]|^Significant(?:ly)?\sdifferen\w+\s(?:between|from)\b|^Mean\svalues\s(?!of|for|were)"
    r"|^[A-Z][\w-]{0,6}\s?[=:]\s|^[A-Z]{2,6},\s|^[A-Z]{2}\w{0,4}\s[a-z\s-]+(?:;|$)|\b[Nn]\s?=\s?\d+\.?$"
    r"|(?i:superscript|\b(?:same|different)\s(?:\w+\s)?letters?\b|\bin\sparenthes"
    r"|^(?:all\s|the\s|each\s)?(?:values?|data|results|means?|numbers|figures)\s"
    r"(?:are|is|represents?|with|followed|were\s(?:the\s)?means?)\b)"
)
_SAYS_HOW_IT_IS_SHOWN = re.compile(r"[^.]{0,80}\b(?:presented|expressed|shown|given|reported|summari[sz]ed)\sas\s")
_SAYS_WHAT_CELLS_HOLD = re.compile(
    r"(?i)\b(?:values?|data|results|numbers|figures|entries)\s(?:\w+\s){0,4}(?:are|is|were|represents?|as)\s"
    r"(?:\w+\s){0,3}(?:means?|averages?)\b[^.\d]{0,30}(?:±|\+/?[-−]|\(S|standard\s)"
)
_REPORTS_A_RESULT = re.compile(r"\b[Ft]\s?\(\s?\d|\b(?:M|SD|SE)\s*=\s*[-−.\d]")
_STATISTIC_AND_P = re.compile(r"[=<>]\s?[-−]?\.?\d.{0,120}\b(?:[pP]\s?[=<>≤≥]|n\.?s\b)")
_LONGEST_UNMARKED_NOTE = 600
_LONGEST_NOTE = 1500


def sounds_like_a_note(text: str) -> bool:
    if _OPENS_A_NOTE.match(text) or (len(text) <= _LONGEST_NOTE and _SAYS_WHAT_CELLS_HOLD.search(text)):
        return True
    if reports_a_result(text):
        return False
    is_short = len(text) <= _LONGEST_UNMARKED_NOTE
    return bool(_SAYS_HOW_IT_IS_SHOWN.match(text) or (is_short and _SPEAKS_AS_A_NOTE.search(text)))


def reports_a_result(text: str) -> bool:
    return bool(_REPORTS_A_RESULT.search(text))


def may_hold_a_test(text: str) -> bool:
    """Such a note is kept as prose too, so that the test is checked."""
    return bool(_STATISTIC_AND_P.search(text))


def doubts_about_spreads(rows: list[list[str]], following: list[str]) -> list[str]:
    """A warning, if a table doesn't say what its spreads are, and the text after it speaks of standard errors."""
    own = " ".join(cell for row in rows for cell in row)
    if _NAMES_AN_ERROR.search(own) or _NAMES_A_DEVIATION.search(own) or not re.search(r"\d\s?[±(]\s?\.?\d", own):
        return []
    for text in following:
        for found in _NAMES_AN_ERROR.finditer(text):
            if not reports_a_result(text[found.start() : found.end() + 4]):
                words = text[max(found.start() - 40, 0) : found.end() + 20].strip()
                return [
                    f"The text after it speaks of standard errors (“{words}”), and was not taken for its note. "
                    "See whether the table's spreads are SEs."
                ]
    return []
