"""What is in the file and can't be seen: some journals make a figure by cropping a whole page of the manuscript."""

import ctypes
from collections.abc import Iterator
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

Bounds = tuple[float, float, float, float]
"""Left, bottom, right and top."""

_EVERYWHERE = (-1e9, -1e9, 1e9, 1e9)
_DEEPEST_FORM = 8
_MOST_SEGMENTS = 20


def cropped_text(page: pdfium.PdfPage) -> set[int]:
    """The addresses of the text objects that are cropped away."""
    items = (raw.FPDFPage_GetObject(page, index) for index in range(raw.FPDFPage_CountObjects(page)))
    return {
        ctypes.addressof(item.contents)
        for form in items
        if raw.FPDFPageObj_GetType(form) == raw.FPDF_PAGEOBJ_FORM
        for item, _, _, is_seen in contents_of(form, {raw.FPDF_PAGEOBJ_TEXT})
        if not is_seen
    }


def contents_of(
    form: Any, kinds: set[int], outer: pdfium.PdfMatrix | None = None, window: Bounds = _EVERYWHERE, depth: int = 1
) -> Iterator[tuple[Any, int, pdfium.PdfMatrix, bool]]:
    """Each object of these kinds in a form, with its kind, its matrix to the page, and whether any of it shows."""
    outer = outer or pdfium.PdfMatrix()
    window = _clipped(window, form, outer)
    matrix = matrix_of(form).multiply(outer)
    for index in range(raw.FPDFFormObj_CountObjects(form)):
        item = raw.FPDFFormObj_GetObject(form, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind in kinds:
            left, bottom, right, top = _shared(_clipped(window, item, matrix), matrix.on_rect(*bounds_of(item)))
            yield item, kind, matrix, left <= right and bottom <= top
        elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _DEEPEST_FORM:
            yield from contents_of(item, kinds, matrix, window, depth + 1)


def matrix_of(item: Any) -> pdfium.PdfMatrix:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(item, matrix)
    return pdfium.PdfMatrix.from_raw(matrix)


def bounds_of(item: Any) -> Bounds:
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    raw.FPDFPageObj_GetBounds(item, left, bottom, right, top)
    return left.value, bottom.value, right.value, top.value


def _clipped(window: Bounds, item: Any, matrix: pdfium.PdfMatrix) -> Bounds:
    """The part of the window that the object's clipping paths leave."""
    clip = raw.FPDFPageObj_GetClipPath(item)
    x, y = ctypes.c_float(), ctypes.c_float()
    for path in range(raw.FPDFClipPath_CountPaths(clip)):
        count = raw.FPDFClipPath_CountPathSegments(clip, path)
        if 0 < count <= _MOST_SEGMENTS:
            points = []
            for index in range(count):
                raw.FPDFPathSegment_GetPoint(raw.FPDFClipPath_GetPathSegment(clip, path, index), x, y)
                points.append(matrix.on_point(x.value, y.value))
            xs, ys = zip(*points, strict=True)
            window = _shared(window, (min(xs), min(ys), max(xs), max(ys)))
    return window


def _shared(a: Bounds, b: Bounds) -> Bounds:
    return max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
