"""Joining lines of print into running text."""

import re
from collections.abc import Container, Iterable

_LAST_WORD = re.compile(r"([^\W\d_]{2,})-$")
_FIRST_WORD = re.compile(r"[^\W\d_]+")
_HYPHENATED_PREFIXES = frozenset(["one", "two", "three", "post", "non", "self", "follow", "within", "between"])
_UNFINISHED = re.compile(r"(?:[±,;/&+=<>×]|\w[-–]|\d [-–]|\b(?:of|and|or|in|to|for|with|the|at|per|by|from|on|vs\.?))$")


def joined(lines: Iterable[str], compounds: Container[str] = ()) -> str:
    """`compounds` are words, in lower case, that are known to have a hyphen of their own."""
    parts: list[str] = []
    for line in filter(None, lines):
        if parts:
            parts[-1] = _before(parts[-1], line, compounds)
        parts.append(line)
    return "".join(parts)


def is_unfinished(text: str) -> bool:
    """Whether it breaks off where no label or figure would end."""
    return bool(_UNFINISHED.search(text)) or text.count("(") > text.count(")") or text.count("[") > text.count("]")


def _before(line: str, following: str, compounds: Container[str]) -> str:
    if line[-1] not in "-−–/":
        return line + " "
    head, tail = _LAST_WORD.search(line[-40:]), _FIRST_WORD.match(following)
    if head and tail and tail[0].islower():
        is_compound = head[1].lower() in _HYPHENATED_PREFIXES or f"{head[1]}-{tail[0]}".lower() in compounds
        return line if is_compound or head[1].isupper() else line[:-1]
    if line[-1] == "−" and line[-2:-1].isalpha():
        return line + " "
    is_sign = line[-1] != "/" and line[:-1].rstrip().endswith(("=", "<", ">", "(", "["))
    return line + " " if line[-2:-1] == " " and not is_sign else line
