"""Importing xlwings' Windows-only UDF machinery on any system, with stand-ins for COM alone.

This changes the interpreter for good, so it belongs in a process of its own.
"""

import ctypes
import datetime
import importlib
import sys
from typing import Any
from unittest import mock

_COM_MODULES = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com "
    "win32com.client win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"
)


def import_xlwings() -> Any:
    xlwings: Any = importlib.import_module("xlwings")
    if xlwings.has_pywin32:
        return xlwings
    modules = {name: mock.MagicMock(name=name, __file__=name) for name in _COM_MODULES.split()}
    for name, module in modules.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(modules[parent], child, module)
    modules["pywintypes"].configure_mock(TimeType=datetime.datetime, IID=str, com_error=_new_class(Exception))
    modules["win32com.server.util"].unwrap.side_effect = ValueError
    modules["win32com.client"].Dispatch = lambda target, **_: target
    modules["win32com.client"].configure_mock(CDispatch=_new_class(object), DispatchBaseClass=_new_class(object))
    sys.modules.update(modules)
    libraries = {name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}
    with mock.patch.multiple(ctypes, create=True, **libraries):
        windows = importlib.import_module("xlwings._xlwindows")
        udfs = importlib.import_module("xlwings.udfs")
        importlib.import_module("xlwings.com_server")
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return xlwings


def _new_class(base: type) -> type:
    return type("StandIn", (base,), {})
