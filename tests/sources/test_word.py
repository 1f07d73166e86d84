import pytest

from summanova_xl.sources.word import read_word

from .printers import docx, paragraph, run

STYLES = (
    '<w:style w:styleId="Up"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>'
    '<w:style w:styleId="Mark"><w:basedOn w:val="Up"/></w:style>'
    '<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>'
    '<w:style w:styleId="S7"><w:name w:val="Table Footnote"/></w:style>'
)
POWER = "<m:oMath><m:sSup><m:e><m:r><m:t>10</m:t></m:r></m:e><m:sup><m:r><m:t>3</m:t></m:r></m:sup></m:sSup></m:oMath>"
PICTURE = "<w:r><w:drawing><a:blip/></w:drawing></w:r>"


def cell(text, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(text)}</w:tc>"


def row(*cells, properties=""):
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def rows_of(body):
    (found,) = read_word(docx(body, styles=STYLES)).tables
    return found.rows


GRID = table(row(cell("a"), cell("b")), row(cell("c"), cell("d")))
ROWS = [["a", "b"], ["c", "d"]]


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        (run("14") + run("1", '<w:rStyle w:val="Mark"/>'), "14¹"),
        (run("14") + run("1", '<w:rStyle w:val="Mark"/><w:vertAlign w:val="baseline"/>'), "141"),
        (run("14") + run("1", '<w:position w:val="8"/>'), "14¹"),
        (run("14", '<w:rStyle w:val="Loop"/>'), "14"),
        (run("14", '<w:rPrChange><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:rPrChange>'), "14"),
        (f"<w:moveFrom>{run('9')}</w:moveFrom><w:ins>{run('1.0')}</w:ins><w:del>{run('8')}</w:del>", "1.0"),
        (run("1") + run("2", "<w:vanish/>") + run("3", '<w:vanish w:val="0"/>'), "13"),
        (run("3") + '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>' + run("1"), "3±1"),
        (run("-", '<w:rFonts w:ascii="Symbol"/>') + run("2.13"), "−2.13"),
        (run("c\uf0a3\uf06d\uf0b4\uf0e5", '<w:rFonts w:ascii="Symbol"/>'), "χ≤μ×∑"),
        (run("3") + '<w:r><w:sym w:font="Wingdings" w:char="F032"/></w:r>', "3\ufffd"),
        (run("3") + '<w:r><w:sym w:font="WP MathA" w:char="0036"/></w:r>', "3\ufffd"),
        ("<w:r><w:noBreakHyphen/><w:t>2</w:t><w:tab/><w:t>3</w:t></w:r>", "-2 3"),
        ("<w:r><w:instrText>SEQ Table</w:instrText></w:r>" + run("2"), "2"),
        ("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("1.") + "</w:p><w:p>" + run("5"), "1.5"),
        (POWER, "10³"),
    ],
)
def test_a_cell_says_what_word_shows(runs, text):
    assert rows_of(table(row(f"<w:tc><w:p>{runs}</w:p></w:tc>", cell("b")))) == [[text, "b"]]


def test_deleted_rows_late_starts_and_content_controls():
    deleted = row(cell("x"), cell("y"), properties="<w:del/>")
    late = row(cell("d"), properties='<w:gridBefore w:val="1"/>')
    controlled = f"<w:sdt><w:sdtContent>{row(cell('a'), cell('b'))}</w:sdtContent></w:sdt>"
    assert rows_of(table(controlled, deleted, late)) == [["a", "b"], ["", "d"]]


def test_borders_that_miss_by_a_hair_make_no_column():
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in (2000, 12, 2000))
    two = '<w:gridSpan w:val="2"/>'
    rows = row(cell("a", two), cell("b")), row(cell("c"), cell("d", two))
    assert rows_of(table(f"<w:tblGrid>{grid}</w:tblGrid>", *rows)) == ROWS


def test_a_table_in_a_text_box_is_read_once():
    box = f"<w:drawing><w:txbxContent>{paragraph('Table 1. Yields')}{GRID}</w:txbxContent></w:drawing>"
    both = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
    assert rows_of(f"<w:p><w:r>{both}</w:r></w:p>") == [["Table 1. Yields"], *ROWS]


def test_a_note_is_known_by_its_style():
    note = f'<w:p><w:pPr><w:pStyle w:val="S7"/></w:pPr>{run("Six plots each.")}</w:p>'
    assert rows_of(GRID + note + paragraph("It rained.")) == [*ROWS, ["Six plots each."]]


def test_a_note_is_known_by_its_small_print():
    note = "<w:p>" + run("Six plots each.", '<w:sz w:val="16"/>') + "</w:p>"
    assert rows_of(GRID + note + paragraph("It rained for most of May.")) == [*ROWS, ["Six plots each."]]


def test_a_note_in_plain_body_text_is_known_by_its_words():
    note = "Six plots each, as mean ± s.e.m."
    assert rows_of(GRID + "<w:p/>" + paragraph(note) + paragraph("It rained.")) == [*ROWS, [note]]


def test_pictures_and_footnotes():
    body = paragraph("Table 1. Yields") + f"<w:p>{PICTURE}</w:p>"
    document = read_word(docx(body, footnotes=f"<w:footnote>{paragraph('t(9) = 2.0')}</w:footnote>"))
    assert document.tables[0].label == "Table 1" and "picture" in document.tables[0].problem
    assert [passage.text for passage in document.passages] == ["t(9) = 2.0"]
