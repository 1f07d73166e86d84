"""Effect sizes with their intervals, from an F and its df."""

import math
from dataclasses import dataclass

from .distributions import f_noncentrality_limits
from .errors import InputError, check_probability

SMALLEST_DF, LARGEST_DF = 0.1, 1e13


@dataclass(frozen=True)
class EffectSizes:
    partial_eta2: float
    partial_omega2: float
    partial_epsilon2: float
    """This and omega2 are 0 where their estimates are negative."""
    cohen_f: float
    interval: tuple[float, float]
    """For the population's share of variance, which the first three all estimate."""
    cohen_f_interval: tuple[float, float]


def effect_sizes(f: float, df_effect: float, df_error: float, confidence: float = 0.90) -> EffectSizes:
    """The limits come from the noncentral F: Steiger (2004), Psychological Methods 9, 164-182."""
    check_probability("confidence", confidence, 0.9)
    if not 0 <= f < math.inf:
        raise InputError("f_value", f"{f:g} is not an F. Give a number, 0 or more.")
    for argument, df in (("df_effect", df_effect), ("df_error", df_error)):
        if not SMALLEST_DF <= df <= LARGEST_DF:
            raise InputError(argument, f"{df:g} is not a possible df. Give the one reported with the F.")
    total_n = df_effect + df_error + 1
    explained, excess = f * df_effect, max(f - 1, 0) * df_effect
    lower, upper = f_noncentrality_limits(f, df_effect, df_error, 1 - confidence)
    return EffectSizes(
        explained / (explained + df_error),
        excess / (excess + total_n),
        excess / (explained + df_error),
        math.sqrt(explained / df_error),
        (lower / (lower + total_n), upper / (upper + total_n)),
        (math.sqrt(lower / total_n), math.sqrt(upper / total_n)),
    )
