"""From a PDF's bytes to its document."""

from contextlib import closing
from functools import partial

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ...reading.remarks import InputError
from ..document import Document, Progress
from .characters import words_of
from .cropping import cropped_text
from .drawings import Drawings, drawings_of
from .drawn_points import restore_points
from .geometry import UNREADABLE, Line
from .glyph_shapes import sign_drawn
from .lines import lines_of
from .prose import passages_of
from .running_heads import without_running_heads
from .symbol_fonts import SymbolFonts
from .tables import Tables

MOST_PAGES = 500
_SCAN_COVERS = 0.7
"""The share of its page that a scan fills."""
_LEAST_TEXT = 200
"""A scanned page may bear a stamp of fewer characters than this."""
_MOST_UNREADABLE = 0.2

_DAMAGED = "This PDF is damaged, so download or export it again."
_LOCKED = "This PDF is locked, so open it with its password and save a copy without one."
_SCANNED = "a scan or a picture, with no text to read. Type the figures in, or try the article's web page."
_RECOGNISED = "a picture with text behind it, which a program may have guessed. Compare any figures with the page."
_GARBLED = "in a font that does not say what its letters are, so the text can't be read. Try the article's web page."
_BROKEN = "damaged, and could not be read. Download or export the PDF again."


def read_pdf(data: bytes, progress: Progress | None = None) -> Document:
    """The tables and the prose of a PDF. InputError says why, if it can't be read at all."""
    with closing(_opened(data)) as pdf:
        fonts = SymbolFonts()
        pages: list[list[Line]] = []
        faults: dict[int, str] = {}
        for index in range(len(pdf)):
            lines, faults[index + 1] = _read_page(pdf, index, fonts)
            pages.append(lines)
            if progress:
                progress(index + 1, len(pdf))
        if set(faults.values()) == {_BROKEN}:
            raise InputError("file", _DAMAGED)
        tables, prose = Tables(), []
        for index, lines in enumerate(without_running_heads(pages)):
            used = tables.take_from(lines, index + 1, partial(_drawings, pdf, index)) if lines else set()
            prose.append([line for line in lines if line not in used])
    printed = tables.printed()
    for table in printed:
        if table.rows and faults[table.page or 1] == _RECOGNISED:
            table.warnings.append(f"Its page is {_RECOGNISED}")
    passages = sorted(passages_of(prose) + tables.notes_with_tests(), key=lambda passage: passage.page or 0)
    return Document(printed, passages, _warnings(faults) + tables.missed(passages))


def _opened(data: bytes) -> pdfium.PdfDocument:
    try:
        pdf = pdfium.PdfDocument(data)
    except pdfium.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise InputError("file", _LOCKED if is_locked else _DAMAGED) from None
    if (count := len(pdf)) > MOST_PAGES:
        pdf.close()
        raise InputError(
            "file",
            f"This PDF has {count:,} pages and {MOST_PAGES} is the most, so save the ones you need as a new PDF.",
        )
    return pdf


def _read_page(pdf: pdfium.PdfDocument, index: int, fonts: SymbolFonts) -> tuple[list[Line], str]:
    """Its lines, and what is amiss with it, if anything."""
    try:
        with closing(pdf[index]) as page:
            page.set_rotation(0)
            text_page = page.get_textpage()
            words = words_of(text_page, cropped_text(page))
            fonts.mend(words, partial(sign_drawn, page, text_page))
            restore_points(words, partial(drawings_of, page))
            text = "".join(word.text for word in words)
            if text.count(UNREADABLE) > _MOST_UNREADABLE * max(len(text), _LEAST_TEXT):
                return [], _GARBLED
            is_scan = (len(text) < _LEAST_TEXT or _is_hidden(text_page, words[len(words) // 2].index)) and _is_picture(
                page
            )
            return lines_of(words), "" if not is_scan else _SCANNED if len(text) < _LEAST_TEXT else _RECOGNISED
    except pdfium.PdfiumError:
        return [], _BROKEN


def _is_hidden(text_page: pdfium.PdfTextPage, index: int) -> bool:
    mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(text_page, index))
    return mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE


def _is_picture(page: pdfium.PdfPage) -> bool:
    area = sum(picture.width * picture.height for picture in drawings_of(page, 0).pictures)
    return area > _SCAN_COVERS * page.get_width() * page.get_height()


def _drawings(pdf: pdfium.PdfDocument, index: int, turn: int) -> Drawings:
    with closing(pdf[index]) as page:
        return drawings_of(page, turn)


def _warnings(faults: dict[int, str]) -> list[str]:
    warnings = []
    for fault in dict.fromkeys(filter(None, faults.values())):
        numbers = [str(number) for number, other in faults.items() if other == fault]
        if len(numbers) == len(faults):
            warnings.append(f"Every page is {fault}")
        elif len(numbers) == 1:
            warnings.append(f"Page {numbers[0]} is {fault}")
        else:
            warnings.append(f"Each of pages {', '.join(numbers[:-1])} and {numbers[-1]} is {fault}")
    return warnings
