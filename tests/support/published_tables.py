"""Honest publications: raw scores, analysed apart from our code, and rounded for print."""

import itertools
from functools import reduce

import numpy as np

SHAPES = [(2,), (3,), (5,), (2, 2), (3, 2), (2, 4), (3, 3), (2, 2, 2), (2, 3, 2)]
SS_TYPES = (1, 2, 3, "unweighted")


def true_fs(shape, cell, y, ss_type):
    """Each effect's F, from the residuals of regressions on the raw scores."""
    terms = [t for size in range(1, len(shape) + 1) for t in itertools.combinations(range(len(shape)), size)]
    ns = np.bincount(cell)
    means = np.bincount(cell, y) / ns
    ms_error = ((y - means[cell]) ** 2).sum() / (len(y) - len(ns))
    rows, scores, weight = cell, y, 1.0
    if ss_type == "unweighted":
        rows, scores, weight = np.arange(len(ns)), means, 1 / np.mean(1 / ns)

    def columns(term):
        parts = [
            np.vstack([np.eye(k - 1), -np.ones(k - 1)]) if f in term else np.ones((k, 1)) for f, k in enumerate(shape)
        ]
        return reduce(np.kron, parts)[rows]

    blocks = {term: columns(term) for term in [(), *terms]}

    def residual(model):
        matrix = np.hstack([blocks[term] for term in [(), *model]])
        return ((scores - matrix @ np.linalg.lstsq(matrix, scores)[0]) ** 2).sum()

    fs = []
    for position, term in enumerate(terms):
        others = [other for other in terms if other != term and (ss_type != 2 or not set(term) < set(other))]
        others = terms[:position] if ss_type == 1 else others
        fs.append(weight * (residual(others) - residual([*others, term])) / blocks[term].shape[1] / ms_error)
    return np.array(fs)


def publish(rng, ss_type, decimals, sd):
    """The means, sds, ns and levels as printed, and the true Fs."""
    shape = SHAPES[rng.integers(len(SHAPES))]
    ns = rng.integers(5, 41, np.prod(shape))
    cell = np.repeat(np.arange(len(ns)), ns)
    y = sd * rng.normal(rng.normal(5, 0.3, len(ns))[cell], 1)
    groups = np.split(y, np.cumsum(ns)[:-1])
    means = [[round(group.mean(), decimals) for group in groups]]
    sds = [[round(group.std(ddof=1), decimals) for group in groups]]
    return (means, sds, [ns.tolist()], "x".join(map(str, shape))), true_fs(shape, cell, y, ss_type)
