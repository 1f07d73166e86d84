"""Planned contrasts and simple effects."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from .anova import FTest
from .cells import Cells, as_floats
from .errors import InputError, check_probability
from .ttest import Estimate, satterthwaite


@dataclass(frozen=True)
class Contrast:
    pooled: Estimate
    welch: Estimate
    ss: float


def contrast(cells: Cells, weights: ArrayLike, alpha: float = 0.05) -> Contrast:
    """Test a weighted sum of the cell means. The weights add up to zero, and are used as given."""
    check_probability("alpha", alpha, 0.05)
    given = as_floats("weights", weights, cells.means.shape)
    unit = float(np.abs(given).max())
    if not 0 < unit < math.inf:
        raise InputError("weights", "none of them is a number other than 0. Give weights such as 1, -1, 0.")
    scaled = given / unit
    if abs(scaled.sum()) > 1e-9 * np.abs(scaled).sum():
        problem = f"they add up to {given.sum():.6g}, and must add up to 0."
        raise InputError("weights", f"{problem} For thirds, type =1/3 or use whole numbers such as 1, 1, 1, -3.")
    error = cells.pooled_error()
    value = float(scaled @ cells.deviations)
    variance = float(scaled**2 @ (1 / cells.ns))
    used = given != 0
    welch_se, welch_df = satterthwaite(((scaled * cells.sds) ** 2 / cells.ns)[used], cells.ns[used])
    return Contrast(
        Estimate("Pooled", unit * value, unit * error.sd * math.sqrt(variance), error.df, alpha),
        Estimate("Welch", unit * value, unit * welch_se, welch_df, alpha),
        value**2 / variance,
    )


def polynomial_weights(positions: list[int], degree: int) -> list[float]:
    """The orthogonal polynomial over these positions, in the smallest whole numbers, as tables print it."""
    if len(positions) <= degree:
        raise InputError("weights", f"that trend needs {degree + 1} or more groups. Choose a simpler one.")
    lower: list[list[int]] = []
    for power in range(degree + 1):
        values = [position**power for position in positions]
        for other in lower:
            share = Fraction(sum(v * o for v, o in zip(values, other, strict=True)), sum(o * o for o in other))
            values = [v * share.denominator - o * share.numerator for v, o in zip(values, other, strict=True)]
        divisor = math.gcd(*values)
        lower.append([value // divisor for value in values])
    return [float(value) for value in lower[-1]]


def simple_effects(cells: Cells, factor: int = 0) -> tuple[FTest, ...]:
    """The factor's effect at each combination of the others that has scores, on the pooled error."""
    design = cells.design
    design.check_factor(factor)
    others = tuple(f for f in range(len(design.factors)) if f != factor)
    if not others:
        raise InputError("levels", "simple effects need two or more factors. Give a block of means, or levels.")
    error = cells.pooled_error()
    _, firsts, slices = np.unique(design.positions(others), return_index=True, return_inverse=True)
    shifted = cells.means - cells.means[firsts][slices]
    centres = np.bincount(slices, cells.ns * shifted) / np.bincount(slices, cells.ns)
    sums = np.bincount(slices, cells.ns * (shifted - centres[slices]) ** 2)
    rows = zip(
        design.cell_names(others, design.codes[firsts]),
        sums.tolist(),
        np.bincount(slices).tolist(),
        strict=True,
    )
    return tuple(FTest(f"{design.factors[factor].name} at {at}", ss, count - 1, error) for at, ss, count in rows)
