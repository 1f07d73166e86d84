"""Writes tail_probabilities.json: the studentized range and Dunnett's distribution, worked at 40 digits.

Run `python -m tests.support.high_precision`; it takes some minutes. It shares no code or formula with
the package: the range is integrated through its density, and both use Gauss-Legendre panels in mpmath.
"""

import json
from itertools import pairwise
from pathlib import Path

from mpmath import mp
from mpmath.calculus.quadrature import GaussLegendre
from scipy import special

TABLE = Path(__file__).with_name("tail_probabilities.json")
DFS = (1, 1.37, 2, 4.5, 17, 60, 1000)
ROUGH_PS = (0.9, 0.05, 1e-4, 1e-10, 1e-21)
GROUPS = (2, 3, 7, 20, 100, 300)
# The control's n, and each treatment's n with how many treatments have it.
DUNNETT_DESIGNS = (
    (10, [[10, 1]]),
    (10, [[10, 2]]),
    (12, [[5, 1], [9, 1], [12, 1], [20, 1], [31, 1]]),
    (100, [[3, 19]]),
    (2, [[400, 3], [5, 1]]),
    (8, [[8, 299]]),
)


def panels(edges):
    rule = GaussLegendre(mp).calc_nodes(3, mp.prec)
    edges = [mp.mpf(edge) for edge in edges]
    return [((a + b) / 2 + (b - a) / 2 * x, (b - a) / 2 * w) for a, b in pairwise(edges) for x, w in rule]


def outer(end):
    return panels([0, *(2.0**-power for power in range(24, 2, -1)), *(i / 5 for i in range(1, 5 * end + 1))])


def some_ts(df, comparisons):
    return [2.5, *(float(f"{-special.stdtrit(df, p / 2 / (comparisons if p < 0.5 else 1)):.4g}") for p in ROUGH_PS)]


def range_rows(k):
    inner = panels([i / 2 for i in range(15)])
    density = []
    for w, weight in outer(19):
        total = mp.fsum(a * mp.exp(-z * z) * (mp.ncdf(z + w / 2) - mp.ncdf(z - w / 2)) ** (k - 2) for z, a in inner)
        density.append((w, weight * k * (k - 1) * mp.exp(-w * w / 4) * total / mp.pi))
    for df in DFS:
        for t in some_ts(df, k * (k - 1) / 2):
            if df < 100 or t > 1:
                half = mp.mpf(df) / 2
                below = (mp.gammainc(half, 0, half * (w / t) ** 2 / 2, regularized=True) * f for w, f in density)
                yield {"groups": k, "df": df, "t": t, "p": float(mp.fsum(below))}


def dunnett_rows(control, treatments):
    parts = [(mp.sqrt(mp.mpf(n) / (n + control)), mp.sqrt(mp.mpf(control) / (n + control)), c) for n, c in treatments]
    width = min(1.0, 2 * float(min(spread for _, spread, _ in parts)))
    tail = []
    for w, weight in outer(13):
        edges = {*range(int(w) + 9), *(max(0, float(w) + width * i / 2) for i in range(-10, 11))}
        total = 0
        for z, a in panels(sorted(edges)):
            inside = mp.fprod((mp.ncdf((w - r * z) / s) - mp.ncdf((-w - r * z) / s)) ** c for r, s, c in parts)
            total += 2 * a * mp.npdf(z) * (1 - inside)
        tail.append((w, weight * total))
    for df in DFS:
        half = mp.mpf(df) / 2
        constant = 2 * half**half / mp.gamma(half)
        for t in some_ts(df, sum(count for _, count in treatments)):
            if df < 10 or t > 1:
                p = mp.fsum(constant * (w / t) ** (df - 1) * mp.exp(-half * (w / t) ** 2) / t * f for w, f in tail)
                yield {"control": control, "treatments": treatments, "df": df, "t": t, "p": float(p)}


if __name__ == "__main__":
    mp.dps = 40
    rows = [row for k in GROUPS for row in range_rows(k)]
    rows += [row for design in DUNNETT_DESIGNS for row in dunnett_rows(*design)]
    TABLE.write_text("[\n" + ",\n".join(map(json.dumps, rows)) + "\n]\n")
