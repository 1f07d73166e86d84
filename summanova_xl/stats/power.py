"""Power and sample size, taking a table's means and pooled SD as the truth."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from .anova import factorial
from .cells import Cells
from .design import check_complete
from .distributions import f_critical, noncentral_f_cdf
from .errors import check_probability
from .numeric import ratio

MOST_PER_CELL = 10**9


@dataclass(frozen=True)
class Power:
    """What is undefined is NaN, as is an n above MOST_PER_CELL."""

    name: str
    cohen_f: float
    noncentrality: float
    power: float
    n_per_cell: float


def power(cells: Cells, alpha: float = 0.05, target: float = 0.80) -> tuple[Power, ...]:
    """Each Type III test's power with the ns given, and the smallest equal n that reaches the target."""
    check_probability("alpha", alpha, 0.05)
    check_probability("target", target, 0.8)
    check_complete(cells.design, "ns")
    results = []
    for effect, balanced in zip(factorial(cells).effects, factorial(cells, "unweighted").effects, strict=True):
        noncentrality = ratio(effect.ss, effect.error.ms)
        chance = needed = math.nan
        if math.isfinite(noncentrality):
            chance = _power(noncentrality, effect.df, effect.error.df, alpha)
            per_score = balanced.ss / cells.harmonic_n / effect.error.ms
            needed = _smallest_n(per_score, effect.df, len(cells.ns), alpha, target)
        results.append(Power(effect.name, effect.cohen_f, noncentrality, chance, needed))
    return tuple(results)


def _power(noncentrality: float, df_effect: float, df_error: float, alpha: float) -> float:
    return 1 - noncentral_f_cdf(f_critical(alpha, df_effect, df_error), df_effect, df_error, noncentrality)


def _smallest_n(per_score: float, df_effect: float, cell_count: int, alpha: float, target: float) -> float:
    def is_enough(n: int) -> bool:
        return _power(n * per_score, df_effect, cell_count * (n - 1), alpha) >= target

    low, high = 2, 2
    while not is_enough(high):
        if high == MOST_PER_CELL:
            return math.nan
        low, high = high + 1, min(4 * high, MOST_PER_CELL)
    return bisect_left(range(high), True, low, high, key=is_enough)
