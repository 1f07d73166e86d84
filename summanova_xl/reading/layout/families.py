"""Labels that come in families, such as x_mean and x_sd, or m1i, sd1i and n1i."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..cells.labels import Label, read_label, trimmed
from ..cells.vocabulary import Phrase, find_statistics, tokens, words

_GLUED = re.compile(r"(mean|sd|se(?=.)|n|m|s)(\w{1,3})", re.IGNORECASE)
_GLUED_STATISTICS = {"mean": "mean", "m": "mean", "sd": "sd", "s": "sd", "se": "se", "n": "n"}
_SPREADS = {"sd", "se", "variance"}


def read_family(texts: Sequence[str]) -> list[Label]:
    """The labels of one header row, or one column. A name that comes with both a mean and a spread is a family's.

    Within a family even a weak word is certain, and a name may hold a statistic's word: ratio_median_sd.
    """
    labels = list(map(read_label, texts))
    if not any(label.statistic for label in labels) and not any(map(_GLUED.fullmatch, texts)):
        return labels
    splits = {label.text: list(_splits(label.text)) for label in labels}
    statistics: dict[Phrase, set[str]] = defaultdict(set)
    for statistic, name in (split for found in splits.values() for split in found):
        statistics[words(name)].add(statistic)
    families = {name for name, found in statistics.items() if name and "mean" in found and found & _SPREADS}
    paired = {words(label.name) for label in labels if label.statistic == "mean" and label.spread} - {()}
    has_n = any(label.statistic == "n" for label in labels)

    def in_family(label: Label) -> Label:
        for statistic, name in splits[label.text]:
            is_the_n = statistic == "n" and not has_n
            is_member = words(name) in families and (len(families) > 1 or label.statistic or is_the_n)
            if is_member or (statistic == "n" and words(name) in paired):  # "Pulse, n" by "Pulse, mean (SD)".
                return Label(label.text, name, statistic, True, None, frozenset([statistic]), label.n)
        # R's name for the function that counts.
        if label.text == "length" and not has_n and list(texts[-3:]) == ["mean", "sd", "length"]:
            return read_label("count")._replace(text=label.text)
        return label

    return list(map(in_family, labels))


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """The ways in which a label is a statistic and a name, in either order."""
    found = tokens(text[:200])
    names = find_statistics(found)
    if names and names[-1].stop == len(found) and names[-1].first:
        yield names[-1].statistic, trimmed(text[: found[names[-1].first].start].rstrip("( "))
    if names and names[0].first == 0 and names[0].stop < len(found):
        yield names[0].statistic, trimmed(text[found[names[0].stop - 1].end :])
    if text.endswith(".length"):
        yield "n", text.removesuffix(".length")
    if match := _GLUED.fullmatch(text):
        yield _GLUED_STATISTICS[match[1].lower()], match[2]
