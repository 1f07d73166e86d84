"""One heading, and whether the line below is more of it."""

from dataclasses import dataclass

from .columns import Column
from .drawing_order import DrawingOrder
from .geometry import Line, overlap
from .line_breaks import is_unfinished, joined

# In ems.
CENTRED = 1.0
WRAP_LEADING = 1.45
_LOOSE_WRAP_LEADING = 1.9


@dataclass(eq=False)
class Heading:
    phrases: list[Line]
    first: int
    last: int
    is_underlined: bool = False
    is_measured: bool = False
    """Whether it is known which columns it spans."""
    is_walled: bool = False

    @property
    def text(self) -> str:
        return joined(phrase.text for phrase in self.phrases)

    def meets(self, other: "Heading") -> bool:
        return self.first <= other.last and other.first <= self.last

    def take(self, rest: "Heading") -> None:
        self.phrases += rest.phrases
        self.is_underlined = rest.is_underlined
        self.is_measured |= rest.is_measured
        self.first, self.last = min(self.first, rest.first), max(self.last, rest.last)


def is_over(phrase: Line, column: Column) -> bool:
    return min(abs(column.centre - phrase.centre), abs(column.left - phrase.left)) < CENTRED * phrase.size


def wraps(upper: Heading, lower: Heading, line: list[Heading], order: DrawingOrder) -> bool:
    if upper.is_underlined or sum(upper.meets(other) for other in line) > 1:
        return False
    is_sequel = lower.text[0] in "(=" or (lower.text[:3].isalpha() and lower.text[:3].islower())
    is_sequel = is_sequel or (is_unfinished(upper.text) and upper.text[-1] != "+")
    leading = (lower.phrases[0].base - upper.phrases[-1].base) / lower.phrases[0].size
    is_close = leading < (_LOOSE_WRAP_LEADING if is_sequel else WRAP_LEADING)
    is_same_span = (upper.first, upper.last) == (lower.first, lower.last)
    if upper.is_walled and lower.is_walled and is_same_span:
        return is_close or is_sequel or order.runs_on(upper.phrases[-1], lower.phrases[0])
    if order.is_by_cell and order.runs_on(upper.phrases[-1], lower.phrases[0]):
        return is_close or (is_same_span and (is_sequel or not lower.text.isdigit()))
    if order.is_by_cell:
        # PDFium sorts text that is nearly level, which can come between the lines of a cell.
        return is_sequel and is_same_span and leading < WRAP_LEADING
    is_under = overlap(upper.phrases[-1], lower.phrases[0]) > 0
    return is_close and (is_same_span or lower.is_underlined or is_under)
