"""Renaming the functions that a formula calls."""

from __future__ import annotations

import re
from collections.abc import Mapping

# Quoted text and quoted sheet names are matched first so that they are passed over whole.
_CALL = re.compile(r""""[^"]*"|'[^']*'|([\w.]+)(?=\s*\()""")


def rename_calls(formula: str, names: Mapping[str, str]) -> str:
    """The formula with each call renamed whose upper-case name is a key of `names`."""
    return _CALL.sub(lambda match: names.get((match[1] or "").upper(), match[0]), formula)
