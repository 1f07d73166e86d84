"""The xlwings function for each declaration. Workbooks store this module's name, so it can never move."""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from ..worksheet import FUNCTIONS
from ..worksheet.declaration import Declaration, Result

# Excel's newer errors (#SPILL!, #CALC!…) are unknown to xlwings, and arrive as their COM codes.
_ERROR_BASE = -2146828288
_NEWER_ERRORS = {2045: "#SPILL!", 2046: "#CONNECT!", 2047: "#BLOCKED!", 2049: "#FIELD!", 2050: "#CALC!"}


def _cell(value: Any) -> Any:
    if type(value) is int and 2000 <= value - _ERROR_BASE < 2100:
        return _NEWER_ERRORS.get(value - _ERROR_BASE, "#UNKNOWN!")
    return value


def _udf(function: Declaration) -> Callable[..., Result]:
    def udf(*arguments: Any) -> Result:
        return function.call(*(rows and [list(map(_cell, row)) for row in rows] for rows in arguments))

    kind, required = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.empty
    parameters = [inspect.Parameter(a.name, kind, default=None if a.optional else required) for a in function.arguments]
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    udf.__name__, udf.__doc__ = function.name, function.summary
    udf.__annotations__ = {}  # xlwings would take them for converters.
    decorated: Callable[..., Result] = udf
    for argument in function.arguments:
        decorated = xlwings.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(decorated)
    decorated = xlwings.func(category="Summanova")(decorated)
    return decorated


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
