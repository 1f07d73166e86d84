"""Results pinned to R on raw scores; r_results.R says how each was made."""

import json
from pathlib import Path

import pytest

from summanova_xl import worksheet
from tests.support.tables import by_label

CASES = json.loads((Path(__file__).parents[1] / "support" / "r_results.json").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['name']}, {case['source']}")
def test_matches_r(case):
    table = by_label(getattr(worksheet, case["name"])(*case["args"]))
    # R's ptukey and pmvt have absolute errors, which swamp a tiny p.
    floor = 1e-6 if case["source"].endswith(("tukey", "pmvt")) else 1e-11
    for label, values in case["expect"].items():
        assert {header: table[label][header] for header in values} == pytest.approx(values, rel=case["rel"], abs=floor)
