"""The range of F that a rounded table allows."""

import math
from dataclasses import dataclass, replace

import numpy as np

from . import box_extremes
from .anova import FTest, factorial
from .cells import Cells
from .design import all_terms
from .distributions import f_tail
from .errors import InputError
from .numeric import EPSILON, Floats, ratio
from .sums_of_squares import SSType, partition
from .unequal_variances import welch

MOST_CELLS_SEARCHED = 256
_SLACK = 1e-9


@dataclass(frozen=True)
class Rounding:
    """How far each printed mean and SD may be from the true one: half a unit in its last place."""

    mean: float
    sd: float

    @staticmethod
    def to_decimals(mean_decimals: int, sd_decimals: int) -> "Rounding":
        return Rounding(0.5 * 10.0**-mean_decimals, 0.5 * 10.0**-sd_decimals)


@dataclass(frozen=True)
class FRange:
    test: FTest
    """The test from the table as printed."""
    f_min: float
    f_max: float
    """Infinite if every SD could be 0."""
    exact: bool
    """Whether these are the extremes themselves, rather than bounds that enclose them."""

    @property
    def p_range(self) -> tuple[float, float]:
        df, df_error = self.test.df, self.test.error.df
        return f_tail(self.f_max, df, df_error), f_tail(self.f_min, df, df_error)

    def allows(self, low: float, high: float) -> bool:
        """Whether some F in this range lies between `low` and `high`."""
        return self.f_min * (1 - _SLACK) <= high and low <= self.f_max * (1 + _SLACK)


def f_ranges(cells: Cells, rounding: Rounding, ss_type: SSType = 3, sds_are_ses: bool = False) -> tuple[FRange, ...]:
    """Each effect's extremes of F over every table that rounds to this one.

    An effect's SS depends only on the means and the error only on the SDs, so each is bounded alone.
    """
    if not (rounding.mean >= 0 and rounding.sd >= 0):
        raise InputError("decimals", "the rounding can't be negative.")
    scale = np.sqrt(cells.ns) if sds_are_ses else 1.0
    tests = factorial(replace(cells, sds=cells.sds * scale), ss_type).effects
    least_error, most_error = (replace(cells, sds=sds * scale).pooled_error().ms for sds in _sd_limits(cells, rounding))
    # The doubles that stand for the printed means are themselves rounded.
    reach = rounding.mean + EPSILON * float(np.abs(cells.means).max())
    ranges = []
    for test, (low, high, exact) in zip(tests, _ss_ranges(cells, reach, ss_type, tests), strict=True):
        f_max = ratio(high, test.df) / least_error if least_error > 0 else math.inf
        ranges.append(FRange(test, ratio(low, test.df * most_error), f_max if test.df else math.nan, exact))
    return tuple(ranges)


def _sd_limits(cells: Cells, rounding: Rounding) -> tuple[Floats, Floats]:
    return np.maximum(cells.sds - rounding.sd, 0), cells.sds + rounding.sd


def _ss_ranges(
    cells: Cells, reach: float, ss_type: SSType, tests: tuple[FTest, ...]
) -> list[tuple[float, float, bool]]:
    count = len(cells.ns)
    if count > MOST_CELLS_SEARCHED or reach == 0:
        # An SS is a squared projection of the means weighted by n, so its root moves no further than they do.
        radius = reach * math.sqrt(count * cells.harmonic_n if ss_type == "unweighted" else cells.total_n)
        roots = (math.sqrt(test.ss) for test in tests)
        return [(max(root - radius, 0) ** 2, (root + radius) ** 2, False) for root in roots]
    terms = all_terms(len(cells.design.factors))
    ranges = []
    for df, scores in partition(cells.design, cells.ns, np.eye(count), terms, ss_type).effects:
        if df == 0:
            ranges.append((0.0, 0.0, True))
            continue
        matrix = np.linalg.svd(scores, full_matrices=False)[0][:, :df].T @ scores
        centre = matrix @ cells.deviations / reach
        high, exact = box_extremes.greatest(centre, matrix)
        ranges.append((box_extremes.least(centre, matrix) * reach**2, high * reach**2, exact))
    return ranges


def welch_reach(cells: Cells, rounding: Rounding) -> tuple[float, float]:
    """Values of Welch's F that some table rounding to this one does give; so does everything between."""
    found = []
    for sds in _sd_limits(cells, rounding):
        if sds.min() > 0 and cells.ns.min() > 1:
            weights = cells.ns * (sds.min() / sds) ** 2
            offsets = cells.deviations - weights @ cells.deviations / weights.sum()
            closer = offsets - np.clip(offsets, -rounding.mean, rounding.mean)
            apart = offsets + np.copysign(rounding.mean, offsets)
            found += [welch(replace(cells, means=means, sds=sds)).f for means in (closer, apart)]
    return min(found, default=math.nan), max(found, default=math.nan)
