"""Whether published figures agree with each other, allowing for their rounding."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .cells import Cells
from .errors import InputError
from .rounding import FRange, Rounding, f_ranges, welch_reach
from .sums_of_squares import SS_NAMES, SSType


@dataclass(frozen=True)
class Verdict:
    range: FRange
    consistent: bool | None
    """None where no F was reported, or the effect has no df."""
    other_readings: tuple[str, ...]
    """For an inconsistent F, the other analyses that could have given it."""


def check_reported(
    cells: Cells, rounding: Rounding, reported: Sequence[tuple[float, float] | None], ss_type: SSType = 3
) -> tuple[Verdict, ...]:
    """`reported` has, for each effect in table order, the least and most that its printed F could stand for."""
    ranges = f_ranges(cells, rounding, ss_type)
    if len(reported) != len(ranges):
        raise InputError("reported", f"it has {len(reported)} values. Give one for each of the {len(ranges)} effects.")
    agreements = [r.allows(*f) if f and r.test.df else None for r, f in zip(ranges, reported, strict=True)]
    readings = _other_readings(cells, rounding, ss_type, ranges) if False in agreements else {}
    return tuple(
        Verdict(
            ranges[effect],
            agrees,
            tuple(name for name, other in readings.items() if agrees is False and f and other[effect].allows(*f)),
        )
        for effect, (agrees, f) in enumerate(zip(agreements, reported, strict=True))
    )


def _other_readings(
    cells: Cells, rounding: Rounding, ss_type: SSType, ranges: Sequence[FRange]
) -> dict[str, Sequence[FRange]]:
    readings: dict[str, Sequence[FRange]] = {}
    if not (cells.is_balanced and cells.design.is_complete):
        for other, name in SS_NAMES.items():
            if other != ss_type and (cells.design.is_complete or other in (1, 2)):
                readings[name] = f_ranges(cells, rounding, other)
    if len(ranges) == 1:
        readings["Welch's test"] = [FRange(ranges[0].test, *welch_reach(cells, rounding), exact=False)]
    readings["standard errors printed as SDs"] = f_ranges(cells, rounding, ss_type, sds_are_ses=True)
    return readings


@dataclass(frozen=True)
class Grim:
    consistent: bool
    nearest: float
    """The nearest mean that whole-number scores can have."""
    informative: bool
    """False where n is so large that every mean passes."""


def grim(mean: float, n: int, decimals: int, items: int = 1) -> Grim:
    """Whether n people's averages of whole-number items can have this rounded mean.

    Brown and Heathers (2017). The arithmetic is exact, and a tie may have been rounded either way.
    """
    if n < 1 or items < 1 or not math.isfinite(mean):
        raise InputError("ns", "n and items must be 1 or more, and the mean a number.")
    printed, count = Fraction(f"{mean:.15g}"), n * items
    nearest = Fraction(round(printed * count), count)
    return Grim(2 * abs(nearest - printed) * 10**decimals <= 1, float(nearest), count < 10**decimals)
