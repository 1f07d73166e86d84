"""An article in JATS, the XML of PubMed Central and most publishers."""

from html.entities import html5

from ..captions import label_of
from ..document import Document, Passage, PrintedTable
from ..flow import UNKNOWN, Block, Flow, Height, Table, paragraphs, text_of
from ..limits import unreadable
from ..merged_cells import Typesetter, picture
from ..note_wording import may_hold_a_test
from ..trees import Element, children, name_of, parse_xml
from .formulas import add_mathml, add_tex
from .table_rows import rows_of

_ARTICLES = ("article", "book-part", "book")
_PARAGRAPHS = {"p", "title", "label", "list-item", "def-item", "disp-formula", "attrib", "fn", "td", "th", "entry"}
_ONE_LINE = {"fn", "def-item"}
_PICTURES = {"graphic", "inline-graphic", "media"}
_UNPRINTED = {"ref-list", "object-id", "alt-text", "long-desc", "permissions", "journal-meta", "processing-meta"}
_TABLES = ("table-wrap", "array")
_LONGEST_MARK = 3


def read_jats(data: bytes) -> Document:
    root = parse_xml(data)
    if not any(name_of(element) in _ARTICLES + _TABLES for element in root.iter()):
        remedy = "Give the article's PDF, Word file or web page, or its XML from PubMed Central."
        raise unreadable("It is XML, but not an article in JATS.", remedy)
    reader = _Reader(root)
    typesetter = Typesetter()
    wraps = [element for element in root.iter() if name_of(element) in _TABLES]
    tables = [reader.table(wrap, typesetter) for wrap in wraps]
    prose = [each.text for each in paragraphs(reader.blocks(root)) if each.text]
    prose += [note for wrap in wraps for note in reader.notes(wrap) if may_hold_a_test(note)]
    return Document(tables, [Passage(text) for text in prose])


class _Reader:
    def __init__(self, root: Element) -> None:
        subset = root.getroottree().docinfo.internalDTD
        self._declared = {entity.name for entity in subset.iterentities()} if subset is not None else set()

    def table(self, wrap: Element, typesetter: Typesetter) -> PrintedTable:
        label, title = self._label(wrap), self._text(wrap, "caption")
        group = wrap.getparent()
        if group is not None and name_of(group) == "table-wrap-group":
            label = label if label_of(label) else self._label(group) or label
            title = f"{self._text(group, 'caption')} {title}".strip()
        caption = f"{label} {title}".strip()
        label = label_of(caption) or label.rstrip(".: ")
        holders = [wrap, *children(wrap, "alternatives")]
        found = [wrap] if name_of(wrap) == "array" else [t for each in holders for t in children(each, "table")]
        parts = [Table(rows) for table in found if (rows := rows_of(table, self.blocks))]
        if parts:
            return typesetter.printed(label, caption, parts, self.notes(wrap))
        if any(name_of(element) in _PICTURES for element in wrap.iter()):
            return picture(label)
        return PrintedTable(label, None, [], problem="The file does not hold its cells. Try the article's PDF.")

    def notes(self, wrap: Element) -> list[str]:
        feet = [block for foot in children(wrap, "table-wrap-foot", "attrib") for block in self.blocks(foot)]
        return [note.text for note in paragraphs(feet) if note.text]

    def _label(self, wrap: Element) -> str:
        label = self._text(wrap, "label")
        return f"Table {label}" if label[:1].isdecimal() else label

    def _text(self, parent: Element, name: str) -> str:
        return text_of([block for child in children(parent, name) for block in self.blocks(child)])

    def blocks(self, element: Element) -> list[Block]:
        flow = Flow()
        self._add_contents(flow, element, "line")
        return flow.blocks()

    def _add_contents(self, flow: Flow, element: Element, height: Height) -> None:
        flow.add(element.text, height)
        for child in element:
            self._add(flow, child, height)
            flow.add(child.tail, height)

    def _add(self, flow: Flow, element: Element, height: Height) -> None:
        name = name_of(element)
        if not name:
            flow.add(self._entity(element), height)
        elif name in _UNPRINTED or name in _TABLES or name in ("break", "hr"):
            flow.add(" ")
        elif name in _PICTURES:
            flow.add_picture()
        elif name == "private-char":
            flow.add(UNKNOWN)
        elif name == "math":
            add_mathml(flow, element, height, self._entity)
        elif name == "tex-math":
            add_tex(flow, element.text or "", height)
        elif name == "alternatives":
            for best in (children(element, "math") or children(element, "tex-math") or list(element))[:1]:
                self._add(flow, best, height)
        elif name in ("front", "front-stub"):
            for abstract in element.iter("{*}abstract"):
                self._add_contents(flow, abstract, height)
        elif name in _ONE_LINE:
            flow.end_paragraph()
            self._add_note(flow, element)
            flow.end_paragraph()
        elif name in _PARAGRAPHS:
            flow.end_paragraph()
            self._add_contents(flow, element, height)
            flow.end_paragraph()
        else:
            self._add_contents(flow, element, _height(element, flow) or height)

    def _add_note(self, flow: Flow, note: Element) -> None:
        for part in note:
            text = text_of(self.blocks(part))
            flow.add(text, "raised" if name_of(part) == "label" and len(text) <= _LONGEST_MARK else "line")
            flow.add(" ")

    def _entity(self, element: Element) -> str:
        """JATS names its characters as HTML does, so they need no DTD."""
        name = (element.text or "").strip("&;")
        if name in self._declared and f"{name};" not in html5:
            raise unreadable("It defines entities of its own, which are not expanded.", "Give the article's PDF.")
        return html5.get(f"{name};", UNKNOWN)


def _height(element: Element, flow: Flow) -> Height | None:
    name = name_of(element)
    if name == "xref":
        # Publishers' style sheets raise the marks of footnotes and citations, so the XML needn't.
        mark = element.text or ""
        is_footnote = element.get("ref-type") in ("table-fn", "fn") and len(mark) <= _LONGEST_MARK
        return "raised" if is_footnote or (flow.follows_a_digit and mark[:1].isdecimal()) else None
    return "raised" if name == "sup" else "lowered" if name == "sub" else None
