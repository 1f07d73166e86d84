"""t tests of two means."""

import math
from dataclasses import dataclass

from scipy import special

from .cells import Cells
from .distributions import t_critical, t_noncentrality_limits, t_two_sided
from .errors import InputError, check_probability
from .numeric import EPSILON, Floats, ratio


@dataclass(frozen=True)
class Estimate:
    """An estimate with its t test and interval. What is undefined is NaN."""

    name: str
    value: float
    se: float
    df: float
    alpha: float = 0.05

    @property
    def t(self) -> float:
        return ratio(self.value, self.se)

    @property
    def p(self) -> float:
        return t_two_sided(self.t, self.df)

    @property
    def interval(self) -> tuple[float, float]:
        margin = t_critical(self.alpha, self.df) * self.se if self.se > 0 else math.nan
        return self.value - margin, self.value + margin


@dataclass(frozen=True)
class StandardizedDifference:
    d: float
    interval: tuple[float, float]
    g: float
    eta2: float
    omega2: float
    """0 where its estimate is negative."""


@dataclass(frozen=True)
class TTest:
    tests: tuple[Estimate, ...]
    """Pooled and Welch, or Paired."""
    size: StandardizedDifference


def ttest(cells: Cells, corr: float | None = None, alpha: float = 0.05) -> TTest:
    """The first mean minus the second: independent groups, or paired scores if `corr` is given."""
    check_probability("alpha", alpha, 0.05)
    if len(cells.ns) != 2:
        problem = f"there are {len(cells.ns)} groups, and a t test compares 2. Select two, or use ANOVA_ONEWAY."
        raise InputError("means", problem)
    error = cells.pooled_error()
    difference = float(cells.means[0] - cells.means[1])
    if corr is not None:
        return _paired(cells, difference, corr, alpha)
    scale = math.sqrt(float((1 / cells.ns).sum()))
    pooled = Estimate("Pooled", difference, error.sd * scale, error.df, alpha)
    welch = Estimate("Welch", difference, *satterthwaite(cells.sds**2 / cells.ns, cells.ns), alpha)
    return TTest((pooled, welch), _standardize(pooled, scale))


def satterthwaite(variances: Floats, ns: Floats) -> tuple[float, float]:
    """The SE and df of a sum of independent estimates, given their variances and the ns behind them."""
    if ns.min() < 2:
        return math.nan, math.nan
    total = float(variances.sum())
    if total == 0:
        return 0.0, math.nan
    return math.sqrt(total), 1 / float(((variances / total) ** 2 / (ns - 1)).sum())


def _paired(cells: Cells, difference: float, corr: float, alpha: float) -> TTest:
    if not -1 <= corr <= 1:
        raise InputError("corr", f"{corr:g} is not a correlation. Give a number from -1 to 1.")
    if not cells.is_balanced:
        raise InputError("ns", "paired scores have one n, but these differ. Give the number of pairs.")
    (first, second), n = cells.sds.tolist(), float(cells.ns[0])
    sd = math.sqrt((first - second) ** 2 + 2 * (1 - corr) * first * second)
    se = sd / math.sqrt(n) if sd > 4 * EPSILON * first else 0.0
    paired = Estimate("Paired", difference, se, n - 1, alpha)
    return TTest((paired,), _standardize(paired, n**-0.5))


def _standardize(test: Estimate, scale: float) -> StandardizedDifference:
    t, df = test.t, test.df
    lower, upper = t_noncentrality_limits(t, df, test.alpha)
    # Hedges (1981): gamma(df / 2) / (sqrt(df / 2) gamma((df - 1) / 2)). With 1 df, d has no mean to correct.
    correction = float(special.poch((df - 1) / 2, 0.5)) / math.sqrt(df / 2) if df > 1 else math.nan
    eta2 = (t / math.hypot(t, math.sqrt(df))) ** 2
    omega2 = 0.0 if abs(t) < 1 else 1 - (df + 2) / (t * t + df + 1)
    return StandardizedDifference(t * scale, (lower * scale, upper * scale), t * scale * correction, eta2, omega2)
