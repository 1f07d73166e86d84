"""Journals' house styles: where their PDFs put headings, labels, captions and notes."""

import pypdfium2 as pdfium
import pytest

from summanova_xl.sources.pdf import read_pdf
from tests.sources.test_pdf_tables import BODY, CAPTION, HEAD, NOTE, as_read, cells_of, tables_of
from tests.support.pdf_writer import FILLER, HEIGHT, MARGIN, WIDTH, Page, Style, pdf_of, width_of

CELL = "4.0 ± 1.2"
LONG_NOTE = (
    "Values are means ± SE of six plots, and those that share a letter in any one row do not differ at the 5% level."
)


def laid_out(cells, rules, shaded=()):
    """Cells of (x, y, text), drawn in that order, between rules at these heights."""
    page = Page().caption(CAPTION)
    page.operators += [f"q 0.9 g 50 {-bottom} 350 {bottom - top} re f Q" for top, bottom in shaded]
    for y in rules:
        page.rule(50, y, 400, y)
    for x, y, text in cells:
        page.text(x, y, text, 8)
    return page


def across(y, *texts):
    return [(x, y, text) for x, text in zip((52, 160, 240, 320), texts, strict=False) if text]


@pytest.mark.parametrize("align", [0, 0.5])
@pytest.mark.parametrize(
    "head",
    [
        [["Plot", "Yield", "<", "<", "<"], ["", "Sowing", "3 days", "7 days", "Harvest"]],
        [["Plot", "Depth", "Soil", "<", "<"], ["", "", "Sand", "Silt", "Clay"]],
        [["", "", "Drug", "<", "<"], ["Plot", "Placebo", "Low", "Middle", "High"]],
        [["Plot", "Yield", "<", "<", "<"], ["", "Wet", "<", "Dry", "<"], ["", "Oats", "Rye", "Peas", "Beans"]],
    ],
)
def test_headings_without_underlines_keep_their_rows_and_columns(head, align):
    body = [[name, *[CELL] * 4] for name in ("North", "South")]
    page = Page().table(CAPTION, head, body, style=Style(align=align, underlines=False))
    assert cells_of(page) == [[as_read(cell) for cell in row] for row in head + body]


def test_a_heading_that_wraps_before_its_n():
    head = [["Measure", "Drug, n =\n20", "Placebo, n =\n21", "p"]]
    page = Page().table(CAPTION, head, [["Women", "", "", ""], *BODY])
    assert cells_of(page)[0] == ["Measure", "Drug, n = 20", "Placebo, n = 21", "p"]


def test_a_label_that_is_drawn_in_the_middle_of_its_rows():
    cells = across(80, "Measure", "Arm", "Score")
    for top, label in ((96, "Pain"), (135, "Sleep")):
        for position, arm in enumerate("ABC"):
            cells += across(top + 13 * position, label * (position == 1), arm, CELL)
    rows = cells_of(laid_out(cells, (70, 84, 170)))
    assert [row[0] for row in rows] == ["Measure", "Pain", "", "", "Sleep", "", ""]


def test_shading_shows_which_lines_are_one_row():
    cells = across(80, "Measure", "Drug", "Placebo") + across(96, "Pain", CELL, CELL) + across(109, "Score")
    cells += across(122, "Sleep", CELL, CELL) + across(135, "Mood", CELL, CELL)
    rows = cells_of(laid_out(cells, (70, 84, 139), shaded=[(86, 113), (126, 139)]))
    assert [row[0] for row in rows] == ["Measure", "Pain Score", "Sleep", "Mood"]


def test_a_section_centred_over_the_figures_begins_at_their_first_column():
    body = [BODY[0], ["", "After treatment", "<", "<"], *BODY[1:]]
    assert cells_of(Page().table(CAPTION, HEAD, body, style=Style(underlines=False)))[2] == [
        "",
        "After treatment",
        "",
        "",
    ]


def test_cells_across_two_columns_do_not_fuse_them():
    cells = across(80, "Measure", "Before", "After")
    for y in (96, 122):
        cells += across(y, "Pain", CELL, CELL) + across(y + 13, "Change", "from 1.25 up to 2.50 in all of them")
    assert cells_of(laid_out(cells, (70, 84, 139)))[1] == ["Pain", CELL, CELL]


@pytest.mark.parametrize("note", [LONG_NOTE, "* SE."])
def test_a_note_beyond_the_edges_of_a_narrow_table(note):
    page = Page().table(CAPTION, HEAD, BODY, style=Style(gutter=1), x=200)
    page.text(MARGIN, page.y - 14, note, 8)
    assert cells_of(page) == [*HEAD, *BODY, [note]]


def test_a_narrow_table_over_a_long_caption():
    head, body = [row[:3] for row in HEAD], [row[:3] for row in BODY]
    page = Page().table(f"Table 1. {LONG_NOTE}", head, body, style=Style(gutter=1, is_caption_below=True))
    assert cells_of(page) == head + body


@pytest.mark.parametrize(("line", "size", "notes"), [(NOTE, 8, [[NOTE]]), (FILLER, 10, [])])
def test_notes_on_the_next_page(line, size, notes):
    first = Page(y=HEIGHT - 130).table(CAPTION, HEAD, BODY)
    assert cells_of(first, Page().prose([line], size=size).prose([FILLER] * 3)) == HEAD + BODY + notes


def test_a_note_as_large_as_the_prose_is_known_by_its_words():
    page = Page().table(CAPTION, HEAD, BODY)
    page.y -= 22
    assert cells_of(page.prose([NOTE], size=11)) == [*HEAD, *BODY, [NOTE]]


def test_a_caption_under_the_last_part_only():
    first = Page(y=HEIGHT - 150).table("", HEAD, BODY, ["Continued"])
    second = Page().table(CAPTION, HEAD, BODY[::-1], style=Style(is_caption_below=True))
    (table,) = tables_of(first, second)
    assert (table.page, table.rows[1:]) == (1, HEAD + BODY + BODY[::-1])


def test_a_caption_in_the_right_margin():
    page = Page().caption(CAPTION, x=310)
    page.y = MARGIN + 5
    assert cells_of(page.table("", HEAD, BODY, [NOTE])) == [*HEAD, *BODY, [NOTE]]


def test_text_that_is_cropped_out_of_a_figure_is_not_read(tmp_path):
    hidden = Page().table("Table 2. A draft", HEAD, BODY[::-1])
    hidden.operators = [f"0 {-HEIGHT} {WIDTH} 300 re W n", *hidden.operators]
    hidden.text(MARGIN, HEIGHT - 100, "Days since sowing")
    with (
        pdfium.PdfDocument(pdf_of([hidden])) as source,
        pdfium.PdfDocument(pdf_of([Page().table(CAPTION, HEAD, BODY)])) as pdf,
    ):
        page = pdf[0]
        page.insert_obj(source.page_as_xobject(0, pdf).as_pageobject())
        page.gen_content()
        pdf.save(tmp_path / "figure.pdf")
    document = read_pdf((tmp_path / "figure.pdf").read_bytes())
    assert [table.rows[1:] for table in document.tables] == [HEAD + BODY]
    assert [passage.text for passage in document.passages] == ["Days since sowing"]


def test_a_label_that_runs_into_its_cell_is_a_doubt():
    cells = across(80, "Measure", "Drug", "Placebo") + across(96, f"Pain{CELL}", "", CELL)
    (table,) = tables_of(laid_out(cells + across(109, "Sleep", CELL, CELL), (70, 84, 113)))
    assert "A label and a cell" in table.warnings[0]


def test_a_figure_that_finishes_a_worded_cell():
    body = [["Pain", CELL, CELL, "Welch, p =\n0.04"], ["Sleep", CELL, CELL, "0.20"]]
    assert cells_of(Page().table(CAPTION, HEAD, body))[1] == ["Pain", CELL, CELL, "Welch, p = 0.04"]


@pytest.mark.parametrize("align", [0, 0.5])
@pytest.mark.parametrize(
    "row",
    [["N", "30", "31", ""], ["No. of patients", "30", "31", ""], ["Plots (n)", "6", "8", ""], BODY[0]],
)
def test_a_row_of_cells_set_close_above_the_rule_is_no_part_of_the_headings(row, align):
    head = [["Measure", "Drug", "Placebo", "p"], row]
    assert cells_of(Page().table(CAPTION, head, BODY[1:], style=Style(align=align, pitch=1.2))) == head + BODY[1:]


def test_ns_that_are_repeated_with_the_headings_overleaf_stand_once():
    head = [["Measure", "Drug", "Placebo", "p"], ["N", "30", "31", ""]]
    first = Page(y=HEIGHT - 130).table(CAPTION, head, BODY[:2])
    assert cells_of(first, Page().table("Table 1. Continued", head, BODY[2:])) == head + BODY


def under_two_arms(row, visits):
    rest = ["<"] * (len(visits) - 1)
    head = [["", "Drug", *rest, "Placebo", *rest], ["Measure", *visits * 2]]
    cells = [CELL] * 2 * len(visits)
    body = [["Pain", *cells], row, ["Sleep", *cells], ["Mood", *cells]]
    return cells_of(Page().table(CAPTION, head, body))[3]


@pytest.mark.parametrize("visits", [["Before", "During", "After"], ["One", "Two", "Three", "Four"]])
@pytest.mark.parametrize(("label", "left", "right"), [("n", "22", "24"), ("", "N = 22", "N = 24"), ("", "Low", "High")])
def test_ns_and_headings_centred_among_the_cells_begin_at_their_first_column(visits, label, left, right):
    rest = ["<"] * (len(visits) - 1)
    row = [label, left, *rest, right, *rest]
    assert under_two_arms(row, visits) == [as_read(cell) for cell in row]


@pytest.mark.parametrize(("label", "cell"), [("Nausea", CELL), ("", CELL), ("Falls", "3"), ("Rash", "None")])
def test_a_cell_of_the_middle_column_alone_stays_there(label, cell):
    row = [label, "", cell, "", "", cell, ""]
    assert under_two_arms(row, ["Before", "During", "After"]) == row


def test_a_test_in_a_note_is_in_the_text_too():
    note = "The arms differed in pain, F(1, 39) = 19.0, p < .001."
    last = "Nobody left the study before its end."
    pages = [Page().prose([FILLER]), Page().table(CAPTION, HEAD, BODY, [NOTE, note]), Page().prose([last])]
    document = read_pdf(pdf_of(pages))
    assert document.tables[0].rows[-2:] == [[NOTE], [note]]
    assert [(passage.text, passage.page) for passage in document.passages] == [(FILLER, 1), (note, 2), (last, 3)]


def test_a_caption_in_small_capitals():
    page = Page()
    x = MARGIN
    for text, size in (("T", 9), ("ABLE", 7), (" 1: Scores by arm", 9)):
        page.text(x, 62, text, size)
        x += width_of(text, size)
    page.y = 68
    (table,) = tables_of(page.table("", HEAD, BODY))
    assert (table.label, table.rows[1:]) == ("TABLE 1", HEAD + BODY)


UNMARKED_NOTES = [
    "Seedlings with three leaves were harvested after a week in the solution, and",
    "were dried for two days before they were weighed on a balance in the shed.",
    "The sign ± comes before a standard error.",
]


@pytest.mark.parametrize("is_overleaf", [False, True])
def test_standard_errors_in_the_lines_after_a_table_are_a_doubt(is_overleaf):
    pages = [Page(y=HEIGHT - 130 if is_overleaf else MARGIN).table(CAPTION, HEAD, BODY), *[Page()] * is_overleaf]
    pages[-1].prose(UNMARKED_NOTES)
    (table,) = tables_of(*pages)
    assert table.rows[1:] == HEAD + BODY
    assert "before a standard error" in table.warnings[0]


def test_notes_overleaf_are_known_by_the_address_that_ends_them():
    overleaf = Page().prose([*UNMARKED_NOTES[:2], "doi:10.1000/seedlings.t001"], size=8).prose([FILLER] * 3)
    assert cells_of(Page(y=HEIGHT - 130).table(CAPTION, HEAD, BODY), overleaf)[-1][0].endswith("in the shed.")
