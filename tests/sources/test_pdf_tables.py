"""Known tables, printed to PDF and read back."""

import random

import pytest

from summanova_xl.sources.document import raised
from summanova_xl.sources.pdf import read_pdf
from tests.support.pdf_writer import FILLER, HEIGHT, MARGIN, Page, Style, pdf_of

CAPTION = "Table 1. Scores by arm"
HEAD = [["Measure", "Drug (n = 20)", "Placebo (n = 21)", "p"]]
BODY = [
    ["Age (years)", "41.20 ± 9.10", "43.00 ± 8.75", "0.520"],
    ["Weight (kg)", "70.5 ± 11.0", "72.1 ± 10.4", "0.63"],
    ["Pain score", "4.0 ± 1.2", "5.5 ± 1.0", "<0.001"],
]
NOTE = "Values are means ± SD."


def tables_of(*pages):
    return read_pdf(pdf_of(pages)).tables


def cells_of(*pages):
    (table,) = tables_of(*pages)
    return table.rows[1:]


def with_cell(text):
    return Page().table(CAPTION, HEAD, [["Change", text, "1.50 ± 0.40", "0.2"], *BODY])


def as_read(cell):
    parts = cell.replace("\n", " ").split("^")
    return "" if cell == "<" else "".join(raised(part) if index % 2 else part for index, part in enumerate(parts))


def test_a_table_between_paragraphs():
    page = Page().prose([FILLER] * 3).table(CAPTION, HEAD, BODY, [NOTE]).prose([FILLER] * 3)
    document = read_pdf(pdf_of([Page().prose(["An opening page."]), page]))
    (table,) = document.tables
    assert (table.label, table.page, table.warnings, table.problem) == ("Table 1", 2, [], "")
    assert table.rows == [[CAPTION], *HEAD, *BODY, [NOTE]]
    assert [passage.text for passage in document.passages[1:]] == [" ".join([FILLER] * 3)] * 2


def random_table(rng):
    arms = rng.sample(["Control", "Low dose", "High dose", "Sham", "Usual care"], rng.randint(2, 3))
    is_split = rng.random() < 0.4
    if is_split:
        head = [["Measure", *(cell for arm in arms for cell in (arm, "<"))], ["", *["Mean", "SD"] * len(arms)]]
    else:
        between = rng.choice(" \n")
        head = [["Measure", *(f"{arm}{between}(n = {rng.randint(5, 300)})" for arm in arms)]]
    labels = ["Age", "Body mass index", "Time to the first\nrelapse (days)", "HDL (mg/dL)", "Sleep^a^", "Grip, kg"]
    form = rng.choice(["{} ± {}", "{} ({})", "{}±{}"])
    body = []
    for label in rng.sample(labels, rng.randint(2, 6)):
        scale, decimals = 10 ** rng.randint(0, 3), rng.randint(1, 3)
        row = [label]
        for _ in arms:
            pair = [f"{rng.uniform(low, 1) * scale:.{decimals}f}" for low in (-0.2, 0.1)]
            row += pair if is_split else [form.format(*pair) + rng.choice(["", "", "^b^", "^1^", "*"])]
        body.append(row)
    return head, body


@pytest.mark.parametrize("seed", range(150))
def test_any_table_comes_back_as_it_was_printed(seed):
    rng = random.Random(seed)
    head, body = random_table(rng)
    rules = rng.choice(["three", "three", "grid", "none"])
    style = Style(
        size=rng.choice([7, 8, 9]),
        font=rng.choice(["roman", "serif", "typewriter"]),
        gutter=rng.uniform(1.6 if rules == "none" else 0.9, 2.5),
        pitch=rng.uniform(1.4, 2.2),
        align=rng.choice([0, 0.5, 1]),
        rules=rules,
        underlines=rng.random() < 0.5,
        is_caption_below=rules != "none" and rng.random() < 0.2,
    )
    notes = [] if style.is_caption_below else [NOTE]
    page = Page(is_turned=rng.random() < 0.2).prose([FILLER] * rng.randint(0, 4))
    (table,) = tables_of(page.table(CAPTION, head, body, notes, style).prose([FILLER] * rng.randint(0, 4)))
    assert table.rows == [[CAPTION], *([as_read(cell) for cell in row] for row in head + body), *([n] for n in notes)]
    assert table.warnings == []


def test_headings_of_three_levels():
    head = [
        ["Measure", "Women", "<", "<", "<", "p"],
        ["", "Drug", "<", "Placebo", "<", ""],
        ["", "Mean", "SD", "Mean", "SD", ""],
    ]
    body = [["Age", "41.2", "9.1", "43.0", "8.7", "0.52"], ["Pain", "4.0", "1.2", "5.5", "1.0", "0.01"]]
    assert cells_of(Page().table(CAPTION, head, body)) == [[as_read(cell) for cell in row] for row in head + body]


def test_sections_and_empty_cells_keep_their_places():
    body = [["Women", "", "", ""], *BODY, ["Men", "", "", "0.04"], ["Age (years)", "", "40.1 ± 7.7", ""]]
    assert cells_of(Page().table(CAPTION, HEAD, body)) == HEAD + body


def test_a_spread_that_wraps_stays_with_its_mean():
    body = [["Age", "41.20 ±\n9.10", "43.00 ±\n8.75", "0.52"], ["Pain", "4.0\n(1.2)", "5.5\n(1.0)", "0.01"]]
    assert cells_of(Page().table(CAPTION, HEAD, body))[1:] == [[as_read(cell) for cell in row] for row in body]


def test_a_label_centred_on_several_rows_goes_to_the_first():
    page = Page().caption(CAPTION)
    for y in (70, 84, 170):
        page.rule(50, y, 300, y)
    for x, text in ((50, "Measure"), (120, "Arm"), (200, "Score")):
        page.text(x, 80, text, 8)
    for top, label in ((96, "Pain"), (135, "Sleep")):
        page.text(50, top + 13, label, 8)
        for position, arm in enumerate("ABC"):
            page.text(120, top + 13 * position, arm, 8)
            page.text(200, top + 13 * position, "4.0 ± 1.2", 8)
    assert [row[0] for row in cells_of(page)] == ["Measure", "Pain", "", "", "Sleep", "", ""]


def test_figures_drawn_from_right_to_left_stay_in_their_rows():
    page = Page().table(CAPTION, HEAD, [["Women", "", "", ""], *BODY])
    page.operators[2:] = page.operators[:1:-1]
    assert cells_of(page) == [*HEAD, ["Women", "", "", ""], *BODY]


def test_a_table_in_one_column_leaves_the_other_alone():
    page = Page().table(CAPTION, HEAD, BODY, [NOTE], Style(gutter=1))
    page.y = MARGIN
    assert cells_of(page.prose(["and 12.5 of those in the other column of text went on"] * 20, x=330)) == [
        *HEAD,
        *BODY,
        [NOTE],
    ]


@pytest.mark.parametrize("is_caption_below", [False, True])
def test_two_tables_on_a_page(is_caption_below):
    style = Style(is_caption_below=is_caption_below)
    page = Page().table(CAPTION, HEAD, BODY, (), style).table("Table 2. Later", HEAD, BODY[::-1], (), style)
    assert [table.rows[2:] for table in tables_of(page)] == [BODY, BODY[::-1]]


def test_a_caption_in_the_margin():
    page = Page().caption(CAPTION)
    page.y = MARGIN + 5
    assert cells_of(page.table("", HEAD, BODY, [NOTE], x=180)) == [*HEAD, *BODY, [NOTE]]


@pytest.mark.parametrize(("caption", "head"), [("Table 1. Continued", HEAD), ("", HEAD), ("", [])])
def test_a_table_that_goes_on_to_the_next_page(caption, head):
    more = [["Days of rest", "12.25 ± 3.10", "13.50 ± 4.75", "0.310"], ["Steps", "8.5 ± 2.0", "7.1 ± 2.4", "0.06"]]
    first = Page(y=HEIGHT - 130).table(CAPTION, HEAD, BODY, style=Style(gutter=2.5))
    second = Page().table(caption, head, more, [NOTE], Style(gutter=2.5))
    assert cells_of(first, second) == [*HEAD, *BODY, *more, [NOTE]]


def test_a_caption_left_at_the_foot_of_a_page():
    assert cells_of(Page(y=HEIGHT - 70).caption(CAPTION), Page().table("", HEAD, BODY)) == HEAD + BODY


def test_a_continuation_with_other_columns_is_doubted():
    second = Page().table("Table 1. Continued", [[*HEAD[0], "d"]], [[*row, "0.2"] for row in BODY])
    (table,) = tables_of(Page().table(CAPTION, HEAD, BODY), second)
    assert "page 2, where its columns don't match" in table.warnings[0]


def test_lettered_parts_are_tables_of_their_own():
    page = Page().caption("Table 1")
    page.y -= 4
    page.table("(a) Women", HEAD, BODY).table("(b) Men", HEAD, BODY[::-1])
    assert [(table.label, table.rows[2:]) for table in tables_of(page)] == [
        ("Table 1", BODY),
        ("Table 1(b)", BODY[::-1]),
    ]


def test_a_sentence_that_begins_with_a_table_s_name_is_not_a_caption():
    page = Page().prose(
        ["Table 1 shows the scores, and the rest of them are given in", "Table 2. They were all much alike."]
    )
    assert tables_of(page) == []


@pytest.mark.parametrize(
    ("printed", "read"),
    [
        ("2.13 {plus_minus} 0.50", "2.13 ± 0.50"),
        ("2.13{plus_minus}0.50", "2.13±0.50"),
        ("{minus}2.13 ± 0.50", "−2.13 ± 0.50"),
        ("{less}0.001", "<0.001"),
        ("{greater}0.99", ">0.99"),
        ("{italic_n} {equals} 21", "n = 21"),
        ("14^1^", "14¹"),
        ("2.13 {opening}0.50{closing}", "2.13 (0.50)"),
        ("Day {old_style_one}", "Day 1"),
    ],
)
@pytest.mark.parametrize("is_turned", [False, True])
def test_symbols_are_read_as_they_look(printed, read, is_turned):
    page = with_cell(printed)
    page.is_turned = is_turned
    (table,) = tables_of(page)
    assert (table.rows[2][1], table.warnings) == (read, [])


@pytest.mark.parametrize(
    ("printed", "read", "doubt"),
    [
        ("{section}2.13 ± 0.50", "\ufffd2.13 ± 0.50", "could not be read"),
        ("0 003", "0 003", "decimal point"),
        ("2.1 ± 0.5 3.3 ± 0.4", "2.1 ± 0.5 3.3 ± 0.4", "run together"),
        ("2.13 ±", "2.13 ±", "second half"),
    ],
)
def test_a_doubtful_cell_is_named(printed, read, doubt):
    (table,) = tables_of(with_cell(printed))
    assert table.rows[2][1] == read
    assert any(doubt in warning and read in warning for warning in table.warnings)


def test_a_table_that_is_a_picture():
    page = Page().prose([FILLER] * 3).caption(CAPTION)
    page.picture(MARGIN, page.y, 300, 120)
    page.y += 140
    (table,) = tables_of(page.prose([FILLER] * 3))
    assert (table.label, table.rows) == ("Table 1", [])
    assert "picture" in table.problem


@pytest.mark.parametrize(
    "label", ["TABLE 3", "Table-II", "Table No. 4", "Table (2)", "Table S1", "Tabelle 5", "Table 2.1"]
)
def test_forms_of_caption(label):
    (table,) = tables_of(Page().table(f"{label}: Scores by arm", HEAD, BODY))
    assert (table.label, table.rows[1:]) == (label, HEAD + BODY)


def test_a_table_that_is_mentioned_and_not_found_is_named():
    page = Page().prose(["See Table 1, Table 2 and Supplementary Table 3."]).table(CAPTION, HEAD, BODY)
    assert read_pdf(pdf_of([page])).warnings == ["The text mentions Table 2, which could not be found in this PDF."]


def test_headings_left_at_the_foot_of_a_page():
    style = Style(rules="grid")
    body = [[row[0], *(cell.center(15, "*") for cell in row[1:3]), row[3]] for row in BODY]
    first = Page(y=HEIGHT - 90).table(CAPTION, [["Measurement", *HEAD[0][1:]]], [], style=style)
    assert cells_of(first, Page().table("", [], body, style=style)) == [["Measurement", *HEAD[0][1:]], *body]


def test_a_heading_centred_over_doses_begins_at_the_first():
    head = [["Strain", "Control", "Drug", "<", "<", "<", "<"], ["", "", *(f"{dose} mg/kg" for dose in (1, 2, 4, 6, 8))]]
    body = [[strain, *["1.00 ± 0.58"] * 6] for strain in ("TA 98", "TA 100")]
    page = Page().table(CAPTION, head, body, style=Style(underlines=False))
    assert cells_of(page) == [[as_read(cell) for cell in row] for row in head + body]


def test_a_table_that_goes_on_in_the_next_column():
    style = Style(gutter=1)
    page = Page(y=600).table(CAPTION, HEAD, BODY, style=style)
    page.y = MARGIN
    assert cells_of(page.table("Table 1. Continued", HEAD, BODY[::-1], style=style, x=330)) == HEAD + BODY + BODY[::-1]


def test_figures_left_below_a_table_are_a_doubt():
    page = Page().table(CAPTION, HEAD, BODY)
    page.y += 40
    (table,) = tables_of(page.table("", [], BODY, style=Style(rules="none")))
    assert "below what was taken for its last row" in table.warnings[0]
