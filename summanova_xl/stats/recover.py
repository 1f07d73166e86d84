"""Completing an ANOVA table from the parts that were published."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .anova import FTest
from .cells import Cells, ErrorTerm, as_floats
from .design import Design, Term, all_terms, check_complete, in_table_order
from .errors import InputError
from .numeric import Floats
from .repeated import stratum_effects


def from_sums_of_squares(ss: ArrayLike, df: ArrayLike, names: Sequence[str]) -> tuple[FTest, ...]:
    """Test each source against the last, which is the error."""
    sums = as_floats("ss", ss)
    dfs = as_floats("df", df, sums.shape)
    if sums.ndim != 1 or len(sums) < 2 or not np.all(sums >= 0):
        raise InputError("ss", "give two or more sums of squares, none negative, with the error's last.")
    if not np.all(dfs > 0) or len(names) != len(sums):
        raise InputError("df", "give each source a name and a df above 0.")
    error = ErrorTerm(float(sums[-1]), float(dfs[-1]))
    return tuple(FTest(*source, error) for source in zip(names, sums.tolist(), dfs.tolist(), strict=True))[:-1]


def recover(cells: Cells, effect: Term, f: float, within: Term = ()) -> tuple[FTest, ...]:
    """The Type III tests that share a reported effect's error term. The SDs are not used.

    The means give the effect's MS, and its F then gives the error's: Cohen (2002).
    """
    design = cells.design
    effect, within = tuple(sorted(effect)), tuple(sorted(set(within)))
    if effect not in all_terms(len(design.factors)) or not set(within) <= set(range(len(design.factors))):
        raise InputError("effect", "it and within must be made of the design's factors.")
    if not f > 0:
        raise InputError("f_value", f"an F of {f:g} says nothing about the error. Use an effect with an F above 0.")
    check_complete(design, "levels")
    between = tuple(factor for factor in range(len(design.factors)) if factor not in within)
    groups = Design.crossed([design.shape[factor] for factor in between])

    def by_group(values: Floats) -> Floats:
        return design.as_grid(values).transpose(between + within).reshape(len(groups.codes), -1)

    ns = by_group(cells.ns)
    if np.ptp(ns, axis=1).any():
        raise InputError(
            "ns",
            "n changes between the repeated measures of one group. Give each group one n, or check within.",
        )
    part = tuple(position for position, factor in enumerate(within) if factor in effect)
    shape = tuple(design.shape[factor] for factor in within)
    sums = {
        tuple(sorted((between + within)[position] for position in term)): ss
        for term, ss in stratum_effects(by_group(cells.means), ns[:, 0], groups, shape, part)
    }
    df_error = design.term_df(tuple(within[position] for position in part)) * float((ns[:, 0] - 1).sum())
    ms_error = sums[effect] / design.term_df(effect) / f
    error = ErrorTerm(ms_error * df_error, df_error).checked()
    if ms_error == 0:
        problem = f"the means show no effect of {design.term_name(effect)}, so its F can't give the error."
        raise InputError("effect", f"{problem} Use another effect.")
    return tuple(FTest(design.term_name(t), sums[t], design.term_df(t), error) for t in in_table_order(list(sums)))
