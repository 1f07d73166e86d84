"""The least and greatest value of |centre + matrix u|² over the box -1 <= u <= 1.

Both bounds are certain: the true extremes never lie outside them.
"""

import math

import numpy as np

from .numeric import Floats, sum_of_squares

MOST_ENUMERATED = 20


def least_point(centre: Floats, matrix: Floats) -> Floats:
    """Where the minimum is: a bounded least-squares problem, whose answer need not be a corner."""
    if len(matrix) == 1:
        reach = float(np.abs(matrix).sum())
        return np.asarray(-np.sign(matrix[0]) * np.clip(centre[0] / reach, -1, 1))
    from scipy.optimize import lsq_linear

    scale = np.abs(matrix).max()
    solution = lsq_linear(matrix / scale, -centre / scale, (-1, 1), method="bvls", tol=1e-14)
    return np.asarray(np.clip(solution.x, -1, 1))


def least(centre: Floats, matrix: Floats) -> float:
    """By duality, any direction gives a lower bound, and that of the optimum gives the minimum itself.

    So a solver that stops short makes the answer cautious, never too high.
    """
    direction = centre + matrix @ least_point(centre, matrix)
    length = math.sqrt(sum_of_squares(direction))
    if not length > 0:
        return 0.0
    direction /= length
    nearest = max(float(direction @ centre - np.abs(direction @ matrix).sum()), 0.0)
    return nearest * nearest


def greatest(centre: Floats, matrix: Floats) -> tuple[float, bool]:
    """The maximum, which is at a corner, and whether it is exact rather than an upper bound."""
    matrix = _merge_parallel(matrix)
    count = matrix.shape[1]
    if count <= MOST_ENUMERATED:
        # Every corner pairs a corner of one half of the box with a corner of the other.
        left = centre + _corners(count // 2) @ matrix[:, : count // 2].T
        right = _corners(count - count // 2) @ matrix[:, count // 2 :].T
        squares = (left**2).sum(axis=1)[:, None] + (right**2).sum(axis=1) + 2 * left @ right.T
        return float(squares.max()), True
    gram = matrix.T @ matrix
    curvature = min(float(np.abs(gram).sum()), count * float(np.linalg.eigvalsh(gram)[-1]))
    return sum_of_squares(centre) + 2 * float(np.abs(centre @ matrix).sum()) + curvature, False


def _merge_parallel(matrix: Floats) -> Floats:
    """Parallel columns reach their extremes together, so each set of them is one longer column."""
    lengths = np.linalg.norm(matrix, axis=0)
    units = (matrix[:, lengths > 0] / lengths[lengths > 0]).T
    lengths = lengths[lengths > 0]
    merged = []
    while len(units):
        signs = np.sign(units @ units[0])
        same = np.abs(units - signs[:, None] * units[0]).max(axis=1) < 1e-12
        merged.append(units[0] * lengths[same].sum())
        units, lengths = units[~same], lengths[~same]
    return np.array(merged).reshape(len(merged), len(matrix)).T


def _corners(count: int) -> Floats:
    return np.asarray((np.arange(2**count)[:, None] >> np.arange(count) & 1) * 2.0 - 1)
