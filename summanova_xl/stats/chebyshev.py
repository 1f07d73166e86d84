"""Piecewise Chebyshev interpolation: a costly smooth function, sampled once and then cheap to evaluate."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from .numeric import Floats

_ORDER = 16
_ANGLES = np.pi * (np.arange(_ORDER) + 0.5) / _ORDER
_NODES = np.cos(_ANGLES)
_TO_COEFFICIENTS = np.cos(np.outer(_ANGLES, np.arange(_ORDER))) * np.r_[1, [2] * (_ORDER - 1)] / _ORDER
_MOST_HALVINGS = 24


@dataclass(frozen=True, eq=False)
class Interpolant:
    edges: Floats
    coefficients: Floats
    """A row per degree and a column per piece."""

    @staticmethod
    def of(function: Callable[[Floats], Floats], edges: Sequence[float], tolerance: float) -> "Interpolant":
        """Halve each piece until its last coefficients are within the tolerance."""
        pending = list(itertools.pairwise(edges))
        pieces: dict[float, Floats] = {}
        for halvings in range(_MOST_HALVINGS + 1):
            waiting, pending = pending, []
            for low, high in waiting:
                middle = (low + high) / 2
                series = function(middle + (high - middle) * _NODES) @ _TO_COEFFICIENTS
                if np.abs(series[-2:]).max() > tolerance and halvings < _MOST_HALVINGS and len(waiting) < 32:
                    pending += [(low, middle), (middle, high)]
                else:
                    pieces[low] = series
        lows = sorted(pieces)
        return Interpolant(np.array([*lows, edges[-1]]), np.array([pieces[low] for low in lows]).T.copy())

    def __call__(self, x: Floats) -> Floats:
        """The function, held constant beyond the ends. Clenshaw's recurrence."""
        x = np.clip(x, self.edges[0], self.edges[-1])
        piece = np.searchsorted(self.edges[1:-1], x)
        low, high = self.edges[piece], self.edges[piece + 1]
        twice = 2 * (2 * x - low - high) / (high - low)
        latest, earlier = self.coefficients[-1][piece], np.zeros_like(x)
        for row in self.coefficients[-2:0:-1]:
            latest, earlier = row[piece] + twice * latest - earlier, latest
        return np.asarray(self.coefficients[0][piece] + twice / 2 * latest - earlier)
