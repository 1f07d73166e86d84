"""The scripts that the command runs in a private LibreOffice."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.document.MacroExecMode import NEVER_EXECUTE
from com.sun.star.document.UpdateDocMode import NO_UPDATE
from com.sun.star.lang import IllegalArgumentException
from com.sun.star.sheet.CellFlags import FORMULA


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def load(desktop: Any, path: str | None) -> Any:
    """Open a workbook, or a new one, without running its macros or following its links."""
    url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
    safely = properties(Hidden=True, MacroExecutionMode=NEVER_EXECUTE, UpdateDocMode=NO_UPDATE)
    document = desktop.loadComponentFromURL(url, "_blank", 0, safely)
    if document is None or not document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
        raise ValueError("it is damaged, has a password, or is not a spreadsheet")
    return document


def recalculate(desktop: Any, source: str, target: str, save_with: dict[str, str], values: bool) -> list[str]:
    """Recalculate and save. Returns the #INPUT! and #SETUP! messages on show, each with its place."""
    document = load(desktop, source)
    document.calculateAll()
    results = [
        (sheet, [(block, block.DataArray) for block in sheet.queryContentCells(FORMULA)]) for sheet in document.Sheets
    ]
    messages: dict[str, str] = {}
    for sheet, blocks in results:
        for block, rows in blocks:
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    if isinstance(cell, str) and cell.startswith(("#INPUT! ", "#SETUP! ")) and cell not in messages:
                        messages[cell] = block.getCellByPosition(column, row).AbsoluteName.replace("$", "")
        if values and blocks:
            _freeze(document, sheet, blocks)
    document.storeToURL(uno.systemPathToFileUrl(target), properties(**save_with))
    document.close(True)
    return [f"{place}: {message}" for message, place in messages.items()]


def _freeze(document: Any, sheet: Any, blocks: list[tuple[Any, Any]]) -> None:
    document.enableAutomaticCalculation(False)
    was_protected = sheet.isProtected()
    try:
        sheet.unprotect("")
    except IllegalArgumentException:
        raise ValueError(f"the sheet {sheet.Name} has a password, so its formulas can't be frozen") from None
    frozen = [(block, _with_errors_as_text(block, rows)) for block, rows in blocks]
    # An array formula can only be cleared whole, and may span several blocks.
    sheet.clearContents(FORMULA)
    for block, rows in frozen:
        block.DataArray = rows
    if was_protected:
        sheet.protect("")
    document.enableAutomaticCalculation(True)


def _with_errors_as_text(block: Any, rows: Any) -> tuple[Any, ...]:
    return tuple(
        tuple(block.getCellByPosition(c, r).String if cell is None else cell for c, cell in enumerate(cells))
        for r, cells in enumerate(rows)
    )


def evaluate(desktop: Any, formula: str, height: int, width: int) -> Any:
    """The values of an array formula, written in Calc's own notation."""
    document = load(desktop, None)
    cells = document.Sheets[0].getCellRangeByPosition(0, 0, width - 1, height - 1)
    cells.ArrayFormula = formula
    rows = _with_errors_as_text(cells, cells.DataArray)
    document.close(True)
    return rows
