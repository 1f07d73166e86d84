"""Small numerical tools shared by the analyses.

The root finder is written here because importing scipy.optimize would double the wait for a first result.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

EPSILON = 2.0**-52
_LARGEST_FOR_QR = 2**14


def ratio(numerator: float, denominator: float) -> float:
    """The quotient, or NaN (undefined) unless the denominator is positive."""
    return numerator / denominator if denominator > 0 else math.nan


def ratios(numerators: Floats, denominators: Floats) -> Floats:
    return numerators / np.where(denominators > 0, denominators, np.nan)


def sum_of_squares(values: Floats) -> float:
    return float(np.vdot(values, values))


def project(columns: Floats, targets: Floats) -> Floats:
    """The least-squares fit of each column of `targets` by linearly independent `columns`."""
    count = columns.shape[1]
    if count == 0:
        return np.zeros_like(targets)
    if count == 1:
        return columns @ (columns.T @ targets) / sum_of_squares(columns)
    if columns.size <= _LARGEST_FOR_QR:
        basis = np.linalg.qr(columns)[0]
        return np.asarray(basis @ (basis.T @ targets))
    # The normal equations are several times quicker, and lose only as many digits as the ns span.
    return np.asarray(columns @ np.linalg.solve(columns.T @ columns, columns.T @ targets))


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero of a monotonic function between two bounds, or the nearer bound if there is none.

    Regula falsi with the Anderson-Björck correction, falling back on bisection.
    """
    f_low, f_high = function(low), function(high)
    if (f_low > 0) == (f_high > 0) or f_low == 0 or f_high == 0:
        return low if abs(f_low) <= abs(f_high) else high
    old, f_old, new, f_new = low, f_low, high, f_high
    for step in range(200):
        guess = new - (new - old) * (f_new / (f_new - f_old))
        if not min(old, new) <= guess <= max(old, new) or (step > 12 and step % 2):
            guess = (old + new) / 2
        f_guess = function(guess)
        if abs(f_guess) < 1e-14 or abs(new - old) <= 1e-14 * abs(guess):
            return guess
        if (f_guess > 0) == (f_new > 0):
            shrink = 1 - f_guess / f_new
            f_old *= shrink if shrink > 0 else 0.5
        else:
            old, f_old = new, f_new
        new, f_new = guess, f_guess
    return new
