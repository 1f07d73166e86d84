"""A page's characters, from PDFium, gathered into words."""

import ctypes
import math
import unicodedata
from collections.abc import Callable, Container
from typing import Any, NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from .geometry import SPACE, UNREADABLE, Word, upright

_HYPHEN_MARK = 2
"""What PDFium gives for a hyphen at the end of a line."""
_SPACES = frozenset([32, 0xA0, *range(0x2000, 0x200C), 0x202F, 0x205F, 0x3000, 0xFEFF])
_BREAKS = frozenset([9, 10, 13])
_HIGH_SURROGATES, _LOW_SURROGATES = range(0xD800, 0xDC00), range(0xDC00, 0xE000)
_LIGATURES, _MATHEMATICAL_LETTERS = range(0xFB00, 0xFB07), range(0x1D400, 0x1D800)
_OLD_STYLE_DIGITS, _SMALL_CAPITALS = range(0xF730, 0xF73A), range(0xF761, 0xF77B)
"""As the Adobe Glyph List numbers them."""
_PLAIN = {0xAD: "-", 0x2010: "-", 0x2011: "-", 0x2C2: "<", 0x2C3: ">", 0x210E: "h", 0x2217: "*", 0xFFFE: "-"}
_MOST_SLANT = 0.05
"""In radians. Text at a greater angle to the page's edges is a watermark or part of a figure."""
_TURNED_SIGN = "+"
"""Some typesetters make × by turning this."""
_PLAUSIBLE_SIZES = (2, 200)
_NARROWEST_SPACE = 0.04
"""In ems: what is left of a space that PDFium saw, once a letter such as f has leant into it."""


def _on_addresses(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    """The same function of PDFium, on plain addresses: typed pointers cost more than these calls do."""
    return ctypes.CFUNCTYPE(result, ctypes.c_void_p, *arguments)(ctypes.cast(function, ctypes.c_void_p).value or 0)


_code_of = _on_addresses(raw.FPDFText_GetUnicode, ctypes.c_uint, ctypes.c_int)
_object_of = _on_addresses(raw.FPDFText_GetTextObject, ctypes.c_void_p, ctypes.c_int)
_box_of = _on_addresses(raw.FPDFText_GetLooseCharBox, ctypes.c_int, ctypes.c_int, ctypes.c_void_p)
_matrix_of = _on_addresses(raw.FPDFText_GetMatrix, ctypes.c_int, ctypes.c_int, ctypes.c_void_p)
_origin_of = _on_addresses(raw.FPDFText_GetCharOrigin, ctypes.c_int, ctypes.c_int, ctypes.c_void_p, ctypes.c_void_p)
_size_of = _on_addresses(raw.FPDFText_GetFontSize, ctypes.c_double, ctypes.c_int)
_font_of = _on_addresses(raw.FPDFTextObj_GetFont, ctypes.c_void_p)
_name_of = _on_addresses(raw.FPDFFont_GetBaseFontName, ctypes.c_size_t, ctypes.c_void_p, ctypes.c_size_t)

# For each turn: where a box in PDFium's order (left, top, right, bottom) starts and ends, and which way that runs.
_EDGES = ((0, 2, 1), (3, 1, 1), (2, 0, -1), (1, 3, -1))


class _Style(NamedTuple):
    base: float
    size: float
    font: str
    turn: int


class _Styles:
    """How each text object of a page is set."""

    def __init__(self, text: int) -> None:
        self._text = text
        self._matrix = (ctypes.c_float * 6)()
        self._origin = (ctypes.c_double * 2)()
        self._fonts: dict[int, str] = {}

    def of(self, owner: int, index: int, box: Any) -> _Style | None:
        _matrix_of(self._text, index, self._matrix)
        a, b, c, d = self._matrix[:4]
        quarters = math.atan2(b, a) / (math.pi / 2)
        if not math.isfinite(quarters) or abs(quarters - round(quarters)) > _MOST_SLANT:
            return None
        turn = round(quarters) % 4
        address = ctypes.addressof(self._origin)
        _origin_of(self._text, index, address, address + ctypes.sizeof(ctypes.c_double))
        x, y = self._origin
        size = abs(_size_of(self._text, index) * (c if turn % 2 else d))
        if not _PLAUSIBLE_SIZES[0] < size < _PLAUSIBLE_SIZES[1]:
            size = upright(box[0], box[3], box[2], box[1], turn).height
        if not (size > 0 and math.isfinite(x + y + size)):
            return None
        return _Style((-y, x, y, -x)[turn], size, self._font(owner), turn)

    def _font(self, owner: int) -> str:
        font = _font_of(owner)
        if font not in self._fonts:
            name = ctypes.create_string_buffer(256)
            _name_of(font, name, len(name))
            self._fonts[font] = name.value.decode("latin-1") or f"unnamed {len(self._fonts)}"
        return self._fonts[font]


def _character(code: int) -> str:
    if code in _LIGATURES or code in _MATHEMATICAL_LETTERS:
        return unicodedata.normalize("NFKC", chr(code))
    if code in _OLD_STYLE_DIGITS or code in _SMALL_CAPITALS:
        return chr(code & 0xFF)
    if code in _HIGH_SURROGATES or code in _LOW_SURROGATES or code > 0x10FFFF:
        return UNREADABLE
    return _PLAIN.get(code) or chr(code)


def _is_a_space(last: Word, character: str, left: float, style: _Style) -> bool:
    """Whether PDFium's guess of a space is right. Italics can lean across the whole of one."""
    changes_type = last.font != style.font and last.base == style.base and (last.text[-1] + character).isalpha()
    return left > last.right + last.size * (-_NARROWEST_SPACE if changes_type else _NARROWEST_SPACE)


def words_of(text_page: pdfium.PdfTextPage, hidden: Container[int]) -> list[Word]:
    """In the order in which the file draws them, without the text objects at the `hidden` addresses."""
    text = ctypes.cast(text_page.raw, ctypes.c_void_p).value or 0
    codes = [_code_of(text, index) for index in range(text_page.count_chars())]
    styles, box = _Styles(text), (ctypes.c_float * 4)()
    words: list[Word] = []
    word: Word | None = None
    style: _Style | None = None
    last_owner = None
    start, end, way = _EDGES[0]
    is_spaced, guessed_space = False, -2
    for index, code in enumerate(codes):
        if 32 < code < 127:
            character = chr(code)
        elif code in _SPACES or code in _BREAKS:
            if not raw.FPDFText_IsGenerated(text_page.raw, index):
                word, is_spaced = None, True
            elif code == 32:
                guessed_space = index
            continue
        elif code in _LOW_SURROGATES and index and codes[index - 1] in _HIGH_SURROGATES:
            continue
        elif code in _HIGH_SURROGATES and index + 1 < len(codes) and codes[index + 1] in _LOW_SURROGATES:
            character = _character(0x10000 + (code - 0xD800) * 0x400 + codes[index + 1] - 0xDC00)
        elif code == _HYPHEN_MARK and raw.FPDFText_IsHyphen(text_page.raw, index):
            character = "-"
        else:
            character = _character(code)
        _box_of(text, index, box)
        owner = _object_of(text, index)
        if owner != last_owner:
            last_style, style = style, styles.of(owner, index, box) if owner else None
            last_owner = owner
            if owner in hidden:
                style = None
            if style != last_style:
                word = None
            if style:
                start, end, way = _EDGES[style.turn]
        if style is None:
            if words and character == _TURNED_SIGN:
                last = words[-1]
                edges = upright(box[0], box[3], box[2], box[1], last.turn)
                if abs(edges.left - last.right) < last.size and abs(edges.bottom - last.base) < last.size:
                    words.append(Word(UNREADABLE, edges.left, edges.right, last.base, last.size, "", last.turn, index))
            continue
        left, right = way * box[start], way * box[end]
        if guessed_space == index - 1 and words and _is_a_space(words[-1], character, left, style):
            word, is_spaced = None, True
        if word and word.left - word.size * SPACE < left < word.right + word.size * SPACE:
            word.text += character
            word.right = right
        elif math.isfinite(left + right):
            word = Word(character, left, right, *style, index, is_spaced)
            words.append(word)
            is_spaced = False
    return words
