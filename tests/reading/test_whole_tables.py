"""ANOVA_READ, ANOVA_TABLE and the command: their options, their verdicts, and what they say of their reading."""

import csv
import io
import itertools
import json
import re

import openpyxl
import pytest
from pytest import approx

from summanova_xl import worksheet as ws
from tests.reading import known
from tests.support.tables import assert_refused, by_label, column_of

((X, _, _),), ((Y, _, _),) = known.tests_of("x"), known.tests_of("y")
JOURNAL = """Measure,A (n = 12),B (n = 15),C (n = 11),F,p
Age (years),21.40 (4.20),24.90 (5.10),19.80 (3.90),4.43,.019
Men,6 (50),7 (47),6 (55),,.92
Pressure,112.5 (14.1),104.3 (16.7),118.6 (12.8),9.87,.001
Broken,1.5 (0.2),oops,1.1 (0.3),,
"""
CELLS = known.as_pasted(JOURNAL)
NO_N = [["", "A", "B", "C"], ["Age", "21.4 (4.2)", "24.9 (5.1)", "19.8 (3.9)"]]


def test_each_outcome_is_tested_and_the_rest_are_listed():
    table = by_label(ws.ANOVA_TABLE(CELLS))
    assert list(table) == ["Age (years): Group", "Pressure: Group", "Broken", "Men"]
    assert [row["F"] for row in table.values()] == approx([X, Y, "", ""])
    assert [row["Verdict"] for row in table.values()] == ["consistent", "inconsistent", "", ""]
    assert 'row 5, column 3): "oops" is not a number' in table["Broken"]["Note"]
    assert "counts" in table["Men"]["Note"]


@pytest.mark.parametrize(
    "change",
    [
        ("F,p", "F/H,p"),
        ("Broken,1.5 (0.2),oops,1.1 (0.3)", "Note. F is adjusted for sex.,,,"),
        ("A (n = 12),B", "Pre (n = 12),Post"),
    ],
)
def test_a_test_that_may_be_another_is_never_inconsistent(change):
    table = by_label(ws.ANOVA_TABLE(known.as_pasted(JOURNAL.replace(*change))))
    assert table["Pressure: Group"]["Verdict"] == "undecided"


def test_a_factorial_tables_tests_go_to_their_effects():
    fs = [f"{f:.2f}" for f, _, _ in known.tests_of("grid")]
    rows = [[*labels, f"{m} ± {s}", n] for labels, (m, s, n) in zip(["Fa", "Fb", "Ma", "Mb"], known.GRID, strict=True)]
    tests = [["F value", name, f, None] for name, f in zip(["Sex", "Drug", "Sex × Drug"], fs, strict=True)]
    table = ws.ANOVA_TABLE([["Sex", "Drug", "Score", "n"], *rows, *reversed(tests)])
    assert column_of(table, "Reported") == list(map(float, fs))
    assert set(column_of(table, "Verdict")) == {"consistent"}


@pytest.mark.parametrize("outcome", ["Age (years)", "age", 1])
def test_one_outcome(outcome):
    read = ws.ANOVA_READ(CELLS, outcome)
    assert [row[:4] for row in read] == [
        ["Group", "Mean", "SD", "n"],
        *([g, *x] for g, x in zip("ABC", known.X, strict=True)),
    ]
    assert by_label(ws.ANOVA_POSTHOC(read, None, None, "lsd"))["B vs A"]["Difference"] == approx(3.5)
    padded = [[*row, "#N/A"] for row in read] + [["#N/A"] * 6]
    assert ws.ANOVA_ONEWAY(padded) == ws.ANOVA_ONEWAY(read)


def test_choosing_an_outcome():
    assert_refused(ws.ANOVA_ONEWAY(CELLS), "means", "Age (years), Pressure", "ANOVA_READ")
    assert_refused(ws.ANOVA_READ(CELLS, "Height"), "outcome", "Age (years), Pressure")
    assert_refused(ws.ANOVA_READ(CELLS, "Men"), "counts")
    assert ws.ANOVA_ONEWAY(ws.ANOVA_READ(CELLS, "Broken")).startswith("#INPUT! table, row 5, column 3")


def test_the_user_settles_outcomes_or_levels():
    cells = known.as_pasted(
        "Kind,Alder,,,Birch,,\n,M,SD,n,M,SD,n\nPlain,21.4,4.2,6,24.9,5.1,6\nRich,19.8,3.9,6,27.3,4.6,6"
    )
    assert 'outcome "none"' in by_label(ws.ANOVA_TABLE(cells))["Alder: Kind"]["Note"]
    assert column_of(ws.ANOVA_TABLE(cells, "none"), "F") == approx([f for f, _, _ in known.tests_of("grid6")])
    assert list(by_label(ws.ANOVA_TABLE(cells, "each"))) == ["Alder: Kind", "Birch: Kind"]
    assert column_of(ws.ANOVA_READ(cells, "Birch"), "Mean") == [24.9, 27.3]


def test_ns_and_spread_can_be_given():
    assert_refused(ws.ANOVA_TABLE(NO_N), "no n", " ns")
    assert column_of(ws.ANOVA_TABLE(NO_N, None, [[12, 15, 11]]), "F") == approx([X])
    assert column_of(ws.ANOVA_ONEWAY(NO_N, None, [[12, 15, 11]]), "F")[0] == approx(X)
    assert "taken for an SD" in ws.ANOVA_READ(NO_N, None, 4)[1][-1]
    assert column_of(ws.ANOVA_READ(NO_N, None, 4, "se"), "SD") == [8.4, 10.2, 7.8]
    assert_refused(ws.ANOVA_READ(NO_N, None, [[4, 5]]), "ns", "3 groups")


def test_occasions_get_a_warning():
    table = [["Time", "M", "SD", "n"], ["Baseline", 5, 1, 9], ["Week 4", 6, 1, 9]]
    for result in (ws.ANOVA_TABLE(table), ws.ANOVA_READ(table), ws.ANOVA_ONEWAY(table)):
        assert "ANOVA_MIXED" in result[1][-1]


def test_a_blank_inner_label_beside_both_repeats_the_one_above():
    table = [["Drug", "Sex", "M", "SD", "n"], ["One", "F", *known.GRID[0]], ["Both", None, *known.GRID[1]]]
    table += [["One", "M", *known.GRID[2]], ["Both", None, *known.GRID[3]]]
    assert sorted(column_of(ws.ANOVA_TABLE(table), "F")) == approx(sorted(f for f, _, _ in known.tests_of("grid")))


def test_past_the_limit_it_refuses_at_once():
    assert_refused(ws.ANOVA_TABLE([[None] * 1000] * 501), "500,000")
    assert_refused(ws.ANOVA_FACTORIAL([["x"] * 1000] * 501), "500,000")


def test_the_command_handles_every_outcome(run, tmp_path):
    result = run("anova", "-o", tmp_path / "report.xlsx", stdin=JOURNAL)
    for words in ("Age (years)\n====", "F(2, 35) = 4.43", "inconsistent", "Not analysed (Men)", "--spread se"):
        assert words in result.output
    report = openpyxl.load_workbook(tmp_path / "report.xlsx")
    assert [s.title for s in report if s.sheet_state == "visible"] == ["Tests", "1 Age years", "2 Pressure"]
    assert [report["Tests"][f"B{row}"].value for row in (6, 7)] == approx([X, Y])
    assert "Letters" in [cell.value for row in report["2 Pressure"].iter_rows() for cell in row]
    rows = list(csv.reader(io.StringIO(run("anova", "--format", "csv", stdin=JOURNAL).stdout)))
    assert [row[:2] for row in rows[:2]] == [["Outcome", "Source"], ["Age (years)", "Group"]]


def test_a_report_of_very_many_outcomes(run, tmp_path):
    table = "\n".join([",a (n = 5),b (n = 6)", *(f"Gene [{k}]/x,{k}.5 (1.1),{k}.9 (1.2)" for k in range(53))])
    assert run("anova", "-o", tmp_path / "r.xlsx", stdin=table).exit_code == 0
    assert "Gene [52]/x" in [cell.value for cell in openpyxl.load_workbook(tmp_path / "r.xlsx")["More outcomes"]["A"]]


def test_the_commands_options(run):
    def tests(text, *options):
        return json.loads(run("anova", "--format", "json", *options, stdin=text).stdout)["tests"]

    (test,) = tests(JOURNAL, "--outcome", "pressure")
    assert test == approx(
        {"outcome": "Pressure", "effect": "Group", "F": Y, "df1": 2, "df2": 35, "p": 0.0622, "warning": None}, abs=1e-3
    )
    doses = "Sex,Dose,M,SD\nF,1,21.4,4.2\nF,2,24.9,5.1\nM,1,19.8,3.9\nM,2,27.3,4.6"
    for n in (2, 4, 6):  # A number that is also a column's position is still the n.
        assert {test["df2"] for test in tests(doses, "--n", n)} == {4 * n - 4}
    assert tests(doses, "--n", 4, "--spread", "se")[0]["F"] == approx(tests(doses, "--n", 4)[0]["F"] / 4)
    assert "--spread" in run("anova", "--spread", "iqr", stdin=doses).stderr


def test_a_run_that_gives_no_f_fails(run):
    assert run("anova", stdin="G,M,SD,n\na,1,0,5\nb,2,0,5").exit_code == 1


def test_what_was_settled_stays_settled_when_it_is_passed_on():
    table = [
        ["Item", "Arm", "M", "SD", "n"],
        *([*labels, *cell] for labels, cell in zip(["xa", "xb", "ya", "yb"], known.GRID, strict=True)),
    ]
    assert_refused(ws.ANOVA_FACTORIAL(table), "several outcomes")
    fs = column_of(ws.ANOVA_FACTORIAL(ws.ANOVA_READ(table, "none")), "F")[:3]
    assert fs == approx([f for f, _, _ in known.tests_of("grid")])


def test_a_function_of_one_outcome_names_what_it_passed_over():
    assert "not means with SDs: Men" in ws.ANOVA_ONEWAY(CELLS[:3])[1][-1]
    assert_refused(ws.ANOVA_ONEWAY([[1], [2]]), "sds", "whole table")


@pytest.mark.parametrize("corner", ["Group", None])
@pytest.mark.parametrize("is_turned", [False, True])
def test_a_cell_that_lacks_its_label_is_never_dropped(corner, is_turned):
    ((expected, _, _),) = known.tests_of("grid4")
    read = 0
    for labels in itertools.product(*([name, None] for name in ("Oats", "Rye", "Hay", "Maize"))):
        rows = [[corner, "Mean", "SD", "n"], *([label, *cell] for label, cell in zip(labels, known.GRID, strict=True))]
        result = ws.ANOVA_TABLE([list(line) for line in zip(*rows, strict=True)] if is_turned else rows)
        if not isinstance(result, str):
            assert column_of(result, "F") == approx([expected])
            read += 1
    assert read


WITH_A_GAP = {
    "SD": ",Oats,Rye,Hay\nn,12,15,11\nMean,21.4,24.9,19.8\nSD,4.2,,3.9",
    "pair": ",Oats (n = 12),Rye (n = 15),Hay (n = 11)\nScore,21.4 (4.2),,19.8 (3.9)",
    "mean beside a pooled SEM": "Item,Oats,Rye,Hay,SEM\nGain,21.4,,19.8,1.8\nn = 6 per group,,,,",
    "digit in the first mean": ",Oats (n = 12),Rye (n = 15),Hay (n = 11)\nScore,2l.4 (4.2),24.9 (5.1),19.8 (3.9)",
    "digit in the first SD": ",Oats,Rye,Hay\nn,12,15,11\nMean,21.4,24.9,19.8\nSD,4.O,5.1,3.9",
    "label of the first row": "Site,N,Height,SD\n,12,21.4,4.2\nRye,15,24.9,5.1\nHay,11,19.8,3.9",
    "n under a merged label": ",Sex,N,Mean,SD\nAge,M,12,21.4,4.2\n,F,,24.9,5.1\nMass,M,12,112.5,14.1\n,F,15,104.3,16.7",
    "SD of a level called F": "Use,Sex,Mean,SD,n\nDaily,F,21.4,4.2,12\nDaily,M,24.9,5.1,15\nNever,F,19.8,,11\n"
    "Never,M,27.3,4.6,14",
    "heading of a mean": ",Oats,,,Rye,,,Hay,,\n,n,,SD,n,M,SD,n,M,SD\nAge,12,21,4.2,15,25,5.1,11,20,3.9",
}


@pytest.mark.parametrize("lacking", WITH_A_GAP)
def test_a_group_with_a_blank_is_refused_or_named(lacking):
    result = ws.ANOVA_READ(known.as_pasted(WITH_A_GAP[lacking]))
    said = result if isinstance(result, str) else " ".join(row[-1] for row in result[1:])
    tested = ws.ANOVA_TABLE(known.as_pasted(WITH_A_GAP[lacking]))
    for text in (said, tested if isinstance(tested, str) else " ".join(row[-1] for row in tested[1:])):
        assert re.search(r"row \d|Left out, having no mean with an SD: Rye|Warning: .* left out", text), text
