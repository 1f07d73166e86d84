"""The designs behind the tables in layouts/, and their Fs from SciPy or statsmodels on raw scores."""

import csv
import re
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import stats

X = [(21.4, 4.2, 12), (24.9, 5.1, 15), (19.8, 3.9, 11)]
Y = [(112.5, 14.1, 12), (104.3, 16.7, 15), (118.6, 12.8, 11)]
GRID = [*X, (27.3, 4.6, 14)]


def six_each(cells):
    return [(mean, sd, 6) for mean, sd, _ in cells]


ONE_WAY = {
    "x": X,
    "y": Y,
    "x2": X[:2],
    "y2": Y[:2],
    "x6": six_each(X),
    "x6two": six_each(X[:2]),
    "y6two": six_each(Y[:2]),
    "y6": six_each(Y),
    "grid4": GRID,
    "split": [(21.0, 4.5, 20), (23.8, 5.0, 18)],
    "pooled": [(mean, 1.8 * 6**0.5, 6) for mean, _, _ in X],
}
TWO_WAY = {"grid": GRID, "grid6": six_each(GRID), "pooled4": [(mean, 1.8 * 6**0.5, 6) for mean, _, _ in GRID]}


def scores(mean, sd, n):
    return mean + sd * stats.zscore(np.arange(n), ddof=1)


def one_way(cells):
    f = stats.f_oneway(*(scores(*cell) for cell in cells)).statistic
    return [(f, len(cells) - 1, sum(n for _, _, n in cells) - len(cells))]


def two_way(cells, width=2):
    from statsmodels.formula.api import ols
    from statsmodels.stats.anova import anova_lm

    rows = [(*divmod(place, width), y) for place, cell in enumerate(cells) for y in scores(*cell)]
    fit = ols("y ~ C(a, Sum) * C(b, Sum)", pd.DataFrame(rows, columns=["a", "b", "y"])).fit()
    return [(row.F, row.df, fit.df_resid) for row in anova_lm(fit, typ=3).iloc[1:4].itertuples()]


@cache
def tests_of(name):
    return one_way(ONE_WAY[name]) if name in ONE_WAY else two_way(TWO_WAY[name])


def layouts(*names):
    """Each table's title, what is expected of it, and its text."""
    text = "".join((Path(__file__).parent / "layouts" / f"{name}.txt").read_text("utf-8") for name in names)
    return {
        title: (expected, table)
        for title, expected, table in re.findall(r"(?ms)^=== (.*?): (.*?)\n(.*?)(?=^===|\Z)", text)
    }


def as_pasted(text):
    """The cells that a spreadsheet would hold: split at commas or semicolons, or else a line to a cell."""
    lines = text.splitlines()
    separator = next((mark for mark in ";," if all(mark in line for line in lines)), None)
    rows = list(csv.reader(lines, delimiter=separator)) if separator else [[line] for line in lines]
    width = max(map(len, rows))
    return [[as_cell(cell) for cell in row] + [None] * (width - len(row)) for row in rows]


def as_cell(text):
    return float(text) if re.fullmatch(r"-?\d*\.?\d+", text) else text or None


def found_in(table):
    assert isinstance(table, list), table
    return [tuple(row[1:4]) for row in table[1:] if row[1] != ""]
