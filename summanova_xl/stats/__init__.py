"""The statistics: arrays in, frozen dataclasses out. Bad input raises `InputError`; undefined values are NaN.

>>> cells = Cells.from_arrays([[37.13, 39.22], [39.31, 32.71]], [[13.82, 9.43], [9.42, 9.62]], [[9, 8], [13, 14]])
>>> [round(effect.f, 2) for effect in factorial(cells).effects]
[0.44, 0.48, 1.78]
"""

from .anova import Anova, FTest, factorial, oneway
from .cells import Cells, ErrorTerm
from .contrasts import Contrast, contrast, polynomial_weights, simple_effects
from .design import Design, Factor, Term, check_complete
from .effect_sizes import EffectSizes, effect_sizes
from .errors import InputError
from .hand_calculation import HandCalculation, Margin, hand_calculation
from .marginal_means import MarginalMeans, coefficients, marginal_means
from .posthoc import Comparisons, posthoc
from .power import Power, power
from .recover import from_sums_of_squares, recover
from .repeated import RepeatedTest, Sphericity, mixed, repeated
from .rounding import FRange, Rounding, f_ranges
from .scores import Description, describe, exact_data, to_sd
from .sums_of_squares import SS_NAMES, SSType
from .ttest import Estimate, TTest, ttest
from .unequal_variances import RobustF, VarianceTest, bartlett, brown_forsythe, fmax, welch
from .verdicts import Grim, Verdict, check_reported, grim

__all__ = [
    "SS_NAMES",
    "Anova",
    "Cells",
    "Comparisons",
    "Contrast",
    "Description",
    "Design",
    "EffectSizes",
    "ErrorTerm",
    "Estimate",
    "FRange",
    "FTest",
    "Factor",
    "Grim",
    "HandCalculation",
    "InputError",
    "Margin",
    "MarginalMeans",
    "Power",
    "RepeatedTest",
    "RobustF",
    "Rounding",
    "SSType",
    "Sphericity",
    "TTest",
    "Term",
    "VarianceTest",
    "Verdict",
    "bartlett",
    "brown_forsythe",
    "check_complete",
    "check_reported",
    "coefficients",
    "contrast",
    "describe",
    "effect_sizes",
    "exact_data",
    "f_ranges",
    "factorial",
    "fmax",
    "from_sums_of_squares",
    "grim",
    "hand_calculation",
    "marginal_means",
    "mixed",
    "oneway",
    "polynomial_weights",
    "posthoc",
    "power",
    "recover",
    "repeated",
    "simple_effects",
    "to_sd",
    "ttest",
    "welch",
]
