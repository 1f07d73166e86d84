import pytest

from summanova_xl.sources.markup import read_jats
from summanova_xl.worksheet import InputError

from .printers import jats

DOCTYPE = '<!DOCTYPE article PUBLIC "-//NLM//DTD JATS//EN" "absent.dtd">'
MATH = '<m:math xmlns:m="http://www.w3.org/1998/Math/MathML">{}</m:math>'
MINUS = MATH.format("\n<m:mo>&minus;</m:mo>\n<m:mn>2.10</m:mn>")
GRID = "<table><tr><td>a</td><td>b</td></tr></table>"


def wrap(cell):
    return f"<table-wrap><table><tr><td>{cell}</td><td>b</td></tr></table></table-wrap>"


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("3.0&plusmn;1.0", "3.0±1.0"),
        ("14<xref ref-type='table-fn'>1</xref>", "14¹"),
        ("14<sup><xref ref-type='table-fn'>a</xref></sup>", "14ᵃ"),
        ("14<xref ref-type='bibr'>12</xref>", "14¹²"),
        ("Table <xref ref-type='table'>2</xref>", "Table 2"),
        ("3.0<break/>1.0", "3.0 1.0"),
        (f"<alternatives><inline-graphic/><tex-math>x</tex-math>{MINUS}</alternatives>", "−2.10"),
        (MATH.format("<m:msubsup><m:mi>η</m:mi><m:mi>p</m:mi><m:mn>2</m:mn></m:msubsup>"), "ηp²"),
        (MATH.format("<m:mover><m:mi>x</m:mi><m:mo>¯</m:mo></m:mover>"), "x\u0304"),
        (MATH.format("<m:mfrac><m:mn>1</m:mn><m:mn>2</m:mn></m:mfrac>"), "1/2"),
        (r"<tex-math>\usepackage{a}\begin{document}$$3.0 \pm 1.0^{2}$$\end{document}</tex-math>", "3.0 ± 1.0²"),
        (r"<tex-math>$\eta_{\mathrm{p}}^{2}$</tex-math>", "ηp²"),
        (r"<tex-math>$14^{\text{1}}$</tex-math>", "14¹"),
    ],
)
def test_cells(cell, text):
    (table,) = read_jats(jats(wrap(cell), DOCTYPE)).tables
    assert (table.rows, table.warnings) == ([[text, "b"]], [])


@pytest.mark.parametrize("cell", ["3&nameless;1", "3<inline-graphic/>1"])
def test_a_sign_that_is_not_read_is_a_warning_and_joins_nothing(cell):
    (table,) = read_jats(jats(wrap(cell), DOCTYPE)).tables
    assert table.warnings and table.rows[0][0] != "31"


def test_a_table_inside_a_paragraph_is_not_prose():
    foot = "<table-wrap-foot><fn><label>1</label><p>8 pens.</p></fn><fn><p>SE.</p></fn></table-wrap-foot>"
    table = f"<table-wrap><label>Table 2.</label><alternatives><graphic/>{GRID}</alternatives>{foot}</table-wrap>"
    document = read_jats(jats(f"<p><italic>F</italic><sub>2,9</sub> = 4.{table}So.</p><ref-list>Cox</ref-list>"))
    assert [passage.text for passage in document.passages] == ["F2,9 = 4. So."]
    assert document.tables[0].label == "Table 2"
    assert document.tables[0].rows == [["Table 2."], ["a", "b"], ["¹ 8 pens."], ["SE."]]


def test_a_graphic_is_named_as_a_picture():
    (table,) = read_jats(jats("<table-wrap><label>3</label><graphic/></table-wrap>")).tables
    assert (table.label, table.rows) == ("Table 3", []) and "picture" in table.problem


def test_oasis_tables():
    columns = "".join(f'<colspec colname="c{number}"/>' for number in (1, 2, 3))
    head = '<row><entry morerows="1">a</entry><entry namest="c2" nameend="c3">b</entry></row>'
    body = f'<tgroup>{columns}<tbody>{head}<row><entry colname="c3">c</entry></row></tbody></tgroup>'
    (table,) = read_jats(jats(f"<table-wrap><table>{body}</table></table-wrap>")).tables
    assert table.rows == [["a", "b"], ["", "", "c"]]


def test_neither_an_entity_nor_a_dtd_is_fetched(tmp_path):
    (tmp_path / "private.txt").write_text("private")
    (tmp_path / "private.dtd").write_text('<!ENTITY e "private">')
    with pytest.raises(InputError, match="entities of its own"):
        read_jats(jats(wrap("&e;"), f'<!DOCTYPE article [<!ENTITY e SYSTEM "{(tmp_path / "private.txt").as_uri()}">]>'))
    dtd = (tmp_path / "private.dtd").as_uri()
    for doctype in (
        f'<!DOCTYPE article SYSTEM "{dtd}">',
        f'<!DOCTYPE article SYSTEM "a" [<!ENTITY % p SYSTEM "{dtd}">%p;]>',
    ):
        assert read_jats(jats(wrap("&e;"), doctype)).tables[0].rows == [["\ufffd", "b"]]


def test_a_test_in_a_note_is_in_the_text_too():
    note = "The arms differed, F(1, 39) = 19.0, p = .001."
    foot = f"<table-wrap-foot><p>Values are means.</p><p>{note}</p></table-wrap-foot>"
    document = read_jats(jats(f"<table-wrap>{GRID}{foot}</table-wrap>", DOCTYPE))
    assert document.tables[0].rows[-1] == [note]
    assert [passage.text for passage in document.passages] == [note]
