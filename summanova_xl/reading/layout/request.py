"""What the user says of a table that it doesn't say itself."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..cells.decimal_marks import Mark
from ..cells.figures import SpreadKind

EACH = "each"
NONE = "none"


@dataclass(frozen=True)
class Request:
    outcome: str = ""
    """An outcome's name or position; or, for labels that could be either, "each" (outcomes) or "none" (levels)."""
    ns: Sequence[float] = ()  # One n for every cell, or one for each.
    spread: SpreadKind | None = None
    mark: Mark | None = None
    columns: dict[str, str] = field(default_factory=dict)  # The column of the "mean", "sd" or "n", by name or position.
    factors: Sequence[str] = ()  # The columns of labels, likewise.
    opens_with_outcomes: bool = False  # Whether the first of them names the outcomes, and is no factor.
