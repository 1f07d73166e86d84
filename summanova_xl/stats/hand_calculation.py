"""Every intermediate value of an ANOVA worked by hand from the means."""

import math
from dataclasses import dataclass

import numpy as np

from .anova import FTest, factorial, oneway
from .cells import Cells, ErrorTerm
from .design import Term, all_terms
from .numeric import Floats


@dataclass(frozen=True, eq=False)
class Margin:
    """One effect's table of means, and what follows from it."""

    term: Term
    means: Floats
    """Plain averages of the cell means, read row by row."""
    variance: float
    """Of those means, dividing by their number."""
    ss_table: float
    """The SS of the whole table, before the effects inside it are subtracted."""
    test: FTest
    type_3: FTest


@dataclass(frozen=True, eq=False)
class HandCalculation:
    weighted: bool
    """True for one factor with unequal groups, where each mean counts by its n."""
    n: float
    """The total N or, for unequal cells of a factorial design, the harmonic N."""
    grand_mean: float
    error: ErrorTerm
    margins: tuple[Margin, ...]
    """In table order, so the last is the table of cells."""


def hand_calculation(cells: Cells) -> HandCalculation:
    """Cohen (2002): any SS is N times the variance of a table of means, less the effects within it."""
    design, origin = cells.design, float(cells.means[0])
    if len(design.factors) == 1 and not cells.is_balanced:
        (between,) = oneway(cells).effects
        test = FTest(design.factors[0].name, between.ss, between.df, between.error)
        margin = Margin((0,), design.as_grid(cells.means), test.ss / cells.total_n, test.ss, test, test)
        return HandCalculation(True, cells.total_n, origin - float(cells.deviations[0]), test.error, (margin,))
    # Subtraction loses digits, so each effect's value comes from the direct formula that it equals.
    unweighted, exact = factorial(cells, "unweighted"), factorial(cells)
    n = cells.total_n if cells.is_balanced else len(cells.ns) * cells.harmonic_n
    grid = design.as_grid(cells.means - origin)
    margins = []
    for term, test, type_3 in zip(all_terms(grid.ndim), unweighted.effects, exact.effects, strict=True):
        means = grid.mean(axis=tuple(f for f in range(grid.ndim) if f not in term)).ravel()
        variance = float(np.var(means))
        margins.append(Margin(term, means + origin, variance, n * variance, test, type_3))
    return HandCalculation(False, n, origin + math.fsum(grid.flat) / grid.size, exact.error, tuple(margins))
