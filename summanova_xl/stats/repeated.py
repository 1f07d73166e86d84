"""Repeated-measures and mixed designs, by Type III sums of squares."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .anova import FTest, without_noise
from .cells import Cells, ErrorTerm, as_floats
from .complete_design import CompleteDesign
from .correlations import check_correlations, uniform_correlations
from .design import Design, Term, all_terms, check_complete, check_size, in_table_order, term_contrasts
from .distributions import f_tail
from .errors import InputError
from .numeric import EPSILON, Floats, ratio, sum_of_squares


@dataclass(frozen=True)
class Sphericity:
    """What is undefined is NaN."""

    gg_epsilon: float = math.nan
    hf_epsilon: float = math.nan
    mauchly_w: float = math.nan
    mauchly_p: float = math.nan


@dataclass(frozen=True)
class RepeatedTest:
    test: FTest
    generalized_eta2: float
    within_df: int
    """The df of the effect's repeated factors: 1 for a between-subjects effect."""
    sphericity: Sphericity

    def corrected_p(self, epsilon: float) -> float:
        return f_tail(self.test.f, epsilon * self.test.df, epsilon * self.test.error.df)


def repeated(
    means: ArrayLike, sds: ArrayLike, n: float, corr: ArrayLike, within: Design | None = None
) -> tuple[RepeatedTest, ...]:
    """One group, measured in every cell. Without `within`, each axis of `means` is a factor."""
    cells = Cells.from_arrays(means, sds, n, within)
    return mixed(cells.means[None], cells.sds[None], [n], corr, Design.crossed(()), cells.design)


def mixed(
    means: ArrayLike,
    sds: ArrayLike,
    ns: ArrayLike,
    corr: ArrayLike,
    between: Design | None = None,
    within: Design | None = None,
    rounding: float = 0.0,
) -> tuple[RepeatedTest, ...]:
    """`means` has a row per group and a column per measure.

    `corr` is one number, one matrix, or a matrix for each group; each entry may be off by `rounding`.
    Generalized eta squared treats every factor as manipulated (Olejnik and Algina, 2003).
    """
    table = as_floats("means", means)
    if table.ndim != 2:
        raise InputError("means", "it must have a row per group and a column per measure.")
    groups, measures = table.shape
    between = between or Design.crossed((groups,) if groups > 1 else ())
    within = within or Design.crossed((measures,), first_letter=len(between.factors))
    sizes, spreads = as_floats("ns", ns, (groups,)), as_floats("sds", sds, table.shape)
    _check(table, spreads, sizes, between, within)
    df_subjects = float(sizes.sum()) - groups
    unit = float(spreads.max()) or 1.0
    order = np.argsort(within.positions())
    products = _sums_of_products(spreads / unit, sizes, _matrices(corr, groups, measures, rounding))
    table, products = table[:, order], products[np.ix_(order, order)]
    noise = 16 * EPSILON * measures * products.trace()
    names = Design(between.factors + within.factors, np.empty((0, 0), dtype=np.intp))
    found: dict[Term, tuple[FTest, int, Sphericity]] = {}
    ss_errors = 0.0
    for part in ((), *all_terms(len(within.factors))):
        contrasts = term_contrasts(within.shape, part)
        scatter = contrasts.T @ products @ contrasts
        df = len(scatter)
        trace = float(scatter.trace())
        trace = trace if trace > noise else 0.0
        error = ErrorTerm(trace * unit**2, df * df_subjects)
        ss_errors += error.ss
        sphericity = _sphericity(scatter / trace, df_subjects, measures) if df > 1 and trace else Sphericity()
        for term, ss in stratum_effects(table, sizes, between, within.shape, part):
            found[term] = FTest(names.term_name(term), ss, names.term_df(term), error), df, sphericity
    rows = (found[term] for term in in_table_order(list(found)))
    return tuple(RepeatedTest(test, ratio(test.ss, test.ss + ss_errors), df, shape) for test, df, shape in rows)


def stratum_effects(
    means: Floats, ns: Floats, between: Design, within_shape: tuple[int, ...], part: Term
) -> Iterator[tuple[Term, float]]:
    """The SS of each effect whose repeated factors are `part`. They share one error term."""
    shifted = means - means[0, 0]
    ss_whole = float((shifted**2).sum(axis=1) @ ns)
    grid = CompleteDesign(between, ns, shifted @ term_contrasts(within_shape, part))
    offset = len(between.factors)
    for term in ((), *all_terms(offset)):
        if term or part:
            ss = without_noise(sum_of_squares(grid.type_3(term)), ss_whole)
            yield term + tuple(offset + factor for factor in part), ss


def _check(means: Floats, sds: Floats, ns: Floats, between: Design, within: Design) -> None:
    check_size(between.shape + within.shape, "means")
    for argument, design, count in zip(("between", "within"), (between, within), means.shape, strict=True):
        if len(design.codes) != count:
            raise InputError(argument, f"it has {len(design.codes)} cells, but means has {count}.")
        check_complete(design, argument)
    Cells.from_arrays(means.ravel(), sds.ravel(), np.repeat(ns, means.shape[1]))
    if ns.min() < 1 or ns.sum() <= len(ns):
        raise InputError("ns", "there are too few subjects. Every group needs one, and some group two or more.")


def _matrices(corr: ArrayLike, groups: int, measures: int, rounding: float) -> Sequence[Floats]:
    given = as_floats("corr", corr)
    if given.size == 1:
        return [uniform_correlations(given.item(), measures, rounding)]
    if given.shape not in ((measures, measures), (groups, measures, measures)):
        raise InputError("corr", f"its shape is {given.shape}. Give {measures} by {measures}, once or for each group.")
    matrices = list(given.reshape(-1, measures, measures))
    for group, matrix in enumerate(matrices, 1):
        check_correlations(matrix, rounding, f"matrix {group}" if len(matrices) > 1 else "")
    return matrices


def _sums_of_products(sds: Floats, ns: Floats, matrices: Sequence[Floats]) -> Floats:
    """The measures' sums of squares and products within groups."""
    scaled = sds * np.sqrt(ns - 1)[:, None]
    if len(matrices) == 1:
        return np.asarray(scaled.T @ scaled * matrices[0])
    return np.asarray(sum(np.outer(row, row) * matrix for row, matrix in zip(scaled, matrices, strict=True)))


def _sphericity(scatter: Floats, df_subjects: float, measures: int) -> Sphericity:
    """From the covariance of an effect's orthonormal contrasts, scaled to a trace of 1."""
    d = len(scatter)
    gg = min(max(1 / (d * sum_of_squares(scatter)), 1 / d), 1.0)
    # Lecoutre's (1991) correction of Huynh and Feldt. It grows without bound as the gap closes.
    gap = d * (df_subjects - d * gg)
    hf = min(((df_subjects + 1) * d * gg - 2) / gap, 1.0) if gap > 0 else 1.0
    values = np.linalg.eigvalsh(scatter) if df_subjects >= d else np.zeros(1)
    if values[0] <= 1e-11:
        return Sphericity(gg, hf if df_subjects > 1 else math.nan)
    log_w = min(float(np.log(d * values).sum()), 0.0)
    # Box's two-term series as R's mauchly.test has it, with the number of measures in its linear term.
    scale = df_subjects - (2 * d * d + d + 2) / (6 * d)
    weight = (d + 2) * (d - 1) * (d - 2) * (2 * d**3 + 6 * d * d + 3 * measures + 2) / (288 * (d * scale) ** 2)
    first, second = special.chdtrc(d * (d + 1) / 2 - 1 + np.array([0, 4]), -scale * log_w).tolist()
    return Sphericity(gg, hf, math.exp(log_w), min(first + weight * (second - first), 1.0))
