"""The statistics: arrays in, frozen dataclasses out. Bad input raises `InputError`; undefined values are NaN.

>>> cells = Cells.from_arrays([[37.13, 39.22], [39.31, 32.71]], [[13.82, 9.43], [9.42, 9.62]], [[9, 8], [13, 14]])
>>> [round(effect.f, 2) for effect in factorial(cells).effects]
[0.44, 0.48, 1.78]
"""

from .anova import Anova, FTest, factorial, oneway
from .cells import Cells, ErrorTerm
from .design import Design, Factor, Term
from .errors import InputError
from .sums_of_squares import SS_NAMES, SSType
from .ttest import Estimate, TTest, ttest

__all__ = [
    "SS_NAMES",
    "Anova",
    "Cells",
    "Design",
    "ErrorTerm",
    "Estimate",
    "FTest",
    "Factor",
    "InputError",
    "SSType",
    "TTest",
    "Term",
    "factorial",
    "oneway",
    "ttest",
]
