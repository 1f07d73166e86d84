"""Tables as people paste them give the clean result, and what can't be read is refused by place."""

import datetime
from decimal import Decimal

import pytest

from summanova_xl import worksheet as ws
from tests.support.tables import COHEN, as_column, assert_refused, by_label, column_of

CLEAN = ws.ANOVA_FACTORIAL(*COHEN)
FLAT = [as_column(value for row in block for value in row) for block in COHEN]


def read_as(means, sds=1, ns=5):
    return column_of(ws.ANOVA_MEANS([means], sds, ns), "Mean")


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *((text, 37.13) for text in (" 37.13\u00a0", "37,13", "37.13*", "37.13a", "37.13 ab", "37.13a,b", "37.13†")),
        *((text, 37.13) for text in ("37.13 (13.82)", "37,13±13,82", "M = 37.13, SD = 13.82", "37·13", "37.13ᵃ (2)")),
        *((text, -0.5) for text in ("−0.5", "–.5", "− 0,5", "-5E-1", "\u200b-0.5**")),
        *((text, 1234.5) for text in ("1,234.5", "1.234,5", "1\u202f234,5", "1'234.5", Decimal("1234.5"))),
        ("0,234", 0.234),
        ("1.234", 1.234),
        ("1,234,567", 1234567),
    ],
)
def test_a_mean_as_text(text, number):
    assert read_as([text, 0])[0] == number


@pytest.mark.parametrize("form", ["{} ({})", "{} ± {}", "{}* ({})a", "{} +/- {}", "{} (SD = {})", "{} [{}]"])
def test_one_range_serves_as_means_and_sds(form):
    both = [[form.format(*pair) for pair in zip(*rows, strict=True)] for rows in zip(*COHEN[:2], strict=True)]
    assert ws.ANOVA_FACTORIAL(both, both, [["n = 9", "N=8"], ["(n = 13)", "14a"]]) == CLEAN


def test_neighbours_settle_a_comma():
    assert read_as(["1,234", "2,5"]) == [1.234, 2.5]
    assert read_as(["1,234", "987.5"]) == [1234, 987.5]
    assert read_as(["1,234", "2,345"], [["0,5", "0,25"]]) == [1.234, 2.345]
    assert read_as(["1.234", "2.345,5"]) == [1234, 2345.5]
    assert column_of(ws.ANOVA_MEANS([[1, 2]], 1, [["1,234", "2,000"]]), "n") == [1234, 2000]


@pytest.mark.parametrize(
    "cell",
    [
        "1,234",
        True,
        datetime.datetime(2020, 3, 4),
        "#N/A",
        "#DIV/0!",
        "12k",
        "3-4",
        "5%",
        "(5)",
        "1.2.3",
        "1 2",
        "Mean",
        None,
        "nan",
        1e200,
    ],
)
def test_never_guessed(cell):
    assert_refused(ws.ANOVA_ONEWAY([[1.5], [cell]], [[1], [1]], 5), "means, row 2, column 1")


@pytest.mark.parametrize(
    ("n", "words"),
    [(9.5, "whole"), (-3, "negative"), (None, "no value"), ("12,000", "could be"), ("9 (45)", "not a number")],
)
def test_bad_ns(n, words):
    assert_refused(ws.ANOVA_ONEWAY([[1, 2]], 1, [[5, n]]), "ns, row 1, column 2", words)


def test_the_message_for_a_negative_sd():
    result = ws.ANOVA_FACTORIAL(COHEN[0], [[13.82, 9.43], [-9.42, 9.62]], COHEN[2])
    assert result == "#INPUT! sds, row 2, column 1: -9.42 is negative. A standard deviation is 0 or more."


def test_spare_rows_and_columns_are_ignored():
    padded = [[[*block[0], None], ["", " ", None], [*block[1], ""], [None] * 3] for block in COHEN]
    assert ws.ANOVA_FACTORIAL(*padded) == CLEAN


def test_shapes():
    assert ws.ANOVA_FACTORIAL([[value for (value,) in FLAT[0]]], *FLAT[1:], "2x2") == CLEAN
    assert_refused(ws.ANOVA_FACTORIAL(COHEN[0], *FLAT[1:]), "sds", "4 rows by 1 column", "2 rows by 2 columns")
    assert "Check levels" in ws.ANOVA_FACTORIAL([[1, 2], [3, 4], [5, 7]], 1, 5, "2x3")[1][-1]


@pytest.mark.parametrize(
    "levels",
    [
        "2x2", "2 × 2", "2 X 2", "2 by 2", "{2,2}", "A(2) x B(2)", [[2, 2]], [[2.0], [2.0]],
        [["x", "p"], ["X ", "q"], ["y", "P"], ["y", "Q"]],
        [["A", "B"], [1, 0], [None, 5], [2, 0], ["", 5]],
        [["x", None, "y", None], ["p", "q", "p", "q"]],
    ],
)  # fmt: skip
def test_forms_of_levels(levels):
    assert ws.ANOVA_FACTORIAL(*FLAT, levels) == CLEAN


def test_factor_names_may_hold_an_x():
    table = ws.ANOVA_FACTORIAL(*FLAT, "Sex(2)xAnxiety x2 (2)", 3, "sex + Anxiety x2")
    assert list(by_label(table)) == ["Sex", "Anxiety x2", "Error", "Total"]


def test_a_heading_row_with_no_numbers_only_passes_its_label_down():
    blocks = [[[None], *block[:2], [None], *block[2:]] for block in FLAT]
    labels = [["Low", None], [None, "p"], [None, "q"], ["High", None], [None, "p"], [None, "q"]]
    assert ws.ANOVA_FACTORIAL(*blocks, labels) == CLEAN


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        ("2x3", "makes 6 cells, but means has 4"),
        ("two by two", "doesn't describe"),
        ("4x1", "one level"),
        ("A(2) x a(2)", "two factors"),
        ("x".join("2" * 11), "limit of 10"),
        ("65x64", "4,096"),
        ([["a"], ["b"]], "2 rows of labels"),
        ([["a"], ["b"], ["A"], ["c"]], "also labels row 1"),
        ([[None], ["b"], ["a"], ["c"]], "none above"),
        ([["a"], ["#REF!"], ["b"], ["c"]], "#REF!"),
    ],
)
def test_bad_levels(levels, words):
    assert_refused(ws.ANOVA_FACTORIAL(*FLAT, levels), "levels", words)


def test_limits():
    assert_refused(ws.ANOVA_ONEWAY([[1.0] * 4097], 1, 5), "4,096")
    assert_refused(ws.ANOVA_POSTHOC([[1.0] * 301], 1, 5), "300")
    assert_refused(ws.ANOVA_EXACT_DATA([[1, 2]], 1, 500_001), "1,000,000")


@pytest.mark.parametrize(
    ("given", "meant"), [("III", 3), ("type ii", 2), (1.0, 1), ("1", 1), ("Unweighted", "unweighted"), ([[None]], 3)]
)
def test_spellings_of_ss_type(given, meant):
    assert ws.ANOVA_FACTORIAL(*COHEN, "", given) == ws.ANOVA_FACTORIAL(*COHEN, None, meant)


@pytest.mark.parametrize("model", ["A + B + C + A x B", "c+a*b", "A+B+C+b:a", "A + B + C + AxB", "A + B + C + A × B"])
def test_spellings_of_a_model(model):
    assert list(by_label(ws.ANOVA_FACTORIAL([list(range(8))], 1, 3, "2x2x2", 3, model))) == [
        "A",
        "B",
        "C",
        "A x B",
        "Error",
        "Total",
    ]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ((4,), "ss_type"),
        ((3, "A + A x B"), "Add B"),
        ((3, "A + Z"), '"Z"'),
        ((3, 1.5), "order"),
        (("unweighted", "main"), "full model"),
    ],
)
def test_bad_options(options, words):
    assert_refused(ws.ANOVA_FACTORIAL(*COHEN, None, *options), words)


def test_a_group_of_no_scores_is_left_out_and_the_others_keep_their_numbers():
    table = ws.ANOVA_POSTHOC([[1, 2, 3]], 1, [[5, 0, 5]])
    assert list(by_label(table)) == ["3 vs 1"]
    assert "Left out" in table[1][-1]


def test_a_label_wins_over_a_position():
    table = ws.ANOVA_POSTHOC([[1, 2, 3]], 1, 5, "Dunnett", [[0], [1], [2]], None, None, 1)
    assert list(by_label(table)) == ["0 vs 1", "2 vs 1"]


def test_get():
    f = by_label(CLEAN)["A x B"]["F"]
    assert ws.ANOVA_GET(CLEAN, "a × b", "f") == ws.ANOVA_GET(CLEAN, 3, 5) == f
    assert ws.ANOVA_GET([[*row, "#N/A"] for row in CLEAN] + [["#N/A"] * 12], "Total", "F") == ""
    assert (
        ws.ANOVA_GET("#INPUT! sds: no.", 1, 1)
        == ws.ANOVA_GET([["#INPUT! sds: no."] * 2] * 2, 1, 1)
        == "#INPUT! sds: no."
    )
    assert_refused(ws.ANOVA_GET(CLEAN, "C", "F"), "row", "A, B, A x B")
    assert_refused(ws.ANOVA_GET(CLEAN, 1, 12), "column", "1 to 11")
