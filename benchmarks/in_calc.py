"""Runs inside LibreOffice: times the recalculation of many different formulas."""

from __future__ import annotations

import time
from typing import Any

from com.sun.star.beans import PropertyValue


def recalculate(desktop: Any, name: str, whole: bool, rounds: list[list[list[float]]]) -> list[float]:
    """Each round is new numbers for every formula: a row of 4 means, 4 SDs and 4 ns.

    A formula fills a table of 66 cells if `whole`, and otherwise shows one F.
    """
    document = desktop.loadComponentFromURL(
        "private:factory/scalc", "_blank", 0, (PropertyValue(Name="Hidden", Value=True),)
    )
    document.enableAutomaticCalculation(False)
    inputs = document.Sheets[0].getCellRangeByPosition(0, 0, 11, len(rounds[0]) - 1)
    inputs.DataArray = rounds[0]
    for index in range(len(rounds[0])):
        row = index + 1
        table = document.Sheets[0].getCellRangeByPosition(13, 6 * index, 23, 6 * index + 5)
        call = f'{name}(A{row}:D{row};E{row}:H{row};I{row}:L{row};"2x2")'
        if whole:
            table.ArrayFormula = f"={call}"
        else:
            table.getCellByPosition(4, 3).Formula = f"=INDEX({call};4;5)"
    times = []
    for numbers in rounds:
        inputs.DataArray = numbers
        start = time.perf_counter()
        document.calculateAll()
        times.append(time.perf_counter() - start)
    if not isinstance(table.DataArray[3][4], float):
        raise RuntimeError(table.DataArray)
    document.close(True)
    return times
