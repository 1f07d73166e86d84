"""Tables in the layouts of journals and programs give their Fs, from a range and from a file alike."""

import json

import pytest
from pytest import approx
from scipy import stats

from summanova_xl import worksheet as ws
from tests.reading import known
from tests.support.tables import assert_refused

READABLE = known.layouts("journals", "programs")
REFUSED = known.layouts("refused")
WARNED = known.layouts("warned")


def assert_same_tests(found, expected):
    wanted = [test for name in expected.split() for test in known.tests_of(name)]
    assert [v for test in sorted(found) for v in test] == approx([v for test in sorted(wanted) for v in test], rel=1e-3)


@pytest.mark.parametrize("title", READABLE)
def test_a_range(title):
    expected, text = READABLE[title]
    table = ws.ANOVA_TABLE(known.as_pasted(text))
    assert_same_tests(known.found_in(table), expected)
    assert "inconsistent" not in [row[-2] for row in table]


@pytest.mark.parametrize("title", READABLE)
def test_a_file(run, title):
    expected, text = READABLE[title]
    result = run("anova", "--format", "json", stdin=text)
    assert result.exit_code == 0, result.output
    assert_same_tests([(t["F"], t["df1"], t["df2"]) for t in json.loads(result.stdout)["tests"]], expected)


@pytest.mark.parametrize("title", READABLE)
def test_what_was_read_reads_back_the_same(title):
    expected, text = READABLE[title]
    assert_same_tests(known.found_in(ws.ANOVA_TABLE(ws.ANOVA_READ(known.as_pasted(text)))), expected)


@pytest.mark.parametrize("title", REFUSED)
def test_what_is_unclear_is_refused_by_name(run, title):
    words, text = REFUSED[title]
    assert_refused(ws.ANOVA_TABLE(known.as_pasted(text)), words)
    assert run("anova", stdin=text).exit_code == 1


@pytest.mark.parametrize("title", WARNED)
def test_a_risky_assumption_is_a_warning_on_every_row(title):
    words, text = WARNED[title]
    for table in (ws.ANOVA_TABLE(known.as_pasted(text)), ws.ANOVA_READ(known.as_pasted(text))):
        assert isinstance(table, list), table
        notes = [row[-1] for row in table[1:] if not row[-1].startswith("Passed over")]
        assert notes
        assert all(note.startswith("Warning: ") and words in note for note in notes), table


def test_a_column_of_ps_under_a_tests_name_accuses_nobody():
    rows = [["", "Oats (n = 12)", "Barley (n = 15)", "t-test"], ["Age", "21.4 ± 4.2", "24.9 ± 5.1", 0.067]]
    rows.append(["Pressure", "112.5 ± 14.1", "104.3 ± 16.7", 0.187])
    assert "inconsistent" not in [row[-2] for row in ws.ANOVA_TABLE(rows)]


@pytest.mark.parametrize("heading", ["Time p", "P (group × time)", "Interaction P value"])
def test_a_test_of_another_effect_is_not_checked(heading):
    rows = [["", "Oats (n = 12)", "Barley (n = 15)", heading], ["Age", "21.4 ± 4.2", "24.9 ± 5.1", "<0.001"]]
    assert ws.ANOVA_TABLE(rows)[1][-2] == ""


@pytest.mark.parametrize(
    ("means", "printed", "is_far"),  # SciPy gives .82 for the first pair, .067 for the second, and 1e-9 for the third.
    [((21.4, 21.8), "0.010", True), ((21.4, 24.9), "0.020", False), ((21.4, 39.0), "0.97", True)],
)
def test_a_lone_p_that_no_usual_test_comes_near_stands_out(means, printed, is_far):
    rows = [
        ["Mean ± SD", "Oats (n = 12)", "Barley (n = 15)", "P value"],
        ["Age", f"{means[0]} ± 4.2", f"{means[1]} ± 5.1", printed],
    ]
    *_, verdict, note = ws.ANOVA_TABLE(rows)[1]
    assert (verdict, note.startswith("Far off: ")) == ("undecided", is_far)


def test_a_label_that_only_tells_an_outcome_from_rows_with_no_spreads_is_in_its_name():
    rows = [["", "Oats (n = 12)", "Barley (n = 15)"]]
    for section in ("Appetite", "Thirst"):
        rows += [[section, "", ""], ["Responding", 41.7, 53.3], ["Gain", "21.4 ± 4.2", "24.9 ± 5.1"]]
    assert [row[0] for row in ws.ANOVA_TABLE(rows)[1:3]] == ["Appetite, Gain: Group", "Thirst, Gain: Group"]


def test_percentages_that_allow_several_ns_give_none():
    rows = [["", "Oats", "Barley"], ["Age", "21.4 ± 4.2", "24.9 ± 5.1"], ["Women, n (%)", "200 (50)", "300 (50)"]]
    assert_refused(ws.ANOVA_TABLE([*rows, ["Men, n (%)", "200 (50)", "300 (50)"]]), "no n was found")


def test_so_many_a_week_is_no_occasion():
    headings = ["", "Never (n = 12)", "1 to 3 cups/week (n = 15)", "Over 3 cups per week (n = 11)"]
    assert "Warning" not in ws.ANOVA_TABLE([headings, ["Age", "21.4 ± 4.2", "24.9 ± 5.1", "19.8 ± 3.9"]])[1][-1]


def test_the_limits_that_are_shown_leave_out_a_near_miss():
    rows = [["Mean ± SD", "Oats (n = 40)", "Rye (n = 40)", "t"], ["Age", "20.00 ± 10.00", "23.68 ± 10.00", "1.630"]]
    for mean in ("23.66", "23.67", "23.68"):  # The difference over √5 is 1.637, 1.641 and 1.646.
        rows[1][2] = f"{mean} ± 10.00"
        low = ws.ANOVA_TABLE(rows)[1][-1].partition("allows t from ")[2].split()[0]
        assert 1.630 < float(low) < 1.646


def test_a_group_with_other_headings_is_named_where_it_is_left_out():
    rows = [
        ["", "Ginger (n = 12)", "", "Mint (n = 15)", "", "Control (n = 11)", ""],
        ["", "Before", "After", "Before", "After", "Day 1", "After"],
        ["Nausea", "21.4 ± 4.2", "112.5 ± 14.1", "24.9 ± 5.1", "104.3 ± 16.7", "19.8 ± 3.9", "118.6 ± 12.8"],
    ]
    notes = {row[0]: row[-1] for row in ws.ANOVA_TABLE(rows)}
    assert notes["Before: Group"].startswith("Warning: Tested without Control")
    assert not notes["After: Group"].startswith("Warning")


@pytest.mark.parametrize(("counts", "is_warned"), [([11, 14], True), ([12, 15], False), ([3, 4], False)])
def test_a_row_that_may_count_those_with_a_score(counts, is_warned):
    rows = [["", "Control (n = 12)", "Drug (n = 15)"], ["Pulse, n", *counts], ["Baseline", "70 ± 8", "78 ± 9"]]
    assert ("may give its ns" in ws.ANOVA_TABLE(rows)[1][-1]) == is_warned


def test_outcomes_keep_their_part_when_they_are_read_back():
    """Names that would pass for levels, occasions or a statistic anywhere else."""
    cells = [[name, *cell, ""] for name, cell in zip("ABC", known.X, strict=True)]
    rows = [[outcome, *cell] for outcome in ("Placebo", "Week 4", "Difference") for cell in cells]
    table = ws.ANOVA_TABLE([["Outcome", "Scale", "Mean", "SD", "n", "Note"], *rows])
    assert_same_tests(known.found_in(table), "x x x")


@pytest.mark.parametrize("ns", [("",) * 3, (" (n = 8)", " (n = 10)", " (n = 12)")])
def test_a_dose_that_multiplies_the_scores_is_a_factor_still(ns):
    levels = zip(("Low", "Mid", "High"), (2, 7, 25), ns, strict=True)
    rows = [[dose, f"{mean} ± 1.5{n}", f"{mean + 1} ± 1.5{n}"] for dose, mean, n in levels]
    table = ws.ANOVA_TABLE([["Dose", "Men", "Women"], *rows], None, None if ns[0] else 6)
    assert [row[0] for row in table[1:]] == ["Dose", "Group", "Dose x Group"]


@pytest.mark.parametrize(
    ("labels", "ns", "has_gap"),
    [
        (("A1", "A2", "A3"), ("",) * 3, False),
        (("Apple", "Pear", "Plum"), (" (n = 8)", " (n = 9)", " (n = 10)"), True),
    ],
)
def test_a_grid_whose_rows_differ_many_times_over_is_a_factorial(labels, ns, has_gap):
    levels = zip(labels, (20, 63, 198), ns, strict=True)
    rows = [[label, f"{mean} ± 3.5{n}", f"{mean + 2} ± 3.5{n}"] for label, mean, n in levels]
    rows[-1][-1] = None if has_gap else rows[-1][-1]
    table = ws.ANOVA_TABLE([[None, "Control", "Drug"], *rows], None, None if ns[0] else 6, None, 2)
    assert [row[0] for row in table[1:]] == ["A", "Group", "A x Group"]
    assert {row[-1].startswith("Warning: ") for row in table[1:]} == {not ns[0]}  # Unlike ns show other subjects.


def printed_with_ts(kind, scale):
    """Three outcomes whose ts are SciPy's for spreads `scale` times as large as those printed."""
    rows = [[f"Mean ± {kind}", "Oats (n = 16)", "Barley (n = 16)", "t"]]
    for name, one, other in (("Age", 21.4, 24.9), ("Pulse", 61.2, 66.8), ("Waist", 88.1, 90.3)):
        t = stats.ttest_ind_from_stats(one, 2.1 * scale, 16, other, 2.4 * scale, 16).statistic
        rows.append([name, f"{one} ± 2.1", f"{other} ± 2.4", f"{t:.2f}"])
    return rows


@pytest.mark.parametrize(("kind", "scale", "other"), [("SD", 4, "se"), ("SE", 1, "sd")])
def test_printed_tests_that_fit_the_other_spread_are_a_warning(kind, scale, other):
    rows = printed_with_ts(kind, scale)
    for table in (ws.ANOVA_TABLE(rows), ws.ANOVA_READ(rows)):
        assert all(row[-1].startswith("Warning: Most of the printed tests fit only") for row in table[1:])
    settled = ws.ANOVA_TABLE(rows, None, None, other)
    assert [(row[-2], "Warning" in row[-1]) for row in settled[1:]] == [("consistent", False)] * 3


def test_one_test_that_fits_the_other_spread_says_nothing_of_the_table():
    rows = printed_with_ts("SD", 1)
    rows[1] = printed_with_ts("SD", 4)[1]
    assert not any("Warning" in row[-1] for row in ws.ANOVA_TABLE(rows)[1:])


def test_a_pooled_sem_after_each_pair_of_groups():
    rows = [["Item", "Rice", "", "SEM", "Wheat", "", "SEM"], ["", "Control", "Enzyme", "", "Control", "Enzyme", ""]]
    rows += [["Gas (ml)", 21.4, 24.9, 1.8, 19.8, 27.3, 1.8], ["Acid (mM)", 21.4, 24.9, 1.8, 19.8, 27.3, 1.8]]
    assert_same_tests(known.found_in(ws.ANOVA_TABLE(rows, None, 6)), "pooled4 pooled4")


@pytest.mark.parametrize("is_repeated", [True, False])
@pytest.mark.parametrize(
    "outcomes",
    [
        ("Glucose", "hsCRP", "Urea"),
        ("Age", "duration of pain", "β-carotene"),
        ("Flow", "(l/min)", "Pulse"),
        ("Lift, Baseline", "Lift, Week 4", "Press, Baseline", "Press, Week 4"),
        ("0, Sweet", "0, Sour", "24, Sweet", "24, Sour"),
    ],
)
def test_a_list_of_cells_under_outcome_keeps_each_outcome_whole(outcomes, is_repeated):
    cells = [[name, *cell] for name, cell in zip(("Rice", "Whey", "Soy"), known.X, strict=True)]
    rows = [[outcome if is_repeated or cell is cells[0] else None, *cell] for outcome in outcomes for cell in cells]
    table = ws.ANOVA_TABLE([["Outcome", "Protein", "Mean", "SD", "n"], *rows])
    assert [row[0] for row in table[1:]] == [f"{outcome}: Protein" for outcome in outcomes]
    assert_same_tests(known.found_in(table), "x " * len(outcomes))


def test_a_label_that_is_parted_at_a_comma_does_not_gain_another():
    labels = [f"{measure}, {time}" for measure in ("Waist (cm)", "Pulse (bpm)") for time in ("Pre", "Post")]
    rows = [[label, f"{80 + place} ± 5.1", f"{83 + place} ± 4.9"] for place, label in enumerate(labels)]
    table = ws.ANOVA_TABLE([[None, "Oats (n = 12)", "Rye (n = 12)"], *rows])
    assert [row[0] for row in table[1:]] == [f"{label}: Group" for label in labels]


@pytest.mark.parametrize("first", ["Drug", "Diet", "Sample", "Extract"])
def test_a_group_named_as_a_factor_might_be_is_a_group_beside_mean_sd_and_n(first):
    rows = [
        [outcome if not place else None, statistic, *(cell[place] for cell in known.X)]
        for outcome in ("Age (years)", "Weight (kg)")
        for place, statistic in enumerate(("Mean", "SD", "n"))
    ]
    assert_same_tests(known.found_in(ws.ANOVA_TABLE([[None, None, first, "Placebo", "Control"], *rows])), "x x")


@pytest.mark.parametrize(("heading", "ns"), [("Fruit", (8, 8, 8)), ("Fruit", (8, 10, 14)), (None, (8, 10, 14))])
def test_a_list_of_cells_is_a_factorial_though_one_factor_multiplies_the_scores(heading, ns):
    levels = zip(("Apple", "Pear", "Plum"), (20.1, 63.4, 198.2), ns, strict=True)
    rows = [[fruit, sex, mean + step, 3.1, n] for fruit, mean, n in levels for sex, step in (("Men", 0), ("Women", 2))]
    table = ws.ANOVA_TABLE([[heading, "Sex", "Mean", "SD", "n"], *rows])
    assert [row[2] for row in table[1:]] == [2, 1, 2]


def test_labels_under_measure_are_not_parted_into_groups():
    labels = [f"{side} {measure}" for measure in ("curve", "rotation") for side in "TL"]
    rows = [[label, 12, 30.5 / (1 + place), 2.1, 14, 28.5 / (1 + place), 2.4] for place, label in enumerate(labels)]
    head = [["Measure", "Test group", None, None, "Brace", None, None], [None, *["n", "M", "SD"] * 2]]
    assert [row[0] for row in ws.ANOVA_TABLE(head + rows)[1:]] == [f"{label}: Group" for label in labels]


def test_a_label_that_is_parted_names_its_outcome_as_it_is_printed():
    labels = [f"{time}, {measure}" for measure in ("ALT (U/L)", "Urea (mg/dL)") for time in ("Before", "After")]
    rows = [[label, f"{40 + place} ± 5.1", f"{43 + place} ± 4.9"] for place, label in enumerate(labels)]
    table = ws.ANOVA_TABLE([[None, "Oats (n = 12)", "Rye (n = 12)"], *rows])
    assert [row[0] for row in table[1:]] == [f"{label}: Group" for label in labels]


def test_a_group_called_constant_with_its_own_n_is_no_models_term():
    rows = [[light, *cell] for light, cell in zip(("Constant", "Flashing", "Dark"), known.X, strict=True)]
    assert_same_tests(known.found_in(ws.ANOVA_TABLE([["Light", "Mean", "SD", "n"], *rows])), "x")
