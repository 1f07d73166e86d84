"""How near the distributions come to a 40-digit calculation, and how often ANOVA_CHECK catches a wrong F."""

import json
from collections.abc import Iterator

import numpy as np

from summanova_xl.stats.dunnett import dunnett
from summanova_xl.stats.studentized_range import studentized_range
from summanova_xl.worksheet import ANOVA_CHECK
from tests.support.high_precision import TABLE
from tests.support.published_tables import publish
from tests.support.tables import column_of

from .timing import Finding


def distributions() -> Iterator[Finding]:
    errors: dict[str, list[float]] = {"Studentized range": [], "Dunnett": []}
    for row in json.loads(TABLE.read_text("utf-8")):
        if "groups" in row:
            name, family = "Studentized range", studentized_range(row["groups"])
        else:
            variances = np.array([1 / n for n, count in row["treatments"] for _ in range(count)])
            name, family = "Dunnett", dunnett(1 / row["control"], variances)
        errors[name].append(abs(family.p(np.array([row["t"]]), row["df"])[0] / row["p"] - 1))
    for name, found in errors.items():
        yield Finding(
            f"{name}: worst relative error in {len(found)} p values",
            f"{max(found):.0e}",
            "under 1e-8",
            max(found) < 1e-8,
        )


def detection() -> Iterator[Finding]:
    for decimals, sd in ((2, 10), (2, 1), (1, 10), (1, 1)):
        rng, caught, large = np.random.default_rng(1), [], []
        for _ in range(1000):
            table, fs = publish(rng, 3, decimals, sd)
            wrong = (fs * rng.choice([0.9, 1.1], len(fs))).round(2)
            verdicts = column_of(ANOVA_CHECK(*table, [wrong.tolist()], decimals), "Verdict")
            caught += [verdict == "inconsistent" for verdict in verdicts]
            large += list(fs >= 4)
        measured = f"{np.mean(caught):.0%} of {len(caught):,}; {np.mean(np.array(caught)[large]):.0%} where F ≥ 4"
        yield Finding(f"An F 10% off is caught: SDs near {sd}, printed to {10.0**-decimals:g}", measured)


def findings() -> Iterator[Finding]:
    yield from distributions()
    yield from detection()
