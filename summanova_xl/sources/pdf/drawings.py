"""A page's rules, shaded bands and pictures."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from .cropping import Bounds, bounds_of, contents_of, matrix_of
from .geometry import Box, overlap, upright

# In points.
_THICKEST_RULE = 3.0
_SHORTEST_RULE = 4.0
_JOINT = 1.5

_MOST_OBJECTS = 30_000
_MOST_SEGMENTS = 2_000
_MOST_BANDS = 300
_DRAWN = {raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_PATH}


@dataclass(frozen=True)
class Drawings:
    rules: list[Box]
    """Horizontal, from the top down, with those that touch end to end made one."""
    uprights: list[Box]
    """Vertical rules."""
    bands: list[Box]
    """Shaded or framed boxes, with those that stand side by side made one."""
    pictures: list[Box]
    curves: list[Box]
    """Such as letters that were turned into outlines."""

    @cached_property
    def shading(self) -> list[Box]:
        """The edges between a shaded band and the paper, and not those between two bands."""
        bands = self.bands[:_MOST_BANDS]
        return [
            Box(band.left, y, band.right, y)
            for band in bands
            for y, outside in ((band.top, band.top - _JOINT), (band.bottom, band.bottom + _JOINT))
            if not any(other.top < outside < other.bottom and overlap(other, band) > band.width / 2 for other in bands)
        ]


def drawings_of(page: pdfium.PdfPage, turn: int) -> Drawings:
    rules, uprights, bands, pictures, curves = [], [], [], [], []
    for item, kind, matrix in islice(_objects(page), _MOST_OBJECTS):
        shapes = [bounds_of(item)] if kind == raw.FPDF_PAGEOBJ_IMAGE else _straight_parts(item)
        for bounds in shapes or [bounds_of(item)]:
            left, bottom, right, top = matrix.on_rect(*bounds) if matrix else bounds
            box = upright(left, bottom, right, top, turn)
            if not shapes:
                curves.append(box)
            elif box.height <= _THICKEST_RULE and box.width >= box.height:
                rules.append(box)
            elif box.width <= _THICKEST_RULE:
                uprights.append(box)
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                pictures.append(box)
            else:
                bands.append(box)
    long_rules = [rule for rule in _joined(rules) if rule.width >= _SHORTEST_RULE]
    return Drawings(long_rules, uprights, _joined(bands), pictures, curves)


def _objects(page: pdfium.PdfPage) -> Iterator[tuple[Any, int, Any]]:
    for index in range(raw.FPDFPage_CountObjects(page)):
        item = raw.FPDFPage_GetObject(page, index)
        kind = raw.FPDFPageObj_GetType(item)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            yield from ((inner, own, matrix) for inner, own, matrix, is_seen in contents_of(item, _DRAWN) if is_seen)
        elif kind in _DRAWN:
            yield item, kind, None


def _straight_parts(path: Any) -> list[Bounds]:
    """The filled boxes or the stroked lines that a path is made of; none, if it curves."""
    count = raw.FPDFPath_CountSegments(path)
    if count > _MOST_SEGMENTS:
        return []
    x, y = ctypes.c_float(), ctypes.c_float()
    matrix = matrix_of(path)
    parts: list[list[tuple[float, float]]] = []
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not parts:
            parts.append([])
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        parts[-1].append(matrix.on_point(x.value, y.value))
    fill, is_stroked = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, is_stroked)
    if is_stroked.value:
        parts = [part[index : index + 2] for part in parts for index in range(len(part) - 1)]
    spans = (tuple(zip(*part, strict=True)) for part in parts)
    return [(min(xs), min(ys), max(xs), max(ys)) for xs, ys in spans]


def _joined(boxes: list[Box]) -> list[Box]:
    levels: list[tuple[float, Box]] = []
    for box in sorted(boxes, key=lambda box: box.top):
        is_level = levels and box.top - levels[-1][0] < _JOINT / 2
        levels.append((levels[-1][0] if is_level else box.top, box))
    joined: list[Box] = []
    for _, level in groupby(levels, lambda pair: pair[0]):
        start = len(joined)
        for _, box in sorted(level, key=lambda pair: pair[1].left):
            if len(joined) > start and box.left - joined[-1].right < _JOINT:
                joined[-1] = joined[-1]._replace(right=max(box.right, joined[-1].right))
            else:
                joined.append(box)
    return joined
