import pytest

from summanova_xl.sources.markup import read_html

GRID = "<table><tr><td>Plot<td>Yield<tr><td>North<td>4.10</table>"
ROWS = [["Plot", "Yield"], ["North", "4.10"]]


def only_table(page):
    (table,) = read_html(page).tables
    return table


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("14<sup>1</sup>", "14¹"),
        ("14<sup><a href='#n'><i>a</i></a>,b</sup>", "14ᵃ,ᵇ"),
        ("14<span class=up>1</span>", "14¹"),
        ("14<font style='VERTICAL-ALIGN: Super !important'>1</font>", "14¹"),
        ("14<span style='position:relative;top:-3.0pt'>1</span>", "14¹"),
        ("14<span style='position:relative;top:0'>1</span>", "141"),
        ("14<span style='vertical-align:4px'>1</span>", "14¹"),
        ("CO<sub>2</sub>", "CO2"),
        ("4.52<sub>2,27</sub>", "4.52₂,₂₇"),
        ("12.30<br>(0.40)", "12.30 (0.40)"),
        ("<p>12.30</p><p>0.40</p>", "12.30 0.40"),
        ("1&nbsp;200.0\n  &plusmn; 3", "1\xa0200.0 ± 3"),
        ("1<script>2</script><span hidden>3</span><b style='display: none'>4</b><i class=off>5</i>", "1"),
        ("1<del>2</del><!-- 3 --><span class=sr-only>4</span><b style='visibility:hidden'>5</b>", "1"),
        ("<span class=wide>7</span>", "7"),
        ("p <span style='font-family:Symbol'>£</span> .05", "p ≤ .05"),
        ("3<img src=pm.gif alt='±'>1", "3±1"),
        ("<math><msup><mn>10</mn><mn>3</mn></msup><annotation>10^3</annotation></math>", "10³"),
        ("<table><tr><td>3.0<td>±<td>1.0</table>", "3.0 ± 1.0"),
        ("3&#150;4 &pm; 1 &amp;lt; &lt;b&gt;", "3–4 ± 1 &lt; <b>"),
        ("3\x964", "3–4"),
        ("14<sup>a", "14ᵃ"),
    ],
)
def test_a_cell_says_what_a_browser_shows(cell, text):
    sheet = "<style><!-- .up{vertical-align:super} b,i.off{display:none} @media print{.wide{display:none}} --></style>"
    assert only_table(f"{sheet}<table><tr><td>a<td>b<tr><td>{cell}<td>c</table>").rows[1] == [text, "c"]


def test_tables_that_arrange_a_page_are_looked_through():
    document = read_html(
        f"<table><tr><td>Home<td><p>Table 3. Yields</p>{GRID}<p>* n = 6.</p><p>It rained.</p><tr><td>a<td>b</table>"
    )
    assert [table.rows for table in document.tables] == [[["Table 3. Yields"], *ROWS, ["* n = 6."]]]
    assert "It rained." in [passage.text for passage in document.passages]


def test_spans_end_with_their_section_and_the_foot_comes_last():
    page = "<table><thead><tr><th rowspan=9>a<th>b<tfoot><tr><td colspan=99>f<tbody><tr><td rowspan=0>c<td>d<tr><td>e"
    assert only_table(page).rows == [["a", "b"], ["c", "d"], ["", "e"], ["f"]]


@pytest.mark.parametrize(
    ("page", "label", "caption"),
    [
        (f"<p>Table-II Yields{GRID}", "Table-II", "Table-II Yields"),
        (f"<h3>TABLE IV</h3><p>Yields</p>{GRID}", "TABLE IV", "TABLE IV Yields"),
        (f"<figure>{GRID}<figcaption>Table 2: Yields</figcaption></figure>", "Table 2", "Table 2: Yields"),
        (f"<p>Supplementary Table 1. Yields{GRID}", "Supplementary Table 1", "Supplementary Table 1. Yields"),
        (f"<p>Yields (mean ± SE){GRID}", "", "Yields (mean ± SE)"),
        (f"<p>Table 2 shows the yields.{GRID}", "", None),
    ],
)
def test_captions(page, label, caption):
    table = only_table(page)
    assert (table.label, table.rows) == (label, [[caption]] * bool(caption) + ROWS)


@pytest.mark.parametrize("caption", ["<p>Table {0}. Yields.{1}", "{1}<p>Table {0}. Yields."])
def test_each_table_keeps_its_own_caption_above_or_below(caption):
    document = read_html("".join(caption.format(number, GRID) for number in (1, 2, 3)))
    assert [table.label for table in document.tables] == ["Table 1", "Table 2", "Table 3"]


@pytest.mark.parametrize(
    ("after", "is_note"),
    [
        ("<p>Values are means with their standard errors.", True),
        ("<p><sup>a</sup>Six plots.", True),
        ("<p>BMI, body mass index.", True),
        ("<p>Mean (s.e.m.) of six plots.", True),
        ("<p>Mean +/- se", True),
        (f"<p>{'The plots were sown in spring. ' * 25}Values are means ± SE, and F(1, 10) is for site.", True),
        ("<div class=table-wrap-foot><p>Six plots each.</div>", True),
        ("<p>The north did better (M = 4.1, SD = 0.3), t(10) = 2.5, p = .03.", False),
        ("<p>Yields in the second year were 4.1 ± 0.3 t (n = 12).", False),
        ("<p>Data were collected in May.", False),
        ("<h2>Means and SDs in the second year</h2>", False),
    ],
)
def test_notes_are_told_from_the_prose_that_follows(after, is_note):
    document = read_html(GRID + after)
    assert (len(document.tables[0].rows), len(document.passages)) == ((3, 0) if is_note else (2, 1))


def test_a_plain_line_among_notes_is_one_but_a_heading_ends_them():
    assert len(only_table(f"{GRID}<p>Yields are in tonnes.<p>* SE = 0.2.<p>It rained.").rows) == 4
    assert len(only_table(f"{GRID}<p>3.2 The second year<p>Values are means of two years.").rows) == 2


@pytest.mark.parametrize(
    ("cell", "after", "is_doubted"),
    [
        ("4.1 ± 0.3", "<p>Spring sowing<p>Values are mean ± SE.", True),
        ("4.1 ± 0.3", "<h4>Yields with their standard errors</h4>", True),
        ("4.1 ± 0.3", "<p>Values are mean ± SE.", False),
        ("4.1 ± 0.3", "<p>Rain helped (b = 0.4, SE = 0.1).", False),
        ("4.1 (SD 0.3)", "<p>Spring sowing<p>Values are mean ± SE.", False),
    ],
)
def test_standard_errors_named_after_a_table_are_a_note_or_a_doubt(cell, after, is_doubted):
    table = only_table(GRID.replace("4.10", cell) + after)
    assert any("standard errors" in warning for warning in table.warnings) == is_doubted


def test_what_was_not_read_is_said():
    assert "picture" in only_table("<p>Table 1. Yields<p><img src=t1.png>").problem
    assert "pictures" in only_table(GRID.replace("4.10", "<img src=minus.gif>4.10")).warnings[0]
    hidden = read_html(f"<div hidden>{GRID}</div>")
    assert not hidden.tables and "hidden tables" in hidden.warnings[0]


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [("utf-8", "windows-1252"), ("utf-8-sig", ""), ("utf-16", ""), ("utf-16-le", ""), ("cp1252", ""), ("gbk", "gbk")],
)
def test_encodings(encoding, declared):
    page = f"<meta charset={declared}>{GRID.replace('4.10', '4 ± 1')}"
    assert only_table(page.encode(encoding)).rows[1] == ["North", "4 ± 1"]


def test_a_stray_byte_spoils_only_its_own_cell():
    table = only_table(GRID.replace("Plot", "Région ± côte").encode().replace(b"4.10", b"4\xb110"))
    assert table.rows == [["Région ± côte", "Yield"], ["North", "4\ufffd10"]] and table.warnings


def test_what_browsers_forgive():
    assert only_table(f"<html><body></body></html>{GRID}").rows == ROWS
    assert only_table(GRID.replace("<tr>", "", 1)).rows == ROWS
    assert only_table(f"<img src='data:image/png;base64,{'A' * 11_000_000}'>{GRID}").rows == ROWS


def test_part_of_a_table():
    assert only_table("<td>1.085</td><td>0.20</td>").rows == [["1.085", "0.20"]]
    assert read_html("").tables == []


@pytest.mark.parametrize("test", ["F(2, 27) = 4.10, p = .028", "r(28) = .41, p = .024"])
@pytest.mark.parametrize("wording", ["Plots differed, {}. Data are means ± SE.", "Note. {}."])
def test_a_test_in_what_is_taken_for_a_note_is_still_in_the_text(wording, test):
    text = wording.format(test)
    document = read_html(f"{GRID}<p>{text}")
    assert document.tables[0].rows == [*ROWS, [text]]
    assert [passage.text for passage in document.passages] == [text]
