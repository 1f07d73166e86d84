"""A small typesetter that prints known tables and prose to PDF, as journals do."""

from collections.abc import Sequence
from ctypes import c_double
from dataclasses import dataclass, field
from functools import cache

import pypdfium2 as pdfium

WIDTH, HEIGHT, MARGIN = 612, 792, 50
FILLER = "The groups were measured on each of the occasions that are described in the protocol of the study."

_FONTS = {"roman": "Helvetica", "bold": "Helvetica-Bold", "serif": "Times-Roman", "typewriter": "Courier"}
# Fonts of one glyph: what the file calls it, and what it draws.
LYING = {
    "plus_minus": ("6", "plusminus"),
    "minus": ("2", "minus"),
    "less": ("b", "less"),
    "equals": ("\x01", "equal"),
    "greater": ("N", "greater"),
    "section": ("4", "section"),
    "italic_n": ("\U0001d45b", "n"),
    "opening": ("ð", "parenleft"),
    "closing": ("Þ", "parenright"),
    "old_style_one": ("\uf731", "one"),
}
_CODES = dict(zip(LYING, "BCDEFGHIJK", strict=True))


def _font_objects(first: int) -> tuple[list[bytes], str]:
    objects = [
        f"<< /Type /Font /Subtype /Type1 /BaseFont /{name} /Encoding /WinAnsiEncoding >>".encode()
        for name in _FONTS.values()
    ]
    names = [f"/{font} {first + position} 0 R" for position, font in enumerate(_FONTS)]
    for font, (called, glyph) in LYING.items():
        mapping = f"1 beginbfchar <{ord(_CODES[font]):x}> <{called.encode('utf-16-be').hex()}> endbfchar"
        objects.append(_stream(f"begincmap 1 begincodespacerange <00> <ff> endcodespacerange {mapping} endcmap"))
        names.append(f"/{font} {first + len(objects)} 0 R")
        objects.append(
            f"<< /Type /Font /Subtype /Type1 /BaseFont /Pi{_CODES[font]} "
            f"/Encoding << /Differences [{ord(_CODES[font])} /{glyph}] >> "
            f"/ToUnicode {first + len(objects) - 1} 0 R >>".encode()
        )
    return objects, " ".join(names)


def _stream(content: str) -> bytes:
    return f"<< /Length {len(content)} >>\nstream\n{content}\nendstream".encode()


@cache
def _advance(character: str, font: str) -> float:
    shown = "A A" if character == " " else character * 2
    page = Page(operators=[f"BT /{font} 10 Tf 100 -100 Td <{shown.encode('cp1252').hex()}> Tj ET"])
    with pdfium.PdfDocument(pdf_of([page])) as pdf:
        text = pdf[0].get_textpage()
        starts = [_origin(text, index) for index in range(text.count_chars())]
    return (starts[-1] - max(start for start in starts if start < starts[-1])) / 10


def _origin(text: pdfium.PdfTextPage, index: int) -> float:
    x, y = c_double(), c_double()
    pdfium.raw.FPDFText_GetCharOrigin(text, index, x, y)
    return x.value


def _runs(text: str, size: float, font: str) -> list[tuple[str, float, str, float]]:
    """Text, size, font and rise. `^a^` is a superscript, and `{minus}` the glyph of a lying font."""
    runs = []
    for position, part in enumerate(text.split("^")):
        for inner, piece in enumerate(part.replace("}", "{").split("{")):
            glyphs, own_font = (_CODES[piece], piece) if inner % 2 else (piece, font)
            runs.append((glyphs, 0.65 * size, own_font, 0.35 * size) if position % 2 else (glyphs, size, own_font, 0))
    return [run for run in runs if run[0]]


def width_of(text: str, size: float, font: str = "roman") -> float:
    return sum(_advance(c, own_font) * own for glyphs, own, own_font, _ in _runs(text, size, font) for c in glyphs)


@dataclass(frozen=True)
class Style:
    size: float = 8
    font: str = "roman"
    gutter: float = 2
    """In ems, as is the pitch of the rows."""
    pitch: float = 1.6
    align: float = 0.5
    """0 for left, 1 for right."""
    rules: str = "three"
    """Or "grid", or "none"."""
    underlines: bool = True
    is_caption_below: bool = False


@dataclass
class Page:
    is_turned: bool = False
    operators: list[str] = field(default_factory=list)
    y: float = MARGIN
    """How far down the page has been filled."""

    def text(self, x: float, y: float, text: str, size: float = 10, font: str = "roman", mode: int = 0) -> None:
        for glyphs, own_size, own_font, rise in _runs(text, size, font):
            shown = f"{x:.2f} {rise - y:.2f} Td <{glyphs.encode('cp1252').hex()}> Tj"
            self.operators.append(f"BT {mode} Tr /{own_font} {own_size:.2f} Tf {shown} ET")
            x += sum(_advance(character, own_font) for character in glyphs) * own_size

    def rule(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.operators.append(f"0.5 w {x1:.2f} {-y1:.2f} m {x2:.2f} {-y2:.2f} l S")

    def dot(self, x: float, y: float, width: float) -> None:
        """Standing on y."""
        self.operators.append(f"q {width} 0 0 {width} {x} {-y} cm 0.5 0 m 1 0 1 1 0.5 1 c 0 1 0 0 0.5 0 c f Q")

    def picture(self, x: float, y: float, width: float, height: float) -> None:
        image = "BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID c0ffffc0> EI"
        self.operators.append(f"q {width} 0 0 {height} {x} {-y - height} cm {image} Q")

    def prose(self, lines: Sequence[str], x: float = MARGIN, size: float = 10) -> "Page":
        for line in lines:
            self.y += 1.2 * size
            self.text(x, self.y, line, size, "serif")
        self.y += 2 * size
        return self

    def caption(self, caption: str, x: float = MARGIN) -> "Page":
        label, stop, title = caption.partition(". ")
        self.y += 12
        self.text(x, self.y, label + stop, 9, "bold")
        self.text(x + width_of(label + stop, 9, "bold"), self.y, title, 9)
        self.y += 6
        return self

    def table(
        self,
        caption: str,
        head: Sequence[Sequence[str]],
        body: Sequence[Sequence[str]],
        notes: Sequence[str] = (),
        style: Style = Style(),
        x: float = MARGIN,
    ) -> "Page":
        """A heading spans the cells after it that hold "<", and a cell wraps where it has a new line."""
        if caption and not style.is_caption_below:
            self.caption(caption, x)
        edges = _edges([*head, *body], style, x)
        for position, row in enumerate([*head, *body]):
            if style.rules == "grid" or (style.rules == "three" and position in (0, len(head))):
                self.rule(edges[0], self.y, edges[-1], self.y)
            self._row(row, edges, style)
        if style.rules != "none":
            self.rule(edges[0], self.y, edges[-1], self.y)
        if caption and style.is_caption_below:
            self.caption(caption, x)
        for note in notes:
            self.y += 1.3 * style.size
            self.text(x, self.y, note, style.size - 0.5, style.font)
        self.y += 24
        return self

    def _row(self, row: Sequence[str], edges: list[float], style: Style) -> None:
        leading, padding = 1.15 * style.size, style.gutter * style.size / 2
        bottom = self.y + style.pitch * style.size + leading * max(cell.count("\n") for cell in row)
        for first, last, cell in _spans(row):
            left, right = edges[first] + padding, edges[last + 1] - padding
            for number, line in enumerate(cell.split("\n")):
                slack = (right - left - width_of(line, style.size, style.font)) * (style.align if first else 0)
                base = self.y + (style.pitch / 2 + 0.3) * style.size + number * leading
                self.text(left + slack, base, line, style.size, style.font)
            if style.rules == "grid":
                for edge in (edges[first], edges[last + 1]):
                    self.rule(edge, self.y, edge, bottom)
            elif last > first and style.underlines:
                self.rule(left, bottom, right, bottom)
        self.y = bottom


def _spans(row: Sequence[str]) -> list[tuple[int, int, str]]:
    starts = [index for index, cell in enumerate(row) if cell != "<"]
    return [(first, stop - 1, row[first]) for first, stop in zip(starts, [*starts[1:], len(row)], strict=True)]


def _edges(rows: list[Sequence[str]], style: Style, x: float) -> list[float]:
    widths = [0.0] * len(rows[0])
    for first, last, cell in (span for row in rows for span in _spans(row)):
        needed = max(width_of(line, style.size, style.font) for line in cell.split("\n")) + style.gutter * style.size
        for index in range(first, last + 1):
            widths[index] = max(widths[index], needed / (last - first + 1))
    return [x + sum(widths[:index]) for index in range(len(widths) + 1)]


def pdf_of(pages: Sequence[Page], is_locked: bool = False) -> bytes:
    fonts, names = _font_objects(3)
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", b"", *fonts]
    kids = []
    for page in pages:
        matrix = "0 1 -1 0 0 0" if page.is_turned else f"1 0 0 1 0 {HEIGHT}"
        objects.append(_stream("\n".join([f"{matrix} cm", *page.operators])))
        kids.append(f"{len(objects) + 1} 0 R")
        objects.append(
            f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {WIDTH} {HEIGHT}] /Contents {len(objects)} 0 R "
            f"/Resources << /Font << {names} >> >> >>".encode()
        )
    objects[1] = f"<< /Type /Pages /Count {len(kids)} /Kids [{' '.join(kids)}] >>".encode()
    data, places = bytearray(b"%PDF-1.4\n"), []
    for number, content in enumerate(objects, 1):
        places.append(f"{len(data):010} 00000 n \n")
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    key = "ab" * 32
    lock = f"/ID [<{key}> <{key}>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >>"
    trailer = f"<< /Size {len(objects) + 1} /Root 1 0 R {lock if is_locked else ''} >>"
    index = f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n{''.join(places)}"
    return bytes(data) + f"{index}trailer\n{trailer}\nstartxref\n{len(data)}\n%%EOF\n".encode()
