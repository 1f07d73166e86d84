"""Making plain ANOVA_ names compute in a workbook that was just opened.

Calc 7.4 doesn't look among add-ins for the names in an .xlsx, so such formulas are entered again
under their programmatic names.
"""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any

from com.sun.star.sheet.CellFlags import FORMULA
from com.sun.star.table import CellAddress

from .formulas import rename_calls


def bind(document: Any, names: Mapping[str, str]) -> None:
    found = [entry for sheet in document.Sheets for entry in _candidates(sheet)]
    renamed = [(sheet, cell, new) for sheet, cell, old in found if (new := rename_calls(old, names)) != old]
    owners = [document, *document.Sheets]
    ranges = [r for o in owners for r in o.NamedRanges if rename_calls(r.Content, names) != r.Content]
    if ranges or renamed:
        with _unnoticed(document):
            for named in ranges:
                named.Content = rename_calls(named.Content, names)
            for sheet, cell, formula in renamed:
                if not sheet.isProtected():
                    _enter(sheet, cell, formula)
            if any(sheet.isProtected() for sheet, _, _ in renamed):
                _recompile_unknown_names(document)
    # Until an array formula from an .xlsx has been worked out once, Calc doesn't pass edits on through
    # it, and one that is out of sight would leave stale results behind it.
    for _, cell, formula in found:
        if formula.startswith("{"):
            cell.getValue()


def _recompile_unknown_names(document: Any) -> None:
    """Changing a defined name makes Calc compile every unknown name afresh, protection or not.

    That also drops the cached values of other unknown functions, so it is kept for protected sheets.
    """
    name = "summanova_binding"
    document.NamedRanges.addNewByName(name, "0", CellAddress(), 0)
    document.NamedRanges.getByName(name).Content = "1"
    document.NamedRanges.removeByName(name)


def _candidates(sheet: Any) -> Iterator[tuple[Any, Any, str]]:
    """The sheet, cell and text of each formula that may call one of ours."""
    for block in sheet.queryContentCells(FORMULA):
        for row, formulas in enumerate(block.FormulaArray):
            for column, formula in enumerate(formulas):
                if "anova" in formula.lower():
                    yield sheet, block.getCellByPosition(column, row), formula


def _enter(sheet: Any, cell: Any, formula: str) -> None:
    if not formula.startswith("{"):
        cell.Formula = formula
        return
    array = sheet.createCursorByRange(cell)
    array.collapseToCurrentArray()
    corner, address = array.RangeAddress, cell.CellAddress
    if (corner.StartColumn, corner.StartRow) == (address.Column, address.Row):
        array.ArrayFormula = formula[1:-1]


@contextlib.contextmanager
def _unnoticed(document: Any) -> Iterator[None]:
    """Edit without leaving an undo step, a tracked change or a modified flag, even if read-only."""
    was_modified = document.isModified()
    wanted = {"IsUndoEnabled": False, "IsChangeReadOnlyEnabled": True, "RecordChanges": False}
    before = {name: document.getPropertyValue(name) for name in wanted}
    changed = [name for name in wanted if before[name] != wanted[name]]
    was_automatic = document.isAutomaticCalculationEnabled()
    document.enableAutomaticCalculation(False)
    for name in changed:
        document.setPropertyValue(name, wanted[name])
    try:
        yield
    finally:
        for name in changed:
            document.setPropertyValue(name, before[name])
        document.enableAutomaticCalculation(was_automatic)
        document.calculate()
        document.setModified(was_modified)
